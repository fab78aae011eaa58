// A button that opens a list below itself.

import { h, setAttribute } from "./dom";

export interface Menu {
  readonly element: HTMLElement;
  close(): void;
}

/** `fill` is called at each opening. */
export function menu(opener: HTMLButtonElement, fill: () => Node[]): Menu {
  const list = h("div", { class: "popup", hidden: true });
  const element = h("div", { class: "menu" }, opener, list);
  const outside = (event: Event) => {
    if (!event.composedPath().includes(element)) close();
  };
  const show = (open: boolean) => {
    list.hidden = !open;
    setAttribute(opener, "aria-expanded", String(open));
    if (open) document.addEventListener("pointerdown", outside, true);
    else document.removeEventListener("pointerdown", outside, true);
  };
  const close = () => {
    if (list.matches(":focus-within")) opener.focus();
    show(false);
  };
  show(false);
  opener.onclick = () => {
    if (list.hidden) list.replaceChildren(...fill());
    show(list.hidden === true);
  };
  element.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !element.contains(relatedTarget)) show(false);
  });
  element.onkeydown = (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1, Escape: 0 }[event.key];
    if (list.hidden || move === undefined) return;
    event.stopPropagation();
    event.preventDefault();
    const items = [...list.querySelectorAll("button")];
    const focused = items.findIndex((item) => item.matches(":focus"));
    if (move) items.at((focused + move) % items.length)?.focus();
    else close();
  };
  return { element, close };
}
