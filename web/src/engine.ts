// Loads the wasm module, once for the whole page, and types what it hands over.

import packed from "#packed-wasm";
import init, { Engine } from "#wasm";
import { bootBlocked, bootNoWasm } from "../../locales/en.json";
import type { Panel } from "./session";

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

/** The reverse of `base85` in crates/xtask/src/bundle.rs. */
function fromBase85(text: string): ArrayBuffer {
  const groups = Math.floor(text.length / 5);
  const bytes = new DataView(new ArrayBuffer(groups * 4));
  for (let at = 0, value = 0; at < groups * 5; ) {
    const code = text.charCodeAt(at++);
    value = value * 85 + (code === 126 ? 92 : code) - 40;
    if (at % 5) continue;
    bytes.setUint32((at / 5 - 1) * 4, value);
    value = 0;
  }
  return bytes.buffer.slice(0, groups * 4 - (text.length % 5));
}

async function load(): Promise<void> {
  if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") {
    throw new Error(bootNoWasm);
  }
  const stream = new Blob([fromBase85(packed)])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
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
  await loading;
  return new Engine(language);
}
