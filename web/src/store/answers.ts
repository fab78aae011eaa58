// The answers to "why?" about what is selected, in the Why? and Inspect panels.

import type { Target } from "#wasm";
import { Throttle } from "../tasks";
import type { Session } from "./session";

/** An answer replays part of the run, so it is not made in every frame of a run that plays. */
const PLAYING_MS = 500;

export function answers(session: Session) {
  const { engine, store, screen } = session;
  const renewals = new Throttle(PLAYING_MS);
  /** What the answers on show are about, and at which moment they were given. */
  let given = { subject: "", moment: "", position: 0 };
  let lit = "";

  const light = (targets: Target[]) => {
    if (JSON.stringify(targets) === lit) return;
    lit = JSON.stringify(targets);
    engine.light(targets);
    screen.wake();
  };

  screen.onStatus(({ panel, selected, comparison, playing, position, timeline }) => {
    if (panel !== "why" && panel !== "inspect") {
      given.subject = "";
      return;
    }
    const { answers, edition } = store.state;
    const subject = JSON.stringify([panel, selected, comparison?.side]);
    const moment = `${[position, timeline.time, edition]}`;
    // The answers stay while the viewer goes through the events that they name.
    const isVisiting = !playing && answers.visiting === position;
    const isOutdated = !isVisiting && moment !== given.moment;
    if (subject !== given.subject || (isOutdated && renewals.allows(!playing))) {
      given = { subject, moment, position };
      const reasons = engine.why();
      store.set({ answers: { reasons } });
      // Turning to a panel has put the lights out, whatever was lit before.
      lit = "";
      light((panel === "why" && reasons[0]?.lit) || []);
    } else if (!isVisiting && answers.visiting !== undefined) {
      store.set({ answers: { reasons: answers.reasons } });
    }
  });

  const visit = (position: number) => {
    session.attempt(() => engine.visitCause(position));
    const visiting = position === given.position ? undefined : position;
    store.set({ answers: { ...store.state.answers, visiting } });
  };
  return {
    /** Outlines the targets that an answer speaks of. */
    light,
    /** Goes to an event that an answer names. */
    visit,
    backToQuestion: () => visit(given.position),
  };
}
