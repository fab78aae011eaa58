// Steps as fragments of reveal.js. Until their number is known the slide has far too many, so that
// an address, the speaker view or an early click can name any of them. The rest are then removed.

import type { Fragments } from "./deck";
import { addMarks, marksOf, RESERVE } from "./marks";
import { isPrinting, repeatPage } from "./reveal-print";

/** The marks have this attribute while their number is provisional. It survives a copy of the slide. */
const RESERVED = "data-raftlab-reserved";

/** Decks rewrite their address, and drop a fragment that is not there yet. */
let openedAt = globalThis.location?.hash ?? "";

interface Reveal {
  isReady(): boolean;
  isScrollView?(): boolean;
  getCurrentSlide(): Element;
  getIndices(): { h: number; v: number; f?: number };
  slide(h: number, v: number, f?: number): void;
  navigateFragment(index: number): void;
  syncFragments(slide: Element): void;
  layout(): void;
}

/** Nothing until it has started, and for a deck that was imported as a module. */
function runningDeck(): Reveal | undefined {
  const deck = (globalThis as { Reveal?: Reveal }).Reveal;
  return deck?.isReady?.() ? deck : undefined;
}

export class RevealFragments implements Fragments {
  printed: Promise<unknown> | undefined;

  readonly #lab: HTMLElement;
  readonly #slide: Element;
  readonly #moved: () => void;
  readonly #observer: MutationObserver;

  constructor(lab: HTMLElement, slide: Element, moved: () => void) {
    this.#lab = lab;
    this.#slide = slide;
    this.#moved = moved;
    this.#observer = new MutationObserver(() => {
      if (this.#isReserved && isPrinting()) this.reserve();
      moved();
    });
    const attributeFilter = ["class"];
    this.#observer.observe(lab, { subtree: true, attributeFilter });
    this.#observer.observe(slide, { attributeFilter });
    this.#observer.observe(document.documentElement, { attributeFilter });
  }

  stop(): void {
    this.#observer.disconnect();
  }

  flush(): void {
    if (this.#observer.takeRecords().length) this.#moved();
  }

  get shown(): number {
    return marksOf(this.#lab).filter((mark) => mark.matches(".visible")).length;
  }

  get present(): boolean {
    return this.#slide.matches(".present");
  }

  get still(): boolean {
    return /print-pdf|receiver/.test(location.search) || this.#lab.closest(".pdf-page") !== null;
  }

  get #isReserved(): boolean {
    return this.#lab.querySelector(`[${RESERVED}]`) !== null;
  }

  /** The deck, if it is on this slide. */
  get #deck(): Reveal | undefined {
    const deck = runningDeck();
    return deck?.getCurrentSlide() === this.#slide ? deck : undefined;
  }

  reserve(): void {
    // A copy of a slide brings its marks with it.
    if (marksOf(this.#lab).length && !this.#isReserved) return;
    // The print view makes a page of each fragment, so there one has to stand for all.
    this.#resize(isPrinting() ? 1 : RESERVE);
    for (const mark of marksOf(this.#lab)) mark.setAttribute(RESERVED, "");
  }

  fit(count: number): void {
    const wasReserved = this.#isReserved;
    const [first] = marksOf(this.#lab);
    const page = this.#lab.closest(".pdf-page");
    const isPageOfAllSteps = wasReserved && page && first?.matches(".current-fragment");
    const place = runningDeck()?.getIndices();
    for (const mark of marksOf(this.#lab)) mark.removeAttribute(RESERVED);
    this.#resize(Math.max(0, count));
    if (isPageOfAllSteps) this.printed = repeatPage(page, this.#lab);
    else if (wasReserved && place && !isPrinting()) this.#returnTo(place);
  }

  #resize(count: number): void {
    const marks = marksOf(this.#lab);
    for (const mark of marks.slice(count)) mark.remove();
    const last = marks.at(-1);
    const isBehindDeck = last
      ? last.matches(".visible:not(.current-fragment)")
      : this.#slide.closest("section.past,.pdf-page");
    const added = addMarks(this.#lab, count);
    for (const mark of added) mark.className = isBehindDeck ? "fragment visible" : "fragment";

    // If this script came after the deck, the deck has read its address without these fragments.
    // reveal.js writes `#/slide/row/fragment` or `#/name/fragment`.
    const fragment = openedAt.match(/^#\/(?:\d+\/\d+|[^\d/][^/]*)\/(\d+)$/)?.[1];
    if (fragment && added.length && !last && this.#deck) {
      openedAt = "";
      this.#deck.navigateFragment(Number(fragment));
    }
  }

  /** The slide has lost fragments, so the same number may now stand for another. */
  #returnTo({ h, v, f }: ReturnType<Reveal["getIndices"]>): void {
    const deck = runningDeck();
    deck?.syncFragments(this.#slide);
    // On a phone the deck scrolls, and each fragment takes a length of the page.
    const scrolls = deck?.isScrollView?.();
    if (scrolls) deck?.layout();
    if (scrolls || this.#deck) deck?.slide(h, v, f);
  }

  show(count: number): void {
    if (count === this.shown) return;
    const marks = marksOf(this.#lab);
    const first = Number(marks[0]?.getAttribute("data-fragment-index") ?? Number.NaN);
    if (first >= 0) this.#deck?.navigateFragment(first + count - 1);
    // A deck that was imported as a module is out of reach, but reads these at its next move.
    marks.forEach((mark, at) => {
      mark.classList.toggle("visible", at < count);
      mark.classList.toggle("current-fragment", at === count - 1);
    });
  }
}
