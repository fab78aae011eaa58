// Unpacks what the build has put into the script.

/** A function of its own, which the browser optimises long before the loop round it. */
function groupAt(codes: Uint8Array, start: number): number {
  let value = 0;
  for (let at = start; at < start + 5; at++) {
    const code = codes[at] ?? 0;
    value = (Math.imul(value, 85) + (code === 126 ? 92 : code) - 40) | 0;
  }
  return value;
}

/** The reverse of `base85` in crates/xtask/src/bundle.rs. */
function fromBase85(text: string): Uint8Array<ArrayBuffer> {
  const [codes, groups] = [new TextEncoder().encode(text), Math.floor(text.length / 5)];
  const bytes = new DataView(new ArrayBuffer(groups * 4));
  for (let group = 0; group < groups; group++)
    bytes.setUint32(group * 4, groupAt(codes, group * 5));
  return new Uint8Array(bytes.buffer, 0, groups * 4 - (text.length % 5));
}

export async function inflate(packed: string): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  // Not by way of a Blob, which goes through another process.
  writer.write(fromBase85(packed));
  writer.close();
  return new Uint8Array(await new Response(readable).arrayBuffer());
}
