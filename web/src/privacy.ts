// Tracks which runs may hold something from a file that `src` named, or from the viewer's own trace.
//
// The page fetches such a file with the visitor's cookies, and any site may frame the page and name
// any file. So a parent of another origin must learn nothing from it. page/frame.ts enforces that.

import { type Draft, recall } from "./storage";

/** Whether a file's text may be anywhere in this page, such as in the editor's undo history. */
let fileSeen = false;

export const hasSeenFile = () => fileSeen;

function parentIsForeign(): boolean {
  if (window === parent) return false;
  try {
    // Opaque origins are all spelled "null", though no two of them are the same.
    return origin === "null" || parent.origin !== origin;
  } catch {
    // The browser refuses to let a page read a window of another origin.
    return true;
  }
}

export class Privacy {
  #fromFile = false;

  /** True while the parent must be told nothing about the run. */
  get withheld(): boolean {
    return this.#fromFile && parentIsForeign();
  }

  /** Call before the request, since even whether it succeeds is private. */
  requestFile(): void {
    fileSeen = true;
    this.#fromFile = true;
  }

  /** Call before a text is run. It may be a draft that was made from a file on an earlier visit. */
  inspect(text: string): void {
    fileSeen ||= recall<Draft>("drafts").some(
      ([draft, , , fromFile]) => fromFile && draft === text,
    );
  }

  /** Call when a text replaces the run. Undo, a draft or a hunt can bring a file's lines back. */
  replaceRun(): void {
    if (fileSeen) this.#fromFile = true;
  }

  /** Call when the new run is known to be the host's own script, or one that is built in. */
  release(): void {
    this.#fromFile = false;
  }
}
