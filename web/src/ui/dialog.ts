// A dialog inside the element's box. A modal <dialog> would escape a scaled slide and stop its deck.

import type { Session } from "../session";
import { button, h } from "./dom";

export interface Dialog {
  readonly element: HTMLElement;
  /** The signal tells when it is closed or replaced. */
  open(title: string, content: (Node | false)[], closeLabel?: string): AbortSignal;
  close(): void;
}

export function dialog({ say }: Session): Dialog {
  const element = h("div", { class: "veil", hidden: true });
  let showing: AbortController | undefined;
  let opener: HTMLElement | null | undefined;
  const show = (open: boolean) => {
    showing?.abort();
    element.hidden = !open;
    for (const part of element.parentElement?.children ?? []) {
      if (part !== element) part.toggleAttribute("inert", open);
    }
  };
  const close = () => {
    show(false);
    element.replaceChildren();
    opener?.focus();
  };
  element.onpointerdown = ({ target }) => {
    // A stray click must not throw away a film that is half made.
    if (target === element && !element.querySelector("progress")) close();
  };
  return {
    element,
    close,
    open(title, content, closeLabel = say("dialog.close")) {
      // Only the keyboard leaves a focus to come back to.
      if (element.hidden) opener = element.parentElement?.querySelector<HTMLElement>(":focus");
      show(true);
      showing = new AbortController();
      const top = h("div", { class: "top" }, h("h2", {}, title), button(closeLabel, close));
      const props = { class: "dialog", role: "dialog", ariaLabel: title, tabIndex: -1 };
      const box = h("div", props, top, ...content);
      element.replaceChildren(box);
      box.focus({ preventScroll: true });
      return showing.signal;
    },
  };
}
