// Follows what the host page and the system do to an element, without polling.

import type { Viewer } from "./viewer";

/** A slide that fades in is still transparent when its class changes. */
const FADE_MS = 80;

const query = (feature: string) => matchMedia(`(${feature})`);
const DARK = "prefers-color-scheme: dark";
const CONTRAST = ["prefers-contrast: more", "forced-colors: active"];
const CALM = "prefers-reduced-motion: reduce";

export const THEMES = ["light", "dark", "high-contrast", "high-contrast-dark"] as const;

export function systemTheme(): string {
  const contrast = CONTRAST.some((feature) => query(feature).matches);
  return THEMES[Number(query(DARK).matches) + 2 * Number(contrast)] ?? "light";
}

export const wantsCalm = () => query(CALM).matches;

/** Returns the function that stops it. */
export function watch(lab: HTMLElement, viewer: Viewer): () => void {
  const { session } = viewer;
  const stop = new AbortController();
  const { signal } = stop;
  let [inView, timer] = [false, 0];
  const look = () => {
    // The neighbours of a fading slide are in view, but transparent.
    const opaque = () => lab.checkVisibility?.({ opacityProperty: true, visibilityProperty: true });
    session.visible = inView && !viewer.offSlide && opaque() !== false;
    // No observer reports that a slide's scale has changed.
    if (session.visible) viewer.fit();
  };
  const lookSoon = () => {
    if (!inView) return;
    timer ||= setTimeout(() => {
      timer = 0;
      look();
    }, FADE_MS);
  };
  const sizes = new ResizeObserver(() => viewer.fit());
  const sight = new IntersectionObserver((entries) => {
    inView = entries.at(-1)?.isIntersecting ?? true;
    look();
    lookSoon();
  });
  const ancestors = new MutationObserver(lookSoon);
  sizes.observe(lab);
  sight.observe(lab);
  for (let node: Node | null = lab; node; ) {
    ancestors.observe(node, { attributes: true });
    node = node instanceof ShadowRoot ? node.host : node.parentNode;
  }
  for (const type of ["transitionstart", "transitionend", "animationend", "change", "message"]) {
    addEventListener(type, lookSoon, { signal, capture: true });
  }
  // It may have been a panic, which the next frame will find out.
  addEventListener("error", () => session.wake(), { signal });
  // Zooming, and moving to a denser screen, show only as a resize of the window.
  addEventListener("resize", () => viewer.fit(), { signal });
  // Printing lays the page out anew, and runs no observer and no frame.
  matchMedia("print").addEventListener("change", () => viewer.fit(true), { signal });
  for (const feature of [DARK, ...CONTRAST, CALM]) {
    query(feature).addEventListener("change", () => viewer.follow(["theme"]), { signal });
  }
  return () => {
    for (const observer of [sizes, sight, ancestors]) observer.disconnect();
    stop.abort();
    clearTimeout(timer);
    session.visible = false;
  };
}
