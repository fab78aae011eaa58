// Playing, stepping and seeking.

import { Throttle } from "../tasks";
import type { Session } from "./session";
import { isInLesson } from "./state";

/** The clock and the timeline change in every frame, which nobody can read. */
const TIMELINE_MS = 120;

export type Playback = ReturnType<typeof playback>;

/** `onPlay` lets the editor make Play go on recording. */
export function playback(session: Session, onPlay: (playAsUsual: () => void) => void) {
  const { engine, store } = session;

  const timelines = new Throttle(TIMELINE_MS);
  session.screen.onStatus(({ playing, timeline }) => {
    if (timelines.allows(!playing)) store.set({ timeline });
  });

  const pause = () => session.attempt(() => engine.pause());
  const playAsUsual = () =>
    session.attempt(() => {
      if (!store.state.look.isStepwise || !isInLesson(engine)) engine.play();
      else if (engine.atStepEnd) engine.goToStep(engine.currentStep, true);
      else engine.resume();
    });
  const play = () => onPlay(playAsUsual);

  return {
    play,
    pause,
    toggle: () => (engine.playing ? pause() : play()),
    /** Plays the next step of a lesson, or else the next event. */
    forward: () =>
      session.attempt(() => {
        engine.forward();
        if (store.state.look.isStill && engine.steps) engine.goToStep(engine.currentStep, false);
      }),
    back: () => session.attempt(() => engine.back()),
    nextEvent: () => session.attempt(() => engine.nextEvent()),
    previousEvent: () => session.attempt(() => engine.previousEvent()),
    /** Plays a step and waits, or shows how it ends. */
    goTo: (step: number, plays = step > engine.currentStep) =>
      session.attempt(() => {
        if (engine.steps) engine.pause();
        engine.goToStep(Math.min(step, engine.steps), plays && !store.state.look.isStill);
      }),
    /** Returns from a detour to the lesson. */
    resume: () => session.attempt(() => engine.resume()),
    /** `share` of the timeline, from 0 to 1. */
    scrub: (share: number) => session.attempt(() => engine.scrub(share)),
    setSpeed(speed: number) {
      engine.setSpeed(speed);
      store.set({ speed });
      session.screen.wake();
    },
  };
}
