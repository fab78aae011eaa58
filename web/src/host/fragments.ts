// Gives a slide one empty fragment for each further step, so that the deck's own clicker, address,
// speaker view and printing all carry the step. It is read from their marks, never from events.

const REVEAL_SLIDE = ".reveal .slides section";
const MARP_SLIDE = "[data-marpit-svg]";
const MARP_STATE = "data-bespoke-marp-fragment";

/** Decks rewrite their address, and drop a fragment that is not there yet. */
let openedAt = globalThis.location?.hash ?? "";

interface Reveal {
  getCurrentSlide?(): Element;
  navigateFragment(index: number): void;
}

export const isOnSlide = (lab: Element) =>
  lab.closest(`${REVEAL_SLIDE},${MARP_SLIDE},.marpit,.slidev-page`) !== null;

export class Fragments {
  readonly #lab: HTMLElement;
  readonly #slide: Element;
  readonly #marp: boolean;
  readonly #observer: MutationObserver;
  readonly #moved: () => void;

  /** Gives nothing unless the element is on a slide of reveal.js or Marp. */
  static of(lab: HTMLElement, moved: () => void): Fragments | undefined {
    const slide = lab.closest(`${REVEAL_SLIDE},${MARP_SLIDE}`);
    return slide ? new Fragments(lab, slide, moved) : undefined;
  }

  private constructor(lab: HTMLElement, slide: Element, moved: () => void) {
    this.#lab = lab;
    this.#slide = slide;
    this.#marp = slide.matches(MARP_SLIDE);
    this.#moved = moved;
    this.#observer = new MutationObserver(moved);
    const attributeFilter = ["class", MARP_STATE];
    this.#observer.observe(lab, { subtree: true, attributeFilter });
    this.#observer.observe(slide, { attributeFilter });
  }

  stop(): void {
    this.#observer.disconnect();
  }

  /** Reports a move at once, for a caller who asks in the same instant in which the deck moved. */
  flush(): void {
    if (this.#observer.takeRecords().length) this.#moved();
  }

  /** They are the element's children, so they take no room, and a printed copy brings its own. */
  get #marks(): Element[] {
    return [...this.#lab.querySelectorAll("[data-raftlab-step]")];
  }

  /** How many of the fragments the deck has revealed. */
  get shown(): number {
    return this.#marks.filter((mark) => mark.matches(`.visible,[${MARP_STATE}=active]`)).length;
  }

  /** Whether the slide is the one on show. */
  get present(): boolean {
    return this.#slide.matches(".present,.bespoke-marp-active");
  }

  /** Paper and the speaker's previews show how a step ends. */
  get still(): boolean {
    return /print-pdf|receiver/.test(location.search) || this.#lab.closest(".pdf-page") !== null;
  }

  get #reveal(): Reveal | undefined {
    const reveal = (globalThis as { Reveal?: Reveal }).Reveal;
    return reveal?.getCurrentSlide?.() === this.#slide ? reveal : undefined;
  }

  /** Adds or removes fragments until there are that many. */
  fit(count: number): void {
    const marks = this.#marks;
    for (const mark of marks.slice(Math.max(0, count))) mark.remove();
    if (count <= marks.length) return;
    const passed = this.#slide.closest("section.past,.pdf-page");
    for (let made = marks.length; made < count; made++) {
      const mark = document.createElement("span");
      mark.dataset.raftlabStep = "";
      if (this.#marp) mark.dataset.marpitFragment = "";
      else mark.className = passed ? "fragment visible" : "fragment";
      this.#lab.append(mark);
    }
    // reveal.js writes `#/slide/row/fragment` or `#/name/fragment`.
    const fragment = openedAt.match(/^#\/(?:\d+\/\d+|[^\d/][^/]*)\/(\d+)$/)?.[1];
    if (fragment && this.#reveal) {
      openedAt = "";
      this.#reveal.navigateFragment(Number(fragment));
    }
  }

  /** Brings reveal.js along when the element's own controls have moved. */
  show(count: number): void {
    if (this.#marp || count === this.shown) return;
    const marks = this.#marks;
    const first = Number(marks[0]?.getAttribute("data-fragment-index") ?? Number.NaN);
    if (first >= 0) this.#reveal?.navigateFragment(first + count - 1);
    // A deck that was imported as a module is out of reach, but reads these at its next move.
    marks.forEach((mark, at) => {
      mark.classList.toggle("visible", at < count);
      mark.classList.toggle("current-fragment", at === count - 1);
    });
  }
}
