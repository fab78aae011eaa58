// The first state of a run: a warning if Raft cannot reach it, and a lesson that shows how if it can.

import type { Opener } from "./opener";
import type { Session } from "./session";

export function warnOfImpossibleStart({ store, screen }: Session): void {
  let warned = "";
  screen.onStatus(({ impossible, practiceSeed }) => {
    const { opened, look } = store.state;
    if (warned === `${[opened, impossible]}`) return;
    warned = `${[opened, impossible]}`;
    // The editor has a line of its own for this, and Practice has the caption.
    if (impossible && !look.showsEditor && practiceSeed === undefined)
      store.set({ notice: { text: impossible } });
  });
}

export async function showHow({ engine, store }: Session, opener: Opener): Promise<void> {
  const lesson = engine.showHow();
  if (lesson) await opener.finding(lesson);
  else store.set({ notice: { text: store.state.say("witness-none") } });
}
