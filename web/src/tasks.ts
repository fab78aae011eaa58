/** Gives the page a turn. Unlike a timer, this is not slowed down in a tab in the background. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((done) => {
    port1.onmessage = done;
    port2.postMessage(0);
  }).finally(() => port1.close());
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
