// Unpacks bytes that are gzipped and in base 64.

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // Browsers from before 2025, and Node 20, lack this much faster method.
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

export function gunzip(base64: string): Promise<ArrayBuffer> {
  // A Blob would be the shorter way to a stream, but its bytes travel through another process.
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  writer.write(fromBase64(base64));
  writer.close();
  return new Response(readable).arrayBuffer();
}
