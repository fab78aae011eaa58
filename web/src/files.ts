// Reads a file, and tells a script from another implementation's trace by its content.

import { type Engine, isTrace } from "#wasm";
import { MAX_BYTES, tooLarge } from "./link";
import type { Say } from "./words";

/** A file that has yet to be read. A `File` will do. */
export interface Unread {
  name: string;
  /** In bytes, or 0 if that is unknown. */
  size: number;
  stream(): ReadableStream<Uint8Array<ArrayBuffer>>;
}

/** A file of a trace, which can be far too large to be held whole. */
export interface TraceFile extends Pick<Unread, "name" | "size"> {
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** The text of a script or of a saved run, or the files of a trace. */
export type Content = string | TraceFile[];

/** The name that findings give to a trace that is in no file. */
const UNNAMED = "trace";

/** Safari cannot iterate over a stream by itself. */
async function* chunksOf(file: Unread): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const reader = file.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* startingWith(start: Uint8Array, rest: AsyncGenerator<Uint8Array, void>) {
  try {
    yield start;
    yield* rest;
  } finally {
    await rest.return();
  }
}

/** A server's log can begin with much else, so this looks at as much as a script may have. */
export async function contentOfFile(file: Unread, engine: Engine, say: Say): Promise<Content> {
  const chunks = chunksOf(file);
  const read: BlobPart[] = [];
  for (let length = 0; length <= MAX_BYTES; ) {
    const next = await chunks.next();
    if (next.done) break;
    read.push(next.value);
    length += next.value.length;
  }
  const start = new Uint8Array(await new Blob(read).arrayBuffer());
  if (isTrace(start)) {
    return [{ name: file.name, size: file.size, chunks: startingWith(start, chunks) }];
  }
  await chunks.return();
  if (start.length > MAX_BYTES) throw tooLarge(say);
  return engine.decode(start);
}

/** Only a trace comes in several files. */
export const traceOfFiles = (files: Unread[]): TraceFile[] =>
  files.map((file) => ({ name: file.name, size: file.size, chunks: chunksOf(file) }));

export function traceOfText(text: string): TraceFile[] {
  const bytes = new TextEncoder().encode(text);
  return [{ name: UNNAMED, size: bytes.length, chunks: [bytes] }];
}

export function contentOfText(text: string): Content {
  return isTrace(new TextEncoder().encode(text.slice(0, MAX_BYTES))) ? traceOfText(text) : text;
}
