// The election lab. Its trials run between frames, while its panel is on show.

import type { ElectionTrial } from "#wasm";
import { type Setup, Trials } from "../elections/trials";
import { isScriptError } from "../errors";
import { NORMAL_SPEED } from "../speed";
import { Throttle } from "../tasks";
import type { Playback } from "./playback";
import type { Session } from "./session";
import type { Elections } from "./state";

const SLICE_MS = 25;
const REDRAW_MS = 150;
/** At the normal speed and a steady pace, a slow election would last minutes. */
const TRIAL_SPEED = 0.1;

export function elections(session: Session, playback: Playback) {
  const { engine, store, screen } = session;
  const redraws = new Throttle(REDRAW_MS);
  let trials: Trials | undefined;
  /** The trials that the plots show, which lag behind a slider that is being moved. */
  let shown: Trials | undefined;
  let isOver = false;
  let timer = 0;
  /** The run that a trial has replaced, and which of the scripts opened it was. */
  let replaced: { saved: string; opened: number } | undefined;

  const update = (changes: Partial<Elections>) =>
    store.set({ elections: { ...store.state.elections, ...changes } });
  const canGoBack = () => replaced?.opened === store.state.opened;

  const work = () => {
    timer = 0;
    if (isOver || store.state.status.panel !== "elections" || !screen.isVisible) return;
    let problem: string | undefined;
    try {
      trials ??= new Trials(engine, store.state.elections.setup);
      trials.workFor(SLICE_MS);
    } catch (error) {
      if (!isScriptError(error)) throw error;
      problem = error.cause;
    }
    isOver = !!problem || !!trials?.isComplete;
    if (redraws.allows(isOver)) {
      shown = trials;
      update({ results: trials?.results(), problem });
    }
    carryOn();
  };
  const carryOn = () => {
    if (!timer) timer = setTimeout(work);
  };

  screen.onStatus(({ panel }) => {
    if (panel !== "elections") return;
    update({ canGoBack: canGoBack() });
    carryOn();
  });

  return {
    set(name: keyof Setup, value: number) {
      update({ setup: { ...store.state.elections.setup, [name]: value } });
      trials = undefined;
      isOver = false;
      carryOn();
    },
    play: (trial: ElectionTrial) =>
      session.attempt(() => {
        if (!shown) return;
        if (!canGoBack()) replaced = { saved: engine.save(), opened: store.state.opened };
        engine.open(shown.scriptOf(trial));
        engine.scrub(0);
        engine.play();
        const { pace, speed } = store.state;
        if (pace === "steady" && speed === NORMAL_SPEED) playback.setSpeed(TRIAL_SPEED);
      }),
    goBack: () =>
      session.attempt(() => {
        if (replaced) engine.adopt(engine.prepare(replaced.saved, true));
        replaced = undefined;
      }),
  };
}
