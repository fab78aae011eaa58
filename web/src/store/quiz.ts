// A lesson's question: its choices, and then its answer beside the step that shows it.

import type { Choice, Status, Target } from "#wasm";
import type { Playback } from "./playback";
import type { Session } from "./session";
import type { Quiz } from "./state";

/** Choices with more letters than this, all together, leave no room for a reason. */
const ROOMY_LETTERS = 24;

export type QuizActions = ReturnType<typeof quiz>;

export function quiz(session: Session, playback: Playback) {
  const { engine, store, screen } = session;
  /** The question of the step on show, and that of the step before it. */
  let asked: Choice[] = [];
  let answered: Choice[] = [];
  let place = "";
  /** The choices that the viewer has tried, on which step, and in which of the scripts opened. */
  let tries = { choices: [] as Choice[], step: 0, opened: 0 };
  let wantsChoicesBack = false;

  const followStep = ({ step, detour }: Status) => {
    const { opened } = store.state;
    if (place === `${[step, detour, opened]}`) return;
    place = `${[step, detour, opened]}`;
    const followsTries = step === tries.step + 1 && !detour && opened === tries.opened;
    if (!followsTries) tries.choices = [];
    asked = engine.choices(step);
    answered = engine.choices(step - 1);
  };

  const describe = ({ step, atStepEnd }: Status): Quiz => {
    const triedHere = step === tries.step ? tries.choices : [];
    const last = wantsChoicesBack ? undefined : triedHere.at(-1);
    const reveal = ({ letter, label }: Choice) => ({
      letter,
      label,
      wasFirstTry: !!tries.choices[0]?.right,
    });
    // A right choice stays on its own step if there is no step after it.
    if (last?.right) return { choices: [], feedback: last.reason, answer: reveal(last) };

    const choices = asked.map((choice) => ({
      ...choice,
      isRejected: !choice.right && triedHere.includes(choice),
    }));
    if (last) {
      const feedback = store.state.say("quiz-wrong", { reason: last.reason });
      const letters = asked.reduce(
        (sum, { letter, label }) => sum + letter.length + label.length,
        0,
      );
      return { choices, feedback, isFolded: letters > ROOMY_LETTERS };
    }
    const revealsAnswer = !asked.length && (tries.choices.length > 0 || atStepEnd);
    const right = revealsAnswer ? answered.find((choice) => choice.right) : undefined;
    return { choices, answer: right && reveal(right) };
  };

  let language = store.state.say;
  screen.onStatus((status) => {
    // The choices are in words, so another language starts the question afresh.
    if (language !== store.state.say) place = "";
    language = store.state.say;
    followStep(status);
    store.set({ quiz: describe(status) });
  });

  const pick = (nth: number) => {
    const choice = asked[nth];
    if (!choice) return;
    const choices = [...tries.choices, choice];
    tries = { choices, step: engine.currentStep, opened: store.state.opened };
    wantsChoicesBack = false;
    if (choice.right) playback.forward();
    screen.wake();
  };
  return {
    pick,
    tryAgain() {
      wantsChoicesBack = true;
      screen.wake();
    },
    /** The choice that a click on this target makes, if it makes one. */
    choiceAt(target: Target): number | undefined {
      // A presenter's click on a server kills it, as on any other step.
      if (target.kind === "server" && store.state.look.isStepwise) return;
      if (target.kind !== "server" && target.kind !== "details" && target.kind !== "entry") return;
      const nth = asked.findIndex(({ servers }) => servers.includes(target.id));
      return nth < 0 ? undefined : nth;
    },
  };
}
