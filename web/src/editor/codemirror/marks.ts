// Colours for tokens, and marks on whole lines. styles/editor.css gives the classes their looks.

import {
  type Extension,
  type Range,
  RangeSet,
  type RangeValue,
  StateEffect,
  type StateEffectType,
  StateField,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutterLineClass,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Grammar } from "../field";

/** A longer line stays plain, so that typing in it stays quick. */
export const MAX_LINE_LENGTH = 10_000;

const stepLine = Decoration.line({ class: "starts-step" });

/** Reads only the lines in view. A line's meaning does not depend on the lines before it. */
function colorsInView({ state, viewport }: EditorView, grammar: Grammar): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  const last = state.doc.lineAt(viewport.to).number;
  for (let number = state.doc.lineAt(viewport.from).number; number <= last; number++) {
    const line = state.doc.line(number);
    if (line.length > MAX_LINE_LENGTH) continue;
    const { tokens, startsStep } = grammar.highlight(line.text);
    if (startsStep) ranges.push(stepLine.range(line.from));
    for (const { kind, span } of tokens) {
      const mark = Decoration.mark({ class: `token-${kind}` });
      ranges.push(mark.range(line.from + span.from, line.from + span.to));
    }
  }
  return Decoration.set(ranges);
}

export function highlighting(grammar: Grammar): Extension {
  return ViewPlugin.define(
    (view) => ({
      colors: colorsInView(view, grammar),
      update({ docChanged, viewportChanged }: ViewUpdate) {
        if (docChanged || viewportChanged) this.colors = colorsInView(view, grammar);
      },
    }),
    { decorations: (plugin) => plugin.colors },
  );
}

/** Each takes an offset in the line to mark, or nothing to remove the mark. */
export const markCurrentLine = StateEffect.define<number | undefined>();
export const markFaultyLine = StateEffect.define<number | undefined>();

/** Holds `mark` on the line that `move` last named, and follows that line through edits. */
function markedLine<Mark extends RangeValue>(
  move: StateEffectType<number | undefined>,
  mark: Mark,
) {
  return StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.empty,
    update(marks, { effects, changes, newDoc }) {
      const effect = effects.findLast((it) => it.is(move));
      if (!effect) return marks.map(changes);
      if (effect.value === undefined || effect.value > newDoc.length) return RangeSet.empty;
      return RangeSet.of(mark.range(newDoc.lineAt(effect.value).from));
    },
  });
}

class CurrentLineMarker extends GutterMarker {
  override elementClass = "current";
}

const currentLine = markedLine<GutterMarker>(markCurrentLine, new CurrentLineMarker());
const faultyLine = markedLine(markFaultyLine, Decoration.line({ class: "bad" }));

export const lineMarks: Extension = [
  currentLine,
  faultyLine,
  gutterLineClass.from(currentLine),
  EditorView.decorations.from(faultyLine),
];
