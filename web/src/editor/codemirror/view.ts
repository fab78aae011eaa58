// The script field, built from CodeMirror. Reach this folder only through `createField`.

import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, lineNumbers, tooltips, type ViewUpdate } from "@codemirror/view";
import type { TextSpan } from "#wasm";
import { difference } from "../difference";
import type { Field, FieldContent, FieldOptions, Grammar } from "../field";
import { completion } from "./completion";
import { keepEventsInside, keys, scrollOnlyTheField, visiblePartOf } from "./embedding";
import { highlighting, lineMarks, markCurrentLine, markFaultyLine } from "./marks";

/** On the changes that `show` makes, which are not typing. */
const shown = Annotation.define<boolean>();

export class CodeMirrorField implements Field {
  readonly #view: EditorView;
  readonly #options: FieldOptions;
  /** CodeMirror ignores a resize just after an update, which leaves the numbers off their lines. */
  readonly #sizes = new ResizeObserver(() => this.#view.requestMeasure());
  /** What is on show. Joining a long document's lines for each comparison would be slow. */
  #content: FieldContent = { text: "", error: undefined, currentOffset: undefined };
  #keepsCaret = false;

  constructor(options: FieldOptions, grammar: Grammar) {
    const { parent, root, labels } = options;
    this.#options = options;
    this.#view = new EditorView({
      parent,
      root,
      extensions: [
        lintGutter(),
        lineNumbers(),
        lineMarks,
        highlighting(grammar),
        completion(grammar),
        keys(options.onHistory),
        scrollOnlyTheField,
        // A slide's transform would displace tooltips with a fixed position.
        tooltips({ position: "absolute", tooltipSpace: () => visiblePartOf(root.host) }),
        EditorView.lineWrapping,
        // With no other separator, the document is the very text that it was given.
        EditorState.lineSeparator.of("\n"),
        EditorView.clipboardInputFilter.of(grammar.normalize),
        EditorView.contentAttributes.of({ "aria-label": labels.field, tabindex: "0" }),
        EditorState.phrases.of({
          Completions: labels.completions,
          "Selection deleted": labels.selectionDeleted,
        }),
        EditorView.domEventHandlers({
          focus: () => queueMicrotask(() => this.#noteFocus()),
          paste: (event) => options.onPaste(event.clipboardData?.getData("text/plain") ?? ""),
          // The page opens a dropped file, so CodeMirror must not insert it as well.
          drop: (event) => Boolean(event.dataTransfer?.files.length),
        }),
        EditorView.updateListener.of((update) => this.#noteTyping(update)),
      ],
    });
    keepEventsInside(this.#view);
    this.#sizes.observe(this.#view.scrollDOM);
  }

  show(content: FieldContent): void {
    const view = this.#view;
    const before = this.#content;
    const { text, error, currentOffset } = content;
    this.#content = content;

    const isNewText = text !== before.text;
    if (isNewText) {
      const changes = difference(before.text, text);
      const endOfChange = { anchor: changes.from + changes.insert.length };
      const selection = this.#keepsCaret ? undefined : endOfChange;
      const scrollIntoView = view.hasFocus;
      view.dispatch({ changes, selection, scrollIntoView, annotations: shown.of(true) });
    }
    if (error?.span !== before.error?.span) {
      const diagnostics: Diagnostic[] = error?.span
        ? [{ ...error.span, severity: "error", message: error.message }]
        : [];
      const effects = markFaultyLine.of(error?.span?.from);
      // The error's message takes room from the field, and must not cover the caret.
      const scrollIntoView = view.hasFocus && diagnostics.length > 0;
      view.dispatch(setDiagnostics(view.state, diagnostics), { effects, scrollIntoView });
    }
    if (isNewText || currentOffset !== before.currentOffset) {
      view.dispatch({ effects: markCurrentLine.of(currentOffset) });
      if (currentOffset !== undefined && !view.hasFocus) this.reveal(currentOffset);
    }
  }

  select({ from, to }: TextSpan): void {
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  }

  reveal(offset: number): void {
    const within = Math.min(offset, this.#view.state.doc.length);
    this.#view.dispatch({ effects: EditorView.scrollIntoView(within) });
  }

  destroy(): void {
    this.#sizes.disconnect();
    this.#view.destroy();
  }

  /** The text may catch up with the run at this moment. The caret stays where it was clicked. */
  #noteFocus(): void {
    this.#keepsCaret = true;
    this.#options.onFocus();
    this.#keepsCaret = false;
  }

  #noteTyping({ docChanged, transactions, state }: ViewUpdate): void {
    if (!docChanged || transactions.some((it) => it.annotation(shown))) return;
    const text = state.doc.toString();
    this.#content = { ...this.#content, text };
    this.#options.onType(text, state.selection.main.head);
  }
}
