// Feeds a trace's files to the engine, and lets the page go on meanwhile.

import type { Engine, TraceReading } from "#wasm";
import type { TraceFile } from "./files";
import { nextTask, SLICE_MS, type Waiter } from "./tasks";
import type { Say } from "./words";

/** The engine reads this many bytes in a few milliseconds, even if they are gzipped. */
const BITE = 16_384;
/** Long enough for the browser to paint once. */
const PAINT_MS = 40;

async function feed(
  engine: Engine,
  reading: TraceReading,
  files: TraceFile[],
  onBite: (bytes: number) => Promise<boolean> | true,
): Promise<boolean> {
  for (const { name, chunks } of files) {
    engine.beginTraceFile(reading, name);
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += BITE) {
        const bite = chunk.subarray(at, at + BITE);
        engine.feedTrace(reading, bite);
        if (!(await onBite(bite.length))) return false;
      }
    }
  }
  return true;
}

/** Gives what has been read, for the engine to check. Nothing if it is no longer wanted. */
export async function readTrace(
  engine: Engine,
  files: TraceFile[],
  say: Say,
  waiter: Waiter,
): Promise<TraceReading | undefined> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let read = 0;
  let isSlow = false;
  let sliceEnd = performance.now() + (waiter.patienceMs ?? SLICE_MS);
  const giveTurn = async () => {
    isSlow = true;
    const note = say("report-read", { megabytes: Math.round(read / 1e5) / 10 });
    waiter.onProgress({ share: total ? Math.min(read / total, 1) : 0, note });
    await nextTask();
    sliceEnd = performance.now() + SLICE_MS;
    return waiter.isWanted();
  };
  const onBite = (bytes: number) => {
    read += bytes;
    return (
      performance.now() < sliceEnd || (waiter.isWanted() ? giveTurn() : Promise.resolve(false))
    );
  };

  const reading = engine.beginTrace(total);
  let isRead = false;
  try {
    const isFed = await feed(engine, reading, files, onBite);
    if (isFed && isSlow && waiter.isWanted()) {
      // The checks cannot be interrupted, so the viewer must learn of them before they begin.
      waiter.onProgress({ share: 1, note: say("report-checking") });
      await new Promise((done) => setTimeout(done, PAINT_MS));
    }
    isRead = isFed && waiter.isWanted();
  } finally {
    // Checking it frees it too.
    if (!isRead) reading.free();
  }
  return isRead ? reading : undefined;
}
