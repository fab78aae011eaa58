// Gives an element on a slide the height that the slide's other content leaves. It sizes a box in
// the element's shadow tree, so any height that the author gives the element itself still wins.

import { documentParsed } from "../tasks";
import { REVEAL_SLIDE, SLIDEV_SLIDE, slideOf } from "./decks/slides";

/** On a slide that is already full, the element still gets this share of the height. */
const LEAST_SHARE = 0.4;
/** An element with less than this share of the slide's width keeps its shape, if there is room. */
const FULL_WIDTH = 0.95;

const pixels = (element: Element, property: string) =>
  Number.parseFloat(getComputedStyle(element).getPropertyValue(property)) || 0;

/** In the slide's own pixels. A slide of reveal.js is only as high as its content. */
function heightOf(slide: HTMLElement): number {
  const deck = slide.matches(REVEAL_SLIDE) && slide.closest<HTMLElement>(".reveal");
  if (!deck) return slide.clientHeight;
  const configured = pixels(deck, "--slide-height");
  // In the scroll view, which a phone gets, the slide has the whole height of the screen.
  const screen = slide.closest(".scroll-page") && deck.closest(".reveal-viewport");
  if (screen) return (0.96 * screen.clientHeight) / (pixels(deck, "--slide-scale") || 1);
  if (!document.documentElement.matches(".print-pdf")) {
    return slide.closest(".slides")?.clientHeight ?? 0;
  }
  return configured || (slide.closest(".pdf-page")?.clientHeight ?? 0);
}

/** How high the box would have to be for its content. */
function neededBy(box: HTMLElement): number {
  // Content that spills out of a box is counted without the padding below it.
  const spills =
    box.scrollHeight > box.clientHeight && getComputedStyle(box).overflow === "visible";
  return box.scrollHeight + (spills ? pixels(box, "padding-bottom") : 0);
}

/** How far `buttons` reach into `frame` from its right and from below, in the frame's own pixels. */
function reachOf(buttons: Element | null | undefined, frame: HTMLElement | null) {
  const outer = frame?.getBoundingClientRect();
  const inner = buttons?.getBoundingClientRect();
  if (!frame || !outer?.width || !inner?.width) return { right: 0, bottom: 0 };
  const scale = outer.width / frame.offsetWidth;
  return { right: (outer.right - inner.left) / scale, bottom: (outer.bottom - inner.top) / scale };
}

/** How much of the slide's box the deck's own buttons would cover, and so hide the element's. */
function coveredOf(slide: HTMLElement, box: HTMLElement): { right: number; bottom: number } {
  if (!box.matches(REVEAL_SLIDE)) {
    const bar =
      document.querySelector(".bespoke-marp-osc") ??
      box.closest(".slidev-slide-container")?.querySelector("nav:has(.slidev-icon-btn)");
    const bottom = reachOf(bar, slide).bottom - pixels(box, "padding-bottom");
    return { right: 0, bottom: Math.max(0, bottom) };
  }
  const arrow = box.closest(".reveal")?.querySelector(".controls .navigate-left");
  const { right, bottom } = reachOf(arrow, box.closest(".slides"));
  const isInCorner = bottom > 0 && right > 0 && right < box.offsetWidth / 2;
  return { right: isInCorner ? Math.round(right) : 0, bottom: 0 };
}

/** Sizes all elements on the slide, and tells whether any has changed. */
function shareRoom(slide: HTMLElement): boolean {
  const height = heightOf(slide);
  if (!height || !slide.clientWidth) return false;
  const layout = slide.matches(SLIDEV_SLIDE) && slide.querySelector<HTMLElement>(".slidev-layout");
  const box = layout || slide;
  const labs = [...slide.querySelectorAll<HTMLElement>("raft-lab")];
  const sizers = labs.flatMap((lab) => lab.shadowRoot?.querySelector<HTMLElement>(".sizer") ?? []);
  const describe = () => `${sizers.map(({ style }) => style.cssText)}`;
  const before = describe();

  // Once the elements are higher than all else, the slide grows in proportion to them, whether
  // they stand in columns, above each other or in the middle. Two trials give that proportion.
  const neededWith = (trial: number) => {
    for (const { style } of sizers) style.cssText = `height:${trial}px`;
    return neededBy(box);
  };
  const needed = neededWith(2 * height);
  const growth = (neededWith(3 * height) - needed) / height;
  const fitting = growth > 0.1 ? 2 * height - (needed - height) / growth : height;
  const least = (LEAST_SHARE * height) / Math.max(growth, 1);
  const covered = coveredOf(slide, box);
  const room = Math.floor(Math.max(fitting - covered.bottom, least));

  const width = box.clientWidth - pixels(box, "padding-left") - pixels(box, "padding-right");
  for (const sizer of sizers) {
    sizer.style.cssText = "";
    const fills = sizer.offsetWidth >= FULL_WIDTH * width;
    sizer.style.cssText = `${fills ? "height" : "max-height"}:${room}px`;
    if (fills) sizer.style.setProperty("--covered-right", `${covered.right}px`);
  }
  return describe() !== before;
}

/** Does nothing unless the element is on a slide that is laid out. */
export function fitToSlide(lab: HTMLElement): void {
  const slide = slideOf(lab);
  // reveal.js centres a slide by its height, and measures that again when the window is resized.
  if (slide && shareRoom(slide) && slide.matches(REVEAL_SLIDE)) dispatchEvent(new Event("resize"));
}

/** Goes on until the signal is aborted. It needs no engine, since a deck prints without waiting. */
export async function keepFitted(lab: HTMLElement, signal: AbortSignal): Promise<void> {
  await documentParsed();
  const slide = slideOf(lab);
  if (!slide || signal.aborted) return;
  let request = 0;
  // An observer must not resize what it observes, so this waits for the next frame.
  const fitSoon = () => {
    request ||= requestAnimationFrame(() => {
      request = 0;
      fitToSlide(lab);
    });
  };
  const sizes = new ResizeObserver(fitSoon);
  const content = slide.querySelectorAll(":scope > *, .slidev-layout > *");
  for (const element of [slide, ...content]) sizes.observe(element);
  addEventListener("resize", fitSoon, { signal });
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    cancelAnimationFrame(request);
  });
  fitToSlide(lab);
}
