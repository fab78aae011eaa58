// Loads the wasm module, once for the whole page, and types what it hands over.

import gzippedModule from "#module";
import instantiate, { Engine } from "#wasm";
import { gunzip } from "./gunzip";
import { languageWith, packOf } from "./languages";
import type { Panel } from "./session";
import type { Protocol } from "./view";

export type { Engine };

/** What the page shows around the canvas. */
export interface Status {
  title: string | null;
  caption: string;
  playing: boolean;
  /** The next frame can differ from this one. */
  busy: boolean;
  step: number;
  steps: number;
  detour: boolean;
  time: number;
  position: number;
  /** The servers, then the clients. */
  nodes: string[];
  leader: boolean;
  /** The panel that the script asks for. */
  sight: Panel;
  counts: boolean;
  /** Shares of the timeline, as are the bands' starts. */
  now: number;
  end: number;
  bands: [start: number, color: string][];
  /** Of the command box's client. */
  waiting: string[];
  answered: [command: string, answer: string] | null;
  violation: string | null;
  /** Of the side being inspected. */
  protocol: Protocol;
  /** The protocol whose rules its servers follow. */
  follows: Protocol;
  /** Which safety rules are off. */
  altered: string | null;
  /** Side by side: the one being inspected, and the share of the timeline at which they parted. */
  side: "left" | "right" | null;
  parted: number | null;
  panned: boolean;
  error: string | null;
}

/** What the engine throws for a bad line. */
export interface ScriptError extends Error {
  line: number;
  column: number;
  cause: string;
}

export function isScriptError(error: unknown): error is ScriptError {
  return error instanceof Error && "line" in error;
}

async function load(): Promise<void> {
  await instantiate({ module_or_path: await gunzip(gzippedModule) });
}

let loading: Promise<void> | undefined;

export async function createEngine(language: string): Promise<Engine> {
  loading ??= load();
  const [, pack] = await Promise.all([loading, packOf(language)]).catch((cause) => {
    const { blocked, lacking } = languageWith(language);
    // A browser that has all it takes was stopped by the page's Content Security Policy.
    const capable = !!globalThis.DecompressionStream && !!globalThis.WebAssembly;
    throw new Error(capable ? blocked : lacking, { cause });
  });
  const engine = new Engine();
  engine.setLanguage(pack);
  return engine;
}
