// Makes the field a good guest on a slide: the deck does not see the typing, a clicker still turns
// the slides, and the page around the field is never scrolled by the run.

import { standardKeymap } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, type KeyBinding, keymap, type Rect } from "@codemirror/view";
import { historyKey } from "../history";

/** A presenter's clicker sends PageUp and PageDown. */
const isClickerKey = (key = "") => key.startsWith("Page");

export const isForTheField = (binding: KeyBinding) => !isClickerKey(binding.key);

function leave(view: EditorView): boolean {
  view.contentDOM.blur();
  return true;
}

export function keys(onHistory: (action: "undo" | "redo") => void): Extension {
  const answer = (action: "undo" | "redo" | undefined) => {
    if (action) onHistory(action);
    return action !== undefined;
  };
  return [
    EditorView.domEventHandlers({
      keydown: (event) => answer(historyKey(event)),
      // These come from the browser's Edit menu, and from a phone's gestures.
      beforeinput({ inputType }) {
        if (inputType === "historyUndo") return answer("undo");
        return inputType === "historyRedo" && answer("redo");
      },
    }),
    keymap.of([{ key: "Escape", run: leave }, ...standardKeymap.filter(isForTheField)]),
  ];
}

export function keepEventsInside(view: EditorView): void {
  for (const type of ["keydown", "keyup", "keypress"] as const) {
    view.dom.addEventListener(type, (event) => {
      // An input method turns its pages of candidates with the same keys.
      if (isClickerKey(event.key) && !event.isComposing) leave(view);
      else event.stopPropagation();
    });
  }
  // Selecting text is no swipe, and placing the caret is no click on the slide.
  for (const type of ["pointerdown", "mousedown", "touchstart", "click"]) {
    view.dom.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
}

/** CodeMirror would scroll every ancestor. That is right only for the caret of someone typing. */
export const scrollOnlyTheField = EditorView.scrollHandler.of((view, range) => {
  if (view.hasFocus) return false;
  const line = view.lineBlockAt(range.head);
  const box = view.scrollDOM.getBoundingClientRect();
  const above = view.documentTop + line.top - box.top;
  const below = view.documentTop + line.bottom + view.defaultLineHeight - box.bottom;
  view.scrollDOM.scrollTop += Math.min(above, Math.max(below, 0)) / view.scaleY;
  return true;
});

/** The part of an element that is in the window, and not behind a phone's keyboard. */
export function visiblePartOf(element: Element): Rect {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const windowTop = visualViewport?.offsetTop ?? 0;
  const windowBottom = windowTop + (visualViewport?.height ?? innerHeight);
  return {
    left: Math.max(left, 0),
    right: Math.min(right, innerWidth),
    top: Math.max(top, windowTop),
    bottom: Math.min(bottom, windowBottom),
  };
}
