// A button that opens a list below itself.

import { button, h, icon, setAttribute } from "./dom";

export const heading = (text: string) => h("p", { class: "heading" }, text);

export function item(label: string, action: () => unknown, current = false): HTMLElement {
  const entry = button(label, action, "item");
  setAttribute(entry, "aria-current", current && "true");
  return entry;
}

export function iconMenu(label: string, path: string, fill: () => Node[]): HTMLElement {
  const props = { type: "button", class: "icon", title: label, ariaLabel: label } as const;
  return menu(h("button", props, icon(path)), fill);
}

/** `fill` is called at each opening. */
export function menu(opener: HTMLButtonElement, fill: () => Node[]): HTMLElement {
  const list = h("div", { class: "popup", hidden: true });
  const element = h("div", { class: "menu" }, opener, list);
  const outside = (event: Event) => {
    if (!event.composedPath().includes(element)) close();
  };
  const show = (open: boolean) => {
    list.hidden = !open;
    setAttribute(opener, "aria-expanded", String(open));
    for (const type of ["pointerdown", "keydown"]) {
      if (open) document.addEventListener(type, outside, true);
      else document.removeEventListener(type, outside, true);
    }
  };
  const close = () => {
    if (list.matches(":focus-within")) opener.focus();
    show(false);
  };
  show(false);
  // Before the item acts, so that a dialog knows where the focus came from.
  list.addEventListener(
    "click",
    ({ target }) => (target as Element).matches(".item") && close(),
    true,
  );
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
  return element;
}
