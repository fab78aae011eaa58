// Follows what the host page and the system do to an element, without polling.

import type { Screen } from "../store/screen";
import { onSystemChange } from "./system";

/** A slide that fades in is still transparent when its class changes. */
const FADE_MS = 80;

/** Anything that may mean that a deck has shown or hidden a slide. */
const SLIDE_EVENTS = ["transitionstart", "transitionend", "animationend", "change", "message"];

export interface Watched {
  lab: HTMLElement;
  screen: Screen;
  /** A deck has said that the slide with this frame is not on show. */
  isOffSlide(): boolean;
  onSystemChange(): void;
}

function* ancestorsOf(lab: Node): Generator<Node> {
  for (let node: Node | null = lab; node; ) {
    yield node;
    node = node instanceof ShadowRoot ? node.host : node.parentNode;
  }
}

function watchVisibility({ lab, screen, isOffSlide }: Watched, signal: AbortSignal): void {
  let isInView = false;
  let timer = 0;
  const look = () => {
    // The neighbours of a fading slide are in view, but transparent.
    const isOpaque = () =>
      lab.checkVisibility?.({ opacityProperty: true, visibilityProperty: true });
    screen.isVisible = isInView && !isOffSlide() && isOpaque() !== false;
    // No observer reports that a slide's scale has changed.
    if (screen.isVisible) screen.fit();
  };
  const lookSoon = () => {
    if (!isInView) return;
    timer ||= setTimeout(() => {
      timer = 0;
      look();
    }, FADE_MS);
  };

  const intersections = new IntersectionObserver((entries) => {
    isInView = entries.at(-1)?.isIntersecting ?? true;
    look();
    lookSoon();
  });
  intersections.observe(lab);
  const mutations = new MutationObserver(lookSoon);
  for (const node of ancestorsOf(lab)) mutations.observe(node, { attributes: true });
  for (const type of SLIDE_EVENTS) addEventListener(type, lookSoon, { signal, capture: true });

  signal.addEventListener("abort", () => {
    intersections.disconnect();
    mutations.disconnect();
    clearTimeout(timer);
    screen.isVisible = false;
  });
}

function watchSize({ lab, screen }: Watched, signal: AbortSignal): void {
  const sizes = new ResizeObserver(() => screen.fit());
  sizes.observe(lab);
  signal.addEventListener("abort", () => sizes.disconnect());
  // Zooming, and moving to a denser screen, show only as a resize of the window.
  addEventListener("resize", () => screen.fit(), { signal });
  // Printing lays the page out anew, and runs no observer and no frame.
  matchMedia("print").addEventListener("change", () => screen.redraw(), { signal });
}

/** Goes on until the signal is aborted. */
export function watchSurroundings(watched: Watched, signal: AbortSignal): void {
  watchVisibility(watched, signal);
  watchSize(watched, signal);
  onSystemChange(watched.onSystemChange, signal);
  // An error may have been a panic, which the next frame will find out.
  addEventListener("error", () => watched.screen.wake(), { signal });
}
