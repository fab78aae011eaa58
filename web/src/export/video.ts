// Frames to video: the browser encodes them, and Mediabunny writes the MP4 or WebM file.
// Reach this module only through encoders.ts.

import {
  BufferTarget,
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  type VideoCodec,
  WebMOutputFormat,
} from "mediabunny";
import { repairAvcDescription } from "./avc";
import type { Encoder } from "./pictures";

const WIDTH = 1280;
const HEIGHT = 720;
const RATE = 30;
const BITRATE = 4_000_000;
const FRAME_MICROS = 1_000_000 / RATE;
const KEY_FRAME_EVERY = 4 * RATE;
/** How many frames may wait in the browser's encoder before the next is painted. */
const MAX_QUEUED = 8;

/**
 * The names that Mediabunny and the browser have for each codec, best first. H.264's baseline
 * profile plays in every office program, and keeps its frames in order.
 */
const CODECS: [family: VideoCodec, codec: string][] = [
  ["avc", "avc1.42e01f"],
  ["vp9", "vp09.00.31.08"],
  ["vp8", "vp8"],
];

interface EncodedFrame {
  chunk: EncodedVideoChunk;
  decoderConfig: VideoDecoderConfig | undefined;
}

/** Nothing if the browser can encode none of the codecs. */
export async function createVideoEncoder(): Promise<Encoder | undefined> {
  if (!globalThis.VideoEncoder) return undefined;
  for (const [family, codec] of CODECS) {
    const config = { codec, width: WIDTH, height: HEIGHT, framerate: RATE, bitrate: BITRATE };
    const answer = await VideoEncoder.isConfigSupported(config).catch(() => undefined);
    if (answer?.supported) return encoderFor(family, config);
  }
  return undefined;
}

function encoderFor(family: VideoCodec, config: VideoEncoderConfig): Encoder {
  const frames: EncodedFrame[] = [];
  let failure: unknown;
  let wake = () => {};
  const encoder = new VideoEncoder({
    output: (chunk, metadata) => frames.push({ chunk, decoderConfig: metadata?.decoderConfig }),
    error(error) {
      failure = error;
      wake();
    },
  });
  encoder.configure(config);
  encoder.ondequeue = () => wake();
  return {
    width: WIDTH,
    rate: RATE,
    async add({ canvas }, number) {
      if (failure) throw failure;
      const timing = { timestamp: number * FRAME_MICROS, duration: FRAME_MICROS };
      const frame = new VideoFrame(canvas, timing);
      encoder.encode(frame, { keyFrame: number % KEY_FRAME_EVERY === 0 });
      frame.close();
      if (encoder.encodeQueueSize < MAX_QUEUED) return;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    },
    async finish() {
      await encoder.flush();
      return writeFile(family, frames);
    },
    close() {
      if (encoder.state !== "closed") encoder.close();
    },
  };
}

async function writeFile(family: VideoCodec, frames: EncodedFrame[]): Promise<Blob> {
  // With its index in front, an MP4 file starts to play before it has all been downloaded.
  const format =
    family === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const target = new BufferTarget();
  const output = new Output({ format, target });
  const track = new EncodedVideoPacketSource(family);
  output.addVideoTrack(track, { frameRate: RATE });
  await output.start();

  // Some encoders stamp every frame late, which would open the film with a gap.
  const start = frames[0]?.chunk.timestamp ?? 0;
  for (const { chunk, decoderConfig } of frames) {
    const number = Math.round((chunk.timestamp - start) / FRAME_MICROS);
    const timing = { timestamp: number / RATE, duration: 1 / RATE };
    const packet = EncodedPacket.fromEncodedChunk(chunk).clone(timing);
    await track.add(packet, decoderConfig && { decoderConfig: repaired(family, decoderConfig) });
  }
  await output.finalize();
  return new Blob([target.buffer ?? ""], { type: format.mimeType });
}

function repaired(family: VideoCodec, config: VideoDecoderConfig): VideoDecoderConfig {
  if (family !== "avc" || !config.description) return config;
  return { ...config, description: repairAvcDescription(config.description) };
}
