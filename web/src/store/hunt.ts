// "Find a failure": searches random schedules, and opens the shortest failing one as a lesson.

import { Hunt, type Rule } from "#wasm";
import type { Dialogs } from "./dialogs";
import type { Opener } from "./opener";
import type { Session } from "./session";

/** The search is without the rules that are off in the run, and also `without` this one. */
export async function findFailure(
  session: Session,
  dialogs: Dialogs,
  opener: Opener,
  without?: Rule,
) {
  const { engine, lab } = session;
  const { say } = session.state;
  const title = say("hunt-start");
  const hunt = new Hunt(engine, without);
  let status = hunt.work(engine);
  const work = () => {
    if (status.phase === "searching") status = hunt.work(engine);
    if (status.phase !== "searching") return { share: 1 };
    const { runs, maxRuns, lines } = status;
    const note = say(lines ? "hunt-shrinking" : "hunt-searching", { runs, lines: lines ?? 0 });
    return { share: runs / (maxRuns + 1), note };
  };
  await dialogs.withProgress(title, work, () => lab.isConnected);
  hunt.free();
  if (status.phase === "found") await opener.finding(status.lesson);
  if (status.phase === "exhausted") {
    const text = say("hunt-nothing", { runs: status.runs });
    dialogs.open({ kind: "message", role: "status", title, text });
  }
}
