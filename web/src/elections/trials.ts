// The election lab's trials, and the figures and bars that sum them up.

import { ElectionLab, type ElectionSetup, type ElectionTrial, type Engine } from "#wasm";

export type Setup = ElectionSetup;

export const FIRST_SETUP: Setup = {
  servers: 5,
  down: 1,
  latency: 30,
  jitter: 0,
  least: 150,
  width: 150,
};

const TRIAL_COUNT = 20_000;
export const BAR_COUNT = 24;
/** The formula's curve is drawn with this many straight pieces. */
const CURVE_PIECES = 24;

/** The trials whose times to a leader fall in one range. */
export interface Bar {
  count: number;
  slowest?: ElectionTrial;
}

/** Times are in whole milliseconds, and rates are shares from 0 to 1. */
export interface Results {
  count: number;
  mean: number;
  median: number;
  /** 99.9% of the trials took at most this long. */
  tail: number;
  bars: Bar[];
  barWidth: number;
  splitRate: number;
  /** The mean latency divided by the width of the timeout range, as in Ongaro's dissertation. */
  l: number;
  /** The formula's rate at `l`, and at even steps from 0 to 1; or why the formula does not apply. */
  formula: { rate: number; curve: number[] } | { unfit: string };
}

function histogram(trials: ElectionTrial[], longest: number) {
  // A round width, with one significant digit.
  const magnitude = 10 ** Math.floor(Math.log10(longest / BAR_COUNT));
  const barWidth = (Math.floor(longest / BAR_COUNT / magnitude) + 1) * magnitude;
  const bars = Array.from({ length: BAR_COUNT }, (): Bar => ({ count: 0 }));
  for (const trial of trials) {
    const bar = bars[Math.floor(trial.time / barWidth)];
    if (!bar) continue;
    bar.count++;
    if (trial.time >= (bar.slowest?.time ?? 0)) bar.slowest = trial;
  }
  return { bars, barWidth };
}

/** The trials of one set-up, with the seeds from 1 on. */
export class Trials {
  readonly #engine: Engine;
  readonly #lab: ElectionLab;
  readonly #l: number;
  readonly #done: ElectionTrial[] = [];

  /** Throws a script error if no election can be won with this set-up. */
  constructor(engine: Engine, setup: Setup) {
    this.#engine = engine;
    this.#lab = new ElectionLab(engine, setup);
    this.#l = (setup.latency + setup.jitter / 2) / setup.width;
  }

  get isComplete(): boolean {
    return this.#done.length >= TRIAL_COUNT;
  }

  /** Throws a script error if a trial finds no winner. */
  workFor(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    while (!this.isComplete && performance.now() < end) {
      this.#done.push(this.#lab.trial(this.#engine, this.#done.length + 1));
    }
  }

  /** A script that plays a trial again. */
  scriptOf({ seed, time }: ElectionTrial): string {
    return this.#lab.script(seed, Math.ceil(time));
  }

  results(): Results | undefined {
    const count = this.#done.length;
    if (!count) return;
    const times = Float64Array.from(this.#done, ({ time }) => time).sort();
    const quantile = (share: number) => times[Math.ceil(count * share) - 1] ?? 0;
    return {
      count,
      mean: Math.round(times.reduce((sum, time) => sum + time) / count),
      median: Math.round(quantile(0.5)),
      tail: Math.round(quantile(0.999)),
      ...histogram(this.#done, quantile(1)),
      splitRate: this.#done.filter(({ split }) => split).length / count,
      l: this.#l,
      formula: this.#formula(),
    };
  }

  #formula(): Results["formula"] {
    const unfit = this.#lab.whyFormulaFails(this.#engine);
    if (unfit) return { unfit };
    const point = (_: unknown, nth: number) => this.#lab.formulaAt(nth / CURVE_PIECES);
    const curve = Array.from({ length: CURVE_PIECES + 1 }, point);
    return { rate: this.#lab.formulaAt(this.#l), curve };
  }
}
