// On a slide and in full screen, tabs and controls fade while the pointer is away or at rest, as in
// a video player. This only sets `data-idle`; idle.css says what fades and what holds it back.

import { isOnSlide } from "./fragments";

/** How long the controls stay after the pointer last moved, or a finger last touched. */
const AWAKE_MS = 3000;

/** `container` holds all that the element shows. Goes on until the signal is aborted. */
export function watchPointer(lab: HTMLElement, container: HTMLElement, signal: AbortSignal): void {
  // The browser's own full screen, as by F11, shows only in this query.
  const fullWindow = matchMedia("(display-mode: fullscreen)");
  let timer = 0;
  const rest = () => {
    const isFullScreen =
      lab.matches(":fullscreen") || (fullWindow.matches && lab.matches("[page]"));
    clearTimeout(timer);
    container.toggleAttribute("data-idle", isFullScreen || isOnSlide(lab));
  };
  const wake = () => {
    clearTimeout(timer);
    container.removeAttribute("data-idle");
    timer = setTimeout(rest, AWAKE_MS);
  };

  // A tap where a control cannot be seen only brings the controls back.
  let isBlindTap = false;
  const notePress = (event: PointerEvent) => {
    const [target] = event.composedPath();
    const isSeen = (target as Element).checkVisibility?.({ opacityProperty: true }) ?? true;
    isBlindTap = event.pointerType === "touch" && !isSeen;
  };
  const swallowClick = (event: Event) => {
    if (!isBlindTap) return;
    isBlindTap = false;
    event.preventDefault();
    event.stopPropagation();
  };
  lab.addEventListener("pointerdown", notePress, { signal, capture: true });
  lab.addEventListener("click", swallowClick, { signal, capture: true });

  const options = { signal, capture: true, passive: true };
  for (const type of ["pointermove", "pointerdown", "pointerup"]) {
    lab.addEventListener(type, wake, options);
  }
  // A finger leaves whenever it is lifted.
  lab.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && rest(), {
    signal,
  });
  lab.addEventListener("fullscreenchange", wake, { signal });
  fullWindow.addEventListener("change", wake, { signal });
  signal.addEventListener("abort", () => clearTimeout(timer));
  rest();
}
