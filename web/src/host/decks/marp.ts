// Steps as fragments of Marp. It lists its fragments once, as it starts, and has no API but its
// address. So a script gets far too many, and the deck is sent on whenever it comes to a spare one.

import type { Fragments } from "./deck";
import { addMarks, marksOf, RESERVE } from "./marks";

const STATE = "data-bespoke-marp-fragment";
const CURRENT = "data-bespoke-marp-current-fragment";

export class MarpFragments implements Fragments {
  readonly #lab: HTMLElement;
  readonly #slide: Element;
  readonly #moved: () => void;
  readonly #observer: MutationObserver;
  /** How many of the marks stand for steps, once that is known. */
  #count: number | undefined;

  constructor(lab: HTMLElement, slide: Element, moved: () => void) {
    this.#lab = lab;
    this.#slide = slide;
    this.#moved = () => {
      this.#skipSpares();
      moved();
    };
    this.#observer = new MutationObserver(this.#moved);
    this.#observer.observe(lab, { subtree: true, attributeFilter: [STATE] });
    this.#observer.observe(slide, { attributeFilter: ["class"] });
  }

  stop(): void {
    this.#observer.disconnect();
  }

  flush(): void {
    if (this.#observer.takeRecords().length) this.#moved();
  }

  get shown(): number {
    const marks = marksOf(this.#lab).slice(0, this.#count);
    return marks.filter((mark) => mark.getAttribute(STATE) === "active").length;
  }

  get present(): boolean {
    return this.#slide.matches(".bespoke-marp-active");
  }

  get still(): boolean {
    return document.body.matches("[data-bespoke-view=next],[data-bespoke-view=overview]");
  }

  reserve(): void {
    this.#count = undefined;
    this.#add(RESERVE);
  }

  fit(count: number): void {
    this.#count = Math.max(0, count);
    this.#add(count);
    this.#skipSpares();
  }

  show(count: number): void {
    const [first] = marksOf(this.#lab);
    if (count === this.shown || !first?.hasAttribute(STATE)) return;
    this.#goTo(this.#slide, this.#fragments.indexOf(first) + count);
  }

  /** Those that the deck knows of. In its address they count from 1, and 0 is none. */
  get #fragments(): Element[] {
    return [...this.#slide.querySelectorAll(`[${STATE}]`)];
  }

  #add(count: number): void {
    for (const mark of addMarks(this.#lab, count)) mark.dataset.marpitFragment = "";
  }

  /** The deck comes to the first spare mark on its way forwards, and to the last on its way back. */
  #skipSpares(): void {
    if (this.#count === undefined || !this.present) return;
    const spares = marksOf(this.#lab).slice(this.#count);
    const current = spares.find((mark) => mark.hasAttribute(CURRENT));
    if (!current) return;
    const fragments = this.#fragments;
    const before = fragments.indexOf(spares[0] ?? current);
    const after = before + spares.length + 1;
    const slides = [...document.querySelectorAll(".bespoke-marp-slide")];
    const nextSlide = slides[slides.indexOf(this.#slide) + 1];
    const goesForward = current === spares[0];
    if (goesForward && after <= fragments.length) this.#goTo(this.#slide, after);
    else if (goesForward && nextSlide) this.#goTo(nextSlide, 0);
    else this.#goTo(this.#slide, before);
  }

  #goTo(slide: Element, fragment: number): void {
    const address = new URL(location.href);
    address.hash = `${[...document.querySelectorAll(".bespoke-marp-slide")].indexOf(slide) + 1}`;
    if (fragment) address.searchParams.set("f", `${fragment}`);
    else address.searchParams.delete("f");
    try {
      history.replaceState(history.state, "", address);
    } catch {
      // A sandboxed frame may not change its address, and then Marp cannot be moved from here.
      return;
    }
    dispatchEvent(new PopStateEvent("popstate"));
  }
}
