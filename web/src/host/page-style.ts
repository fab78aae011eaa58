// Reads the surrounding page's colours and font, for `theme="host"`.
//
// The element paints no background then, so a gradient or an image simply shows through. The colour
// that is found here serves to choose colours that can be read on it, and to fill cards and menus.

import { hostTheme } from "#wasm";
import type { Font } from "../look";
import { MARP_SLIDE, REVEAL_SLIDE } from "./decks/slides";

/** Where the background cannot be known, it is taken to suit the text. */
const BEHIND_LIGHT_TEXT = "#181818";
const BEHIND_DARK_TEXT = "#ffffff";
/** A colour as the browser spells it in a computed style. */
const COLOR = /\b(?:rgba?|color|(?:ok)?l(?:ab|ch))\([^()]*\)/g;

/** The elements whose backgrounds may lie behind the element, nearest first. */
function* backdropsOf(lab: Element): Generator<Element> {
  for (let node: Node | null = lab; node; ) {
    if (node instanceof Element) yield* [node, ...separateBackgroundsOf(node)];
    node = node instanceof ShadowRoot ? node.host : node.parentNode;
  }
}

/** Decks paint a slide's background in elements that are not its ancestors. */
function separateBackgroundsOf(slide: Element): Element[] {
  if (slide.matches(MARP_SLIDE)) {
    const background = "[data-marpit-advanced-background=background]";
    // A picture that is set beside the content is not behind it.
    const picture = `${background}:not([data-marpit-advanced-background-split]) figure`;
    return [...slide.querySelectorAll(`${background},${picture}`)].reverse();
  }
  if (!slide.matches(REVEAL_SLIDE)) return [];
  const background =
    (slide as { slideBackgroundElement?: Element }).slideBackgroundElement ??
    slide.closest(".pdf-page")?.querySelector(".slide-background");
  if (!background) return [];
  return [...background.querySelectorAll(":scope > .slide-background-content"), background];
}

/** One pixel, on which the browser reads and mixes colours in any notation. */
let pixel: CanvasRenderingContext2D | null | undefined;

/** Paints over the pixel. Several colours are mixed evenly, as a gradient is on average. */
function paint(colors: string[]): void {
  pixel ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!pixel) return;
  for (const [nth, color] of colors.entries()) {
    pixel.globalAlpha = 1 / (nth + 1);
    pixel.fillStyle = color;
    pixel.fillRect(0, 0, 1, 1);
  }
}

function painted(): { rgb: number; isLight: boolean } {
  const [red = 0, green = 0, blue = 0] = pixel?.getImageData(0, 0, 1, 1).data ?? [];
  const isLight = 0.3 * red + 0.59 * green + 0.11 * blue > 128;
  return { rgb: (red << 16) | (green << 8) | blue, isLight };
}

/** The name by which the engine knows the page's two colours. */
export function themeOfPage(lab: Element): string {
  const { color } = getComputedStyle(lab);
  paint(["gray"]);
  paint([color]);
  const unknown = painted().isLight ? BEHIND_LIGHT_TEXT : BEHIND_DARK_TEXT;
  paint([unknown]);
  for (const backdrop of [...backdropsOf(lab)].reverse()) {
    const { backgroundColor, backgroundImage } = getComputedStyle(backdrop);
    paint([backgroundColor]);
    paint(backgroundImage.includes("url(") ? [unknown] : (backgroundImage.match(COLOR) ?? []));
  }
  const background = painted().rgb;
  paint([color]);
  return hostTheme(background, painted().rgb);
}

export function fontOfPage(lab: Element): Font {
  const loadedFaces = [...document.fonts].filter(({ status }) => status === "loaded").length;
  return { family: getComputedStyle(lab).fontFamily, loadedFaces };
}

/** Calls `changed`, at most once a frame, after anything that may have restyled the element. */
export function watchPageStyle(lab: Element, changed: () => void, signal: AbortSignal): void {
  let request = 0;
  const tellSoon = () => {
    request ||= requestAnimationFrame(() => {
      request = 0;
      changed();
    });
  };
  const mutations = new MutationObserver(tellSoon);
  for (const backdrop of backdropsOf(lab)) {
    mutations.observe(backdrop, { attributes: true, childList: true });
  }
  const anything = { attributes: true, childList: true, characterData: true, subtree: true };
  if (document.head) mutations.observe(document.head, anything);
  // A style sheet has arrived, or a colour has finished fading into another.
  for (const type of ["load", "transitionend"]) {
    document.addEventListener(type, tellSoon, { signal, capture: true });
  }
  // A media query may apply.
  addEventListener("resize", tellSoon, { signal });
  document.fonts.addEventListener("loadingdone", tellSoon, { signal });
  signal.addEventListener("abort", () => {
    mutations.disconnect();
    cancelAnimationFrame(request);
  });
}
