// The encoders of a film. Each is imported on first use, so that its library costs no start-up time.

import { loadLibraries } from "../attachments";
import type { Encoder } from "./pictures";

export async function gifEncoder(): Promise<Encoder> {
  const { createGifEncoder } = await (await loadLibraries()).gif();
  return createGifEncoder();
}

/** Rejects with the message `unsupported` if the browser can encode no video. */
export async function videoEncoder(unsupported: string): Promise<Encoder> {
  const { createVideoEncoder } = await (await loadLibraries()).video();
  const encoder = await createVideoEncoder();
  if (!encoder) throw new Error(unsupported);
  return encoder;
}
