// Frames to video, with the browser's own encoder.

import type { Say } from "../words";
import { mp4, type Track, webm } from "./containers";
import type { Encoder } from "./pictures";

const [WIDTH, HEIGHT, RATE] = [1280, 720, 30];
/** H.264's baseline profile plays in every office program, and keeps its frames in order. */
const CODECS = ["avc1.42e01f", "vp09.00.31.08", "vp8"];
const KEY_EVERY = 4 * RATE;
const MAX_QUEUED = 8;

export async function video(say: Say): Promise<Encoder> {
  for (const codec of globalThis.VideoEncoder ? CODECS : []) {
    const config = { codec, width: WIDTH, height: HEIGHT, framerate: RATE, bitrate: 4e6 };
    const answer = await VideoEncoder.isConfigSupported(config).catch(() => undefined);
    if (answer?.supported) return encoderOf(config);
  }
  throw new Error(say("share.noVideo"));
}

function encoderOf(config: VideoEncoderConfig): Encoder {
  const { codec } = config;
  const track: Track = { codec, width: WIDTH, height: HEIGHT, rate: RATE, samples: [], setup: [] };
  let failure: unknown;
  let wake = () => {};
  const encoder = new VideoEncoder({
    output(chunk, about) {
      const bytes = new Uint8Array(chunk.byteLength);
      chunk.copyTo(bytes);
      const frame = Math.round((chunk.timestamp * RATE) / 1e6);
      track.samples.push({ bytes, frame, key: chunk.type === "key" });
      const setup = about?.decoderConfig?.description;
      if (setup) track.setup = [...new Uint8Array(setup as ArrayBuffer)];
    },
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
    async add({ canvas }, nth) {
      if (failure) throw failure;
      const frame = new VideoFrame(canvas, { timestamp: (nth * 1e6) / RATE, duration: 1e6 / RATE });
      encoder.encode(frame, { keyFrame: nth % KEY_EVERY === 0 });
      frame.close();
      if (encoder.encodeQueueSize < MAX_QUEUED) return;
      await new Promise<void>((done) => {
        wake = done;
      });
    },
    async finish() {
      await encoder.flush();
      return (codec.startsWith("avc") ? mp4 : webm)(track);
    },
    close: () => encoder.state === "closed" || encoder.close(),
  };
}
