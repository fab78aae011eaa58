// Loads the wasm module, once for the whole page, and types what it hands over.

import packed from "#packed-wasm";
import init, { Engine } from "#wasm";
import { bootBlocked, bootNoWasm } from "../../locales/en.json";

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
  servers: number;
  /** Shares of the timeline, as are the bands' starts. */
  now: number;
  end: number;
  bands: [start: number, color: string][];
  waiting: string[];
  violation: string | null;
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
  if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") {
    throw new Error(bootNoWasm);
  }
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  try {
    await init({ module_or_path: await new Response(stream).arrayBuffer() });
  } catch (cause) {
    throw new Error(bootBlocked, { cause });
  }
}

let loading: Promise<void> | undefined;

export async function createEngine(language: string): Promise<Engine> {
  loading ??= load();
  await loading;
  return new Engine(language);
}
