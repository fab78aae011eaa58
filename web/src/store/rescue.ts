// After a panic the engine answers no call, so a copy of the script is kept out here.

import type { Engine } from "#wasm";

const LEAST_INTERVAL_MS = 500;
/** Copying a long script may take one part in this many of the time. */
const PATIENCE = 100;

export class Rescue {
  script = "";
  #edition = 0;
  #dueAt = 0;

  constructor(readonly engine: Engine) {}

  /** Copies the script after every action, and now and then while the run merely plays. */
  update(edition: number): void {
    const start = performance.now();
    if (start < this.#dueAt && edition === this.#edition) return;
    this.#edition = edition;
    this.script = this.engine.shownScript();
    this.#dueAt = start + LEAST_INTERVAL_MS + PATIENCE * (performance.now() - start);
  }

  isNeeded(): boolean {
    try {
      this.engine.checkAlive();
      return false;
    } catch {
      return true;
    }
  }
}
