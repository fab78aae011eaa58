// Long work in slices, with a progress bar and Cancel.

import type { Viewer } from "../viewer";
import { h, setText } from "./dom";

/** How long to work before the page gets a turn; and at first, before there is a dialog at all. */
const SLICE_MS = 12;
const QUIET_MS = 150;

/** Unlike a timer, this is not slowed down in a tab in the background. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((done) => {
    port1.onmessage = done;
    port2.postMessage(0);
  }).finally(() => port1.close());
}

/** Calls `work` until the share that it returns is 1. False if that was cancelled, or is no longer wanted. */
export async function toil(
  viewer: Viewer,
  title: string,
  work: () => [share: number, note?: string],
  wanted = () => true,
): Promise<boolean> {
  const [bar, said] = [h("progress", { ariaLabel: title }), h("p", { class: "note" })];
  const { dialog } = viewer.shell;
  let signal: AbortSignal | undefined;
  try {
    while (!signal?.aborted && wanted()) {
      const end = performance.now() + (signal ? SLICE_MS : QUIET_MS);
      let [share, note] = work();
      while (share < 1 && performance.now() < end) [share, note] = work();
      if (share === 1) return true;
      bar.value = share;
      setText(said, note ?? "");
      if (!signal) {
        // The colours come with a frame, and there may have been none yet.
        viewer.fit(true);
        signal = dialog.open(title, [bar, said], viewer.session.say("dialog.cancel"));
      }
      await nextTask();
    }
    return false;
  } finally {
    if (signal?.aborted === false) dialog.close();
  }
}

/** Opens a script, or a saved run. Until that has succeeded, the run on show stays as it is. */
export async function openText(
  viewer: Viewer,
  text: string,
  saved: boolean,
  wanted: () => boolean,
): Promise<boolean> {
  const { engine, say } = viewer.session;
  viewer.privacy.inspect(text);
  const opening = engine.prepare(text, saved);
  let ready = false;
  try {
    ready =
      (await toil(viewer, say("open.running"), () => [engine.work(opening)], wanted)) && wanted();
    if (ready) {
      engine.adopt(opening);
      viewer.privacy.replaceRun();
    }
    return ready;
  } finally {
    if (!ready) opening.free();
  }
}
