// Undo and redo. CodeMirror's own history would not do: going back can lead to another script,
// which must not be saved over this one's draft.

const MAX_VERSIONS = 200;

export interface Version {
  text: string;
  /** Equal for all versions of one script. */
  scriptId: number;
}

export class History {
  readonly #past: Version[] = [];
  readonly #future: Version[] = [];

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Call with the present version, before it is changed. */
  remember(version: Version): void {
    if (version.text && version.text !== this.#past.at(-1)?.text) this.#past.push(version);
    if (this.#past.length > MAX_VERSIONS) this.#past.shift();
    this.#future.length = 0;
  }

  undo(present: Version): Version | undefined {
    if (this.canUndo) this.#future.push(present);
    return this.#past.pop();
  }

  redo(present: Version): Version | undefined {
    if (this.canRedo) this.#past.push(present);
    return this.#future.pop();
  }
}

/** Tells which of the two a key asks for. The editor answers it wherever the focus is. */
export function historyKey(event: KeyboardEvent): "undo" | "redo" | undefined {
  if (!event.ctrlKey && !event.metaKey) return undefined;
  const key = event.key.toLowerCase();
  if (key === "z") return event.shiftKey ? "redo" : "undo";
  return key === "y" ? "redo" : undefined;
}
