// Building DOM. Text only ever becomes text nodes, never markup.

type Child = Node | string | false | null | undefined;
type Props<T> = Partial<Omit<T, "style">> & { class?: string };

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  props: Props<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(props)) {
    // As attributes, which every browser and tool reads.
    const attribute = name.replace(/^aria(.*)/, (_, rest) => `aria-${rest.toLowerCase()}`);
    if (/^(class|role|aria-.*)$/.test(attribute)) element.setAttribute(attribute, String(value));
    else Object.assign(element, { [name]: value });
  }
  element.append(...children.filter((child) => typeof child === "string" || child instanceof Node));
  return element;
}

export function button(label: string, onclick: () => void, kind = "button"): HTMLButtonElement {
  return h("button", { type: "button", class: kind, onclick }, label);
}

/** A row of chips to pick some from, and a button that acts on them. */
export function picker(
  ids: string[],
  first: string[],
  label: string,
  allowed: (chosen: string[]) => boolean,
  act: (chosen: string[]) => void,
): HTMLElement {
  const picked = new Set(first);
  const chosen = () => ids.filter((id) => picked.has(id));
  const go = button(label, () => act(chosen()), "button strong");
  const toggle = (id: string) => () => {
    if (!picked.delete(id)) picked.add(id);
    mark();
  };
  const chips = ids.map((id) => button(id, toggle(id), "chip"));
  const mark = () => {
    for (const chip of chips) setAttribute(chip, "aria-pressed", `${picked.has(chip.textContent)}`);
    go.disabled = !allowed(chosen());
  };
  mark();
  return h("div", { class: "row" }, ...chips, go);
}

/** An SVG element. */
export function drawn(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** A filled path on a 24×24 grid. */
export const icon = (d: string) =>
  drawn("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, drawn("path", { d }));

// Writing even an unchanged value would make the browser lay the page out again in every frame.

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** `false` removes the attribute. */
export function setAttribute(element: Element, name: string, value: string | boolean): void {
  const text = value === true ? "" : value === false ? null : value;
  if (element.getAttribute(name) === text) return;
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}

export function place(element: HTMLElement, box: ArrayLike<number> | undefined): void {
  const [x, y, width, height] = Array.from(box ?? [], (length) => `calc(${length}*var(--unit))`);
  const style = `left:${x};top:${y};width:${width};height:${height}`;
  if (element.dataset.box !== style) element.dataset.box = element.style.cssText = style;
}

/**
 * Returns a function that fills `parent` afresh, but only when its `key` has changed. The keyboard
 * focus stays at the same place in the order.
 */
export function refiller(parent: HTMLElement): (key: unknown, build: () => Child[]) => void {
  let shown: string | undefined;
  const controls = () => [...parent.querySelectorAll<HTMLElement>("button, select, input")];
  return (key, build) => {
    const text = JSON.stringify(key);
    if (text === shown) return;
    shown = text;
    const focused = controls().findIndex((control) => control.matches(":focus"));
    parent.replaceChildren(...h("div", {}, ...build()).childNodes);
    if (focused >= 0) (controls()[focused] ?? controls().at(-1))?.focus();
  };
}
