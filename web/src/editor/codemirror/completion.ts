// The list of keywords at the caret. Nothing in it is selected until an arrow key is pressed, so
// Enter makes a new line for someone who types on without looking.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  completionKeymap,
  completionStatus,
  insertCompletionText,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Grammar } from "../field";
import { isForTheField } from "./embedding";
import { MAX_LINE_LENGTH } from "./marks";

export function completion(grammar: Grammar): Extension {
  const suggestionsAt = (state: EditorState, caret: number) => {
    const line = state.doc.lineAt(caret);
    const typed = line.text.slice(0, caret - line.from);
    if (typed.length > MAX_LINE_LENGTH) return { from: caret, words: [], isBlank: false };
    const { from, words } = grammar.suggest(typed);
    return { from: line.from + from, words, isBlank: typed.trim() === "" };
  };

  const source = ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
    const { from, words, isBlank } = suggestionsAt(state, pos);
    if (!words.length || (isBlank && !explicit)) return null;
    const options = words.map((word) => ({ label: word, apply: `${word} ` }));
    return {
      from,
      options,
      filter: false,
      getMatch: () => [0, pos - from],
      // Without this, the open list ignores clicks and arrows for a moment after each key.
      update: (_result, _from, _to, context) => source(context),
    };
  };

  /** Does not wait for the list to open. With no word begun, Tab leaves the field as usual. */
  const completeBegunWord = (view: EditorView) => {
    const { state } = view;
    if (!completionStatus(state)) return false;
    const caret = state.selection.main.head;
    const { from, words } = suggestionsAt(state, caret);
    if (!words.length || from === caret) {
      // Or the focus would go to the list.
      closeCompletion(view);
      return false;
    }
    view.dispatch(insertCompletionText(state, `${words[0]} `, from, caret));
    return true;
  };

  return [
    autocompletion({
      override: [source],
      selectOnOpen: false,
      defaultKeymap: false,
      icons: false,
      interactionDelay: 0,
      activateOnCompletion: () => true,
    }),
    // The arrow keys scroll a long list, but accessibility checkers want whatever scrolls to be focusable.
    EditorView.updateListener.of(({ view }) => {
      view.dom.querySelector("[role=listbox]:not([tabindex])")?.setAttribute("tabindex", "0");
    }),
    Prec.high(
      keymap.of([
        { key: "Tab", run: (view) => acceptCompletion(view) || completeBegunWord(view) },
        ...completionKeymap.filter(isForTheField),
      ]),
    ),
  ];
}
