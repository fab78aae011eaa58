// A speed is simulated time for each unit of real time. A steady pace keeps to it. The guided pace
// also waits at key moments, and hurries between them.

import type { Pace } from "./api";

export const PACES: readonly Pace[] = ["guided", "steady"];

export const NORMAL_SPEED = 0.02;
export const MIN_SPEED = 0.001;
export const MAX_SPEED = 100;

export const isSpeed = (speed: number) => speed >= MIN_SPEED && speed <= MAX_SPEED;

export function checkSpeed(value: number | string): number {
  if (isSpeed(Number(value))) return Number(value);
  throw new RangeError(`speed must be a number from ${MIN_SPEED} to ${MAX_SPEED}, not ${value}.`);
}

export function checkPace(value: string): Pace {
  const pace = PACES.find((name) => name === value);
  if (pace) return pace;
  throw new RangeError(`pace must be "guided" or "steady", not ${value}.`);
}

/** The pace that a link or a saved visit with this speed has, unless it names another. */
export const usualPace = (speed: number): Pace => (speed === NORMAL_SPEED ? "guided" : "steady");
