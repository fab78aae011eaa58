// The step/inject API.

import type { Engine, SimulationEvent, View } from "#wasm";
import type { Simulation as Public } from "./api";
import { wordsOf } from "./words";

const show = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

export function checkText(call: string, value: unknown, whose = "script"): asserts value is string {
  if (typeof value !== "string") {
    throw new TypeError(`${call}() takes ${whose} text as a string, not ${show(value)}.`);
  }
}

/** With at most `most` entries of each log, and keys of each store. */
export function readView(engine: Engine, most = Number.POSITIVE_INFINITY): View {
  const view = engine.view(most);
  const sides = view.comparison ? [view, view.comparison.right] : [view];
  for (const node of sides.flatMap((side) => [...side.servers, ...side.clients])) {
    for (const [field, value] of Object.entries(node)) {
      if (value instanceof Map) Object.assign(node, { [field]: Object.fromEntries(value) });
    }
  }
  return view;
}

export class Simulation implements Public {
  readonly #engine: Engine;
  readonly #changed: () => void;

  constructor(engine: Engine, changed: () => void = () => {}) {
    this.#engine = engine;
    this.#changed = changed;
  }

  step(): SimulationEvent | null {
    const event = this.#engine.step();
    this.#changed();
    return event;
  }

  advance(milliseconds: number): void {
    if (!Number.isFinite(milliseconds) || milliseconds < 0) {
      throw new RangeError(wordsOf(this.#engine)("api-advance", { value: show(milliseconds) }));
    }
    this.#engine.advance(milliseconds);
    this.#changed();
  }

  inject(lines: string): void {
    checkText("inject", lines);
    this.#engine.inject(lines);
    this.#changed();
  }

  view(): View {
    return readView(this.#engine);
  }

  seek(position: number): void {
    const last = this.#engine.lastPosition();
    if (!Number.isInteger(position) || position < 0 || position > last) {
      throw new RangeError(wordsOf(this.#engine)("api-seek", { last, value: show(position) }));
    }
    this.#engine.seek(position);
    this.#changed();
  }

  script(): string {
    return this.#engine.script();
  }
}
