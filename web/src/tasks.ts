/** Gives the page a turn. Unlike a timer, this is not slowed down in a tab in the background. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((done) => {
    port1.onmessage = done;
    port2.postMessage(0);
  }).finally(() => port1.close());
}

/** How long to work before the page gets a turn. */
export const SLICE_MS = 12;

export interface Progress {
  /** Exactly 1 at the end. */
  share: number;
  note?: string;
}

/** Who waits for some long work. */
export interface Waiter {
  /** How long the work may keep the page from its first turn. */
  patienceMs?: number;
  isWanted(): boolean;
  /** Called before each turn that the page gets. */
  onProgress(progress: Progress): void;
}

/** Calls `work` until it is done, and lets the page go on meanwhile. False if no longer wanted. */
export async function inSlices(work: () => Progress, waiter: Waiter): Promise<boolean> {
  for (let sliceMs = waiter.patienceMs ?? SLICE_MS; waiter.isWanted(); sliceMs = SLICE_MS) {
    const sliceEnd = performance.now() + sliceMs;
    let progress = work();
    while (progress.share < 1 && performance.now() < sliceEnd) progress = work();
    if (progress.share === 1) return true;
    waiter.onProgress(progress);
    await nextTask();
  }
  return false;
}

/**
 * Waits for some work on an object in the engine's memory. If the work gives up or throws, frees the
 * object. Otherwise the engine's next call takes the object, and frees it.
 */
export async function freeUnless(work: Promise<boolean>, held: { free(): void }): Promise<boolean> {
  let isDone = false;
  try {
    isDone = await work;
    return isDone;
  } finally {
    if (!isDone) held.free();
  }
}

/** Lets something happen no more often than a person can follow it. */
export class Throttle {
  #last = Number.NEGATIVE_INFINITY;

  constructor(readonly intervalMs: number) {}

  /** True, and the interval starts again, if it has passed or if `isUrgent`. */
  allows(isUrgent = false): boolean {
    const isDue = isUrgent || performance.now() - this.#last >= this.intervalMs;
    if (isDue) this.restart();
    return isDue;
  }

  restart(): void {
    this.#last = performance.now();
  }
}

export function documentParsed(): Promise<unknown> | undefined {
  if (document.readyState !== "loading") return;
  return new Promise((done) => document.addEventListener("readystatechange", done, { once: true }));
}
