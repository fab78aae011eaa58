// Steps as clicks of Slidev. It keeps a slide's clicks in a reactive object that it offers only to
// Vue components, so this looks for that object in Vue's tree. Where it is not found, or the author
// binds `step` to `$clicks`, the element leaves the clicks alone.

import type { Fragments } from "./deck";
import { SLIDEV_SLIDE } from "./slides";

/** Slidev's `ClicksContext`, as far as it is needed here. */
interface Clicks {
  current: number;
  readonly isMounted: boolean;
  /** The last click that each element needs. The slide has as many as the highest of these. */
  readonly maxMap: Map<unknown, number>;
}

interface Component {
  props: { clicksContext?: Clicks; renderContext?: string };
  subTree?: VueNode;
  proxy: { $watch(read: () => unknown, changed: () => void): (() => void) | undefined };
}

interface VueNode {
  el?: Node;
  component?: Component;
  children?: unknown;
  suspense?: { activeBranch?: VueNode };
}

/** The component that has rendered this slide, and holds its clicks. */
function wrapperOf(slide: Element, node: VueNode | undefined): Component | undefined {
  if (!node) return;
  const { component, suspense, children } = node;
  if (component?.props.clicksContext && component.subTree?.el === slide) return component;
  const inner = component?.subTree ?? suspense?.activeBranch;
  for (const child of inner ? [inner] : Array.isArray(children) ? children : []) {
    const wrapper = wrapperOf(slide, child);
    if (wrapper) return wrapper;
  }
}

class SlidevClicks implements Fragments {
  readonly #lab: HTMLElement;
  readonly #slide: HTMLElement;
  readonly #wrapper: Component;
  readonly #observer: MutationObserver;
  readonly #unwatch: (() => void) | undefined;
  #count: number | undefined;

  constructor(lab: HTMLElement, slide: HTMLElement, wrapper: Component, moved: () => void) {
    this.#lab = lab;
    this.#slide = slide;
    this.#wrapper = wrapper;
    const update = () => {
      if (this.#count !== undefined) this.fit(this.#count);
      moved();
    };
    const read = () => `${[this.#clicks?.current, this.#clicks?.isMounted, this.#before]}`;
    this.#unwatch = wrapper.proxy.$watch(read, update);
    // Slidev hides a slide by its style.
    this.#observer = new MutationObserver(moved);
    this.#observer.observe(slide, { attributeFilter: ["style"] });
  }

  stop(): void {
    this.#unwatch?.();
    this.#observer.disconnect();
    this.#clicks?.maxMap.delete(this.#lab);
  }

  /** Vue reports a move in a microtask of its own. */
  flush(): void {}

  get #clicks(): Clicks | undefined {
    return this.#wrapper.props.clicksContext;
  }

  /** The steps come after the slide's own clicks, and after those of the elements before this one. */
  get #before(): number {
    const labs: unknown[] = [...this.#slide.querySelectorAll("raft-lab")];
    const later = labs.slice(labs.indexOf(this.#lab));
    const others = [...(this.#clicks?.maxMap ?? [])].filter(([owner]) => !later.includes(owner));
    return Math.max(0, ...others.map(([, last]) => last));
  }

  get shown(): number {
    const current = this.#clicks?.current ?? 0;
    return Math.min(Math.max(0, current - this.#before), this.#count ?? 0);
  }

  get present(): boolean {
    return this.#slide.style.display !== "none";
  }

  get still(): boolean {
    const isPreview = !["slide", "presenter"].includes(this.#wrapper.props.renderContext ?? "");
    return isPreview || this.#lab.closest(".print, .print-slide-container") !== null;
  }

  /** Slidev takes a click that the slide does not have out of its address. */
  reserve(): void {
    const named = location.href.match(/[?&]clicks=(\d+)/)?.[1];
    this.#clicks?.maxMap.set(this.#lab, Number(named ?? 0));
  }

  fit(count: number): void {
    const clicks = this.#clicks;
    this.#count = Math.max(0, count);
    // The slide's own clicks are not known before it is mounted.
    if (!clicks?.isMounted) this.reserve();
    else clicks.maxMap.set(this.#lab, this.#before + this.#count);
  }

  show(count: number): void {
    const clicks = this.#clicks;
    if (clicks && count !== this.shown && !this.still) clicks.current = this.#before + count;
  }
}

export function slidevClicks(lab: HTMLElement, moved: () => void): Fragments | undefined {
  const slide = lab.closest<HTMLElement>(SLIDEV_SLIDE);
  if (!slide || lab.hasAttribute("step")) return;
  const app = lab.closest<Element & { _vnode?: VueNode }>("[data-v-app], #app");
  const wrapper = wrapperOf(slide, app?._vnode);
  return wrapper && new SlidevClicks(lab, slide, wrapper, moved);
}
