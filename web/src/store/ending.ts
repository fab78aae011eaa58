// Notices the end of a lesson, a challenge or a practice question, and remembers what is finished.

import type { Status } from "#wasm";
import { course } from "../lessons";
import { keep, recall } from "../storage";
import type { Session } from "./session";
import type { Ending } from "./state";

/** The ids of the lessons and challenges that have been finished in this browser. */
export const finishedLessons = () => recall<string>("finished");

function finish({ title, practiceSeed, trace }: Status): Ending {
  if (trace) return {};
  if (practiceSeed !== undefined) return { nextSeed: practiceSeed + 1 };
  const at = course.findIndex((lesson) => lesson.title === title?.written);
  const lesson = course[at];
  if (!lesson) return {};
  keep("finished", [...new Set([...finishedLessons(), lesson.id])]);
  return { lesson: { next: course[at + 1] } };
}

export function watchForEnding(session: Session): void {
  const { engine, store } = session;
  /** A challenge stays solved until the viewer leaves the detour, even if the run undoes it. */
  let isSolved = false;
  let finished: { title: string | undefined; ending: Ending } | undefined;

  session.screen.onStatus((status) => {
    const { goalIsMet, detour, step, steps, atStepEnd, playing } = status;
    if (goalIsMet && detour && !isSolved) {
      session.attempt(() => {
        engine.pause();
        // The viewer may have ended in a form, which would hide what the conclusion speaks of.
        engine.showScriptedPanel();
      });
    }
    isSolved = detour && (isSolved || !!goalIsMet);

    const isAtEnd = step > 0 && step === steps && !detour && atStepEnd;
    const hasEnded = goalIsMet === undefined ? isAtEnd : isSolved;
    const title = status.title?.written;
    if (!hasEnded) finished = undefined;
    else if (!finished || finished.title !== title) finished = { title, ending: finish(status) };

    const praise = isSolved && goalIsMet && !playing ? engine.praise() : undefined;
    store.set({ ending: finished && { ...finished.ending, praise } });
  });
}
