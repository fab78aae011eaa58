// The public types, as docs/api.md describes them. dist/raftlab.d.ts is this file, with
// the view's types from Rust.

import type { SimulationEvent, View } from "#wasm";

export interface Lesson {
  id: string;
  title: string;
}

export interface Simulation {
  /** Lets the next event happen and returns it; null if nothing can happen. */
  step(): SimulationEvent | null;
  advance(milliseconds: number): void;
  /** Runs script lines here, in place of what lay ahead. If one fails, nothing changes. */
  inject(lines: string): void;
  view(): View;
  seek(position: number): void;
  /** A script that replays to exactly the present view. */
  script(): string;
}

/** A line of a trace's file, counted from 1. */
export interface TracePlace {
  file: string;
  line: number;
}

export interface TraceFinding extends TracePlace {
  /** A violation is proved by the trace. A deviation is not Figure 2, but is safe. */
  kind: "violation" | "deviation";
  rule: string;
  /** The numbers of the lines that prove it. */
  evidence: number[];
  text: string;
  /** The rule in the paper's terms, its usual cause, and the id of the lesson that teaches it. */
  statement: string;
  cause: string;
  lesson: string;
  /** How often its test shows the like. */
  count: number;
  /** Its test's place in `tests`. */
  test: number;
  steps: (TracePlace & { source: string; text: string })[];
}

/** The same object as `raftlab trace --json` prints. */
export interface TraceReport {
  format: "rpc" | "maelstrom" | "etcd-tla" | "etcd-log" | "hashicorp-log";
  servers: number;
  events: number;
  /** Violations come first. */
  findings: TraceFinding[];
  checked: string[];
  unchecked: { rule: string; needs: string }[];
  skipped: {
    reason: string;
    count: number;
    text: string;
    examples: (TracePlace & { source: string })[];
  }[];
  notes: string[];
  tests: (TracePlace & {
    name: string | null;
    servers: string[];
    leaders: (TracePlace & { server: string; term: number })[];
    symptoms: (TracePlace & { kind: string; text: string })[];
  })[];
}

export interface Api {
  /** Runs a script to its end, with no canvas. */
  simulate(script?: string): Promise<Simulation>;
  /** Checks another implementation's run. Rejects if the text is no trace. */
  trace(text: string): Promise<TraceReport>;
  readonly lessons: readonly Lesson[];
}

/** The `detail` of the events `stepchange` and `statechange`. */
export interface LabState {
  step: number;
  steps: number;
  playing: boolean;
  detour: boolean;
  position: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** `guided` waits at each key moment and hurries between them; `steady` keeps to the speed. */
export type Pace = "guided" | "steady";

export interface RaftLabElement extends HTMLElement {
  /** Resolves once the first frame is drawn. */
  readonly ready: Promise<void>;
  readonly simulation: Simulation;
  /** The current step, from 1; 0 without a lesson. */
  step: number;
  readonly steps: number;
  readonly playing: boolean;
  /** The caption's text now. */
  readonly caption: string;
  /** Simulated time for each unit of real time. Setting it with no `pace` makes the pace steady. */
  speed: number;
  pace: Pace;
  play(): void;
  pause(): void;
  /** The next step of a lesson; without one, the next event. */
  next(): void;
  previous(): void;
  /** Plays to the next key moment, and waits. A lesson's key moments are its steps. */
  nextMoment(): void;
  /** Returns to the key moment before. */
  previousMoment(): void;
  /** Where a server (`S1`), a client (`C1`) or a message (`#12`) is drawn; null if it is not. */
  locate(name: string): Box | null;
}

declare global {
  var Raftlab: Api;
  interface HTMLElementTagNameMap {
    "raft-lab": RaftLabElement;
  }
  interface GlobalEventHandlersEventMap {
    stepchange: CustomEvent<LabState>;
    statechange: CustomEvent<LabState>;
    failure: CustomEvent<{ message: string }>;
  }
}
