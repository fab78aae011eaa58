// The field in which a script is typed. CodeMirror stays behind this interface.

import type { LineHighlight, Suggestions, TextSpan } from "#wasm";

/** All that the field knows of the script language. */
export interface Grammar {
  highlight(line: string): LineHighlight;
  /** `typed` is a line up to the caret. */
  suggest(typed: string): Suggestions;
  /** Makes pasted text end its lines where the parser does. */
  normalize(text: string): string;
}

export interface FieldOptions {
  parent: HTMLElement;
  /** CodeMirror adopts its styles there. In a document it would need an inline style sheet. */
  root: ShadowRoot;
  /** For screen readers. */
  labels: { field: string; completions: string; selectionDeleted: string };
  onType(text: string, caret: number): void;
  /** True if the page has taken the text, which then stays out of the field. */
  onPaste(text: string): boolean;
  onFocus(): void;
  onHistory(action: "undo" | "redo"): void;
}

export interface FieldContent {
  text: string;
  error: { message: string; span?: TextSpan } | undefined;
  /** Where the line starts that the run has reached. */
  currentOffset: number | undefined;
}

export interface Field {
  /** Changes only what differs. Without the focus, scrolls to the line that the run has reached. */
  show(content: FieldContent): void;
  /** Takes the focus too. */
  select(span: TextSpan): void;
  /** Scrolls to an offset. */
  reveal(offset: number): void;
  /** Removes it, with its listeners on the window and the document. */
  destroy(): void;
}
