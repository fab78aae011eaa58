// A saved run as text for a link: a format number, a dot, and zlib data, whose checksum gives away a
// link that was changed or cut off. The data is in letters and digits alone, since mail and chat programs
// turn `--` into a dash and `_` into italics, and whatever else they put in can then be left out.

import type { Say } from "./words";

const FORMAT = 1;
/** In base64, these are written as `z` and their place here. `z3` ends the data. */
const ESCAPED = "z+/";
/** The limit for a script from any source. A few kilobytes of link could unpack to gigabytes. */
export const MAX_BYTES = 8_000_000;

/** Gives null, and reads no further, if there are more than `MAX_BYTES`. */
export async function readBounded(stream: ReadableStream): Promise<Uint8Array | null> {
  const reader = stream.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MAX_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return null;
}

export const tooLarge = (say: Say) => new Error(say("open-large", { most: MAX_BYTES / 1e6 }));

export async function pack(saved: string, say: Say): Promise<string> {
  const plain = new Blob([saved]);
  if (plain.size > MAX_BYTES) throw tooLarge(say);
  const stream = plain.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const data = text.replaceAll("=", "").replace(/[z+/]/g, (sign) => `z${ESCAPED.indexOf(sign)}`);
  return `${FORMAT}.${data}z3`;
}

export async function unpack(packed: string, say: Say): Promise<string> {
  const [, format, rest = ""] = packed.match(/^\W*(\d+)\W(.*)/s) ?? [];
  const [data = ""] = rest.replace(/[^a-z\d]/gi, "").split("z3");
  if (Number(format) > FORMAT) throw new Error(say("open-newer", { format: `${format}` }));
  let bytes: Uint8Array | null;
  try {
    const text = atob(data.replace(/z(.)/g, (_, nth) => ESCAPED[nth] ?? "!"));
    const zipped = new Blob([Uint8Array.from(text, (byte) => byte.charCodeAt(0))]);
    bytes = await readBounded(zipped.stream().pipeThrough(new DecompressionStream("deflate")));
  } catch {
    throw new Error(say("open-damaged"));
  }
  if (!bytes) throw tooLarge(say);
  return new TextDecoder().decode(bytes);
}
