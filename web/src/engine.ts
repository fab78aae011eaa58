// Loads the wasm module, once for the whole page, and types what it hands over.

import { boot } from "#languages";
import packed from "#packed-wasm";
import init, { Engine } from "#wasm";
import { bootBlocked, bootNoWasm } from "../../locales/en.json";
import { packOf } from "./languages";
import { inflate } from "./packing";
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

/** Known once an engine has been created. */
export let packedStyles = "";

async function load(): Promise<void> {
  if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") {
    throw new Error(bootNoWasm);
  }
  const bytes = await inflate(packed);
  // The styles come first, and a wasm module starts with a zero.
  const start = bytes.indexOf(0);
  packedStyles = new TextDecoder().decode(bytes.subarray(0, start));
  try {
    await init({ module_or_path: bytes.subarray(start) });
  } catch (cause) {
    throw new Error(bootBlocked, { cause });
  }
}

let loading: Promise<void> | undefined;

export async function createEngine(language: string): Promise<Engine> {
  loading ??= load();
  const unpacking = packOf(language).catch(() => "");
  await loading.catch(async (error: Error) => {
    // With no engine to ask, these two are looked up by their place in the pack.
    const nth = [bootBlocked, bootNoWasm].indexOf(error.message);
    const own = nth >= 0 && (await unpacking).split("\n")[boot + nth];
    throw own ? new Error(own, error) : error;
  });
  const engine = new Engine();
  engine.setLanguage(await unpacking);
  return engine;
}
