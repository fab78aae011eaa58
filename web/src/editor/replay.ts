// Runs the editor's text in the engine, in slices. It opens no progress dialog, since that would
// take the keyboard from an author who is still typing.

import type { Engine } from "#wasm";
import { isScriptError } from "../errors";
import type { Privacy } from "../privacy";
import { nextTask } from "../tasks";
import type { EditedRun, ReplayRequest } from "./model";

/** How long to work before the page gets a turn. */
const SLICE_MS = 12;
/** A replay that takes longer than this says that it is running. */
const SLOW_MS = 300;

type RunPrivacy = Pick<Privacy, "inspect" | "replaceRun">;

export async function replayIn(
  engine: Engine,
  privacy: RunPrivacy,
  request: ReplayRequest,
): ReturnType<EditedRun["replay"]> {
  try {
    if (!(await load(engine, privacy, request))) return "abandoned";
  } catch (error) {
    if (isScriptError(error)) return error;
    throw error;
  }
  if (request.show === "start") engine.scrub(0);
  else engine.goToStep(request.show, false);
  return "done";
}

async function load(engine: Engine, privacy: RunPrivacy, request: ReplayRequest): Promise<boolean> {
  privacy.inspect(request.text);
  const opening = engine.prepare(request.text, false);
  const slow = setTimeout(request.onSlow, SLOW_MS);
  let isReady = false;
  try {
    let sliceEnd = performance.now() + SLICE_MS;
    while (engine.work(opening) < 1) {
      if (performance.now() < sliceEnd) continue;
      await nextTask();
      if (!request.isWanted()) return false;
      sliceEnd = performance.now() + SLICE_MS;
    }
    isReady = true;
    engine.adopt(opening);
    privacy.replaceRun();
    return true;
  } finally {
    clearTimeout(slow);
    // Adopting it frees it.
    if (!isReady) opening.free();
  }
}
