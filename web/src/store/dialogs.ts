// The one dialog that can be open, and long work that shows its progress there.

import { nextTask } from "../tasks";
import type { Session } from "./session";
import type { Dialog } from "./state";

/** How long to work before the page gets a turn. */
const SLICE_MS = 12;
/** Work that is over within this time opens no dialog. */
const UNNOTICED_MS = 150;

export interface Progress {
  /** Exactly 1 at the end. */
  share: number;
  note?: string;
}

export class Dialogs {
  readonly #session: Session;
  #closing: AbortController | undefined;
  #id = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The signal tells when it is closed or replaced. */
  open(dialog: Dialog): AbortSignal {
    this.#closing?.abort();
    this.#closing = new AbortController();
    this.#id++;
    this.update(dialog);
    return this.#closing.signal;
  }

  /** Changes what the open dialog shows. */
  update(dialog: Dialog): void {
    this.#session.store.set({ dialog: { ...dialog, id: this.#id } });
  }

  readonly close = (): void => {
    this.#closing?.abort();
    this.#session.store.set({ dialog: undefined });
  };

  listKeys(): void {
    this.open({ kind: "keys", title: this.#session.state.say("keys-title") });
  }

  /** Calls `work` until it is done. False if that was cancelled, or is no longer wanted. */
  async withProgress(title: string, work: () => Progress, isWanted: () => boolean) {
    let closed: AbortSignal | undefined;
    try {
      while (!closed?.aborted && isWanted()) {
        const sliceEnd = performance.now() + (closed ? SLICE_MS : UNNOTICED_MS);
        let progress = work();
        while (progress.share < 1 && performance.now() < sliceEnd) progress = work();
        if (progress.share === 1) return true;
        const dialog: Dialog = { kind: "progress", title, label: title, note: "", ...progress };
        if (closed) this.update(dialog);
        else {
          // The canvas behind the dialog may not have been drawn yet.
          this.#session.screen.redraw();
          closed = this.open(dialog);
        }
        await nextTask();
      }
      return false;
    } finally {
      if (closed && !closed.aborted) this.close();
    }
  }
}
