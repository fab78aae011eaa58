// Has the engine read and check a trace's files, and lets the page go on meanwhile.

import type { Engine, TraceChecking, TraceReading } from "#wasm";
import type { TraceFile } from "./files";
import { freeUnless, inSlices, nextTask, SLICE_MS, type Waiter } from "./tasks";
import type { Say } from "./words";

/** The engine reads this many bytes in a few milliseconds, even if they are gzipped. */
const BITE = 16_384;
/** Reading takes about this share of the time, and checking the rest. */
const READING_SHARE = 0.7;

/** False if the trace is no longer wanted. */
async function feed(
  engine: Engine,
  reading: TraceReading,
  files: TraceFile[],
  waiter: Waiter,
  report: (bytes: number) => void,
): Promise<boolean> {
  let read = 0;
  let sliceEnd = performance.now() + (waiter.patienceMs ?? SLICE_MS);
  for (const { name, chunks } of files) {
    engine.beginTraceFile(reading, name);
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += BITE) {
        if (!waiter.isWanted()) return false;
        const bite = chunk.subarray(at, at + BITE);
        engine.feedTrace(reading, bite);
        read += bite.length;
        if (performance.now() < sliceEnd) continue;
        report(read);
        await nextTask();
        sliceEnd = performance.now() + SLICE_MS;
      }
    }
  }
  return waiter.isWanted();
}

/** Gives the checked trace, for the engine to adopt. Nothing if it is no longer wanted. */
export async function readTrace(
  engine: Engine,
  files: TraceFile[],
  say: Say,
  waiter: Waiter,
): Promise<TraceChecking | undefined> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const report = (bytes: number) =>
    waiter.onProgress({
      share: total ? READING_SHARE * Math.min(bytes / total, 1) : 0,
      note: say("report-read", { megabytes: Math.round(bytes / 1e5) / 10 }),
    });
  const reading = engine.beginTrace(total);
  if (!(await freeUnless(feed(engine, reading, files, waiter, report), reading))) return;

  const checking = engine.endTrace(reading);
  const work = () => {
    const left = (1 - READING_SHARE) * (1 - engine.checkTrace(checking));
    return { share: 1 - left, note: say("report-checking") };
  };
  return (await freeUnless(inSlices(work, waiter), checking)) ? checking : undefined;
}
