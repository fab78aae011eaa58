// Unpacks what the build has put into the script.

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

export async function inflate(packed: string): Promise<Uint8Array> {
  const stream = new Blob([fromBase85(packed)])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
