// The one dialog that can be open, and long work that shows its progress there.

import { inSlices, type Progress, type Waiter } from "../tasks";
import type { Session } from "./session";
import type { Dialog } from "./state";

/** Work that is over within this time opens no dialog. */
const UNNOTICED_MS = 150;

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

  inviteTrace(): void {
    this.open({ kind: "trace", title: this.#session.state.say("report-door") });
  }

  /** Calls `work` until it is done. False if that was cancelled, or is no longer wanted. */
  withProgress(title: string, work: () => Progress, isWanted: () => boolean): Promise<boolean> {
    return this.watch({ title }, isWanted, (waiter) => inSlices(work, waiter));
  }

  /** Shows a task's progress if it takes long. `stop` is the label of the button that ends it. */
  async watch<Result>(
    { title, stop }: { title: string; stop?: string },
    isWanted: () => boolean,
    task: (waiter: Waiter) => Promise<Result>,
  ): Promise<Result> {
    let closed: AbortSignal | undefined;
    const onProgress = (progress: Progress) => {
      const dialog: Dialog = { kind: "progress", title, label: title, stop, note: "", ...progress };
      if (closed) return this.update(dialog);
      // The canvas behind the dialog may not have been drawn yet.
      this.#session.screen.redraw();
      closed = this.open(dialog);
    };
    try {
      return await task({
        patienceMs: UNNOTICED_MS,
        isWanted: () => !closed?.aborted && isWanted(),
        onProgress,
      });
    } finally {
      if (closed && !closed.aborted) this.close();
    }
  }
}
