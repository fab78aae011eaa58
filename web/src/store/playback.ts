// Playing, stepping and seeking.

import type { Pace } from "../api";
import { NORMAL_SPEED } from "../speed";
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

  /** Plays the next step of a lesson, or else the next event. */
  const forward = () =>
    session.attempt(() => {
      engine.forward();
      if (store.state.look.isStill && engine.steps) engine.goToStep(engine.currentStep, false);
    });

  /** What has been set. A speed with no pace means a steady one. */
  let asked: { speed?: number; pace?: Pace } = {};
  const ask = (changes: typeof asked) => {
    asked = { ...asked, ...changes };
    const speed = asked.speed ?? NORMAL_SPEED;
    const pace = asked.pace ?? (asked.speed ? "steady" : "guided");
    engine.setSpeed(speed);
    engine.setGuided(pace === "guided");
    store.set({ speed, pace });
    session.screen.wake();
  };

  return {
    play,
    pause,
    toggle: () => (engine.playing ? pause() : play()),
    forward,
    /** A lesson's key moments are its steps. */
    nextMoment: () =>
      isInLesson(engine)
        ? forward()
        : session.attempt(() => engine.nextMoment(store.state.look.isStill)),
    previousMoment: () => session.attempt(() => engine.previousMoment()),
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
    /** With no value, these two go back to their defaults. */
    setSpeed: (speed?: number) => ask({ speed }),
    setPace: (pace?: Pace) => ask({ pace }),
    /** Takes the place of whatever has been set. */
    choose(pace: Pace, speed: number) {
      if (pace === "steady") ask({ speed, pace: undefined });
      else if (speed === NORMAL_SPEED) ask({ speed: undefined, pace: undefined });
      else ask({ speed, pace });
    },
  };
}
