// A speed is simulated time for each unit of real time.

export const NORMAL_SPEED = 0.02;
export const MIN_SPEED = 0.001;
export const MAX_SPEED = 100;

export const isSpeed = (speed: number) => speed >= MIN_SPEED && speed <= MAX_SPEED;

export function checkSpeed(value: number | string): number {
  if (isSpeed(Number(value))) return Number(value);
  throw new RangeError(`speed must be a number from ${MIN_SPEED} to ${MAX_SPEED}, not ${value}.`);
}
