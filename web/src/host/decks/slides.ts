// How to know a slide of each deck. Quarto's are those of reveal.js.

export const REVEAL_SLIDE = ".reveal .slides section";
export const MARP_SLIDE = "[data-marpit-svg]";
export const SLIDEV_SLIDE = ".slidev-page";

const ANY_SLIDE = `${REVEAL_SLIDE},${MARP_SLIDE} section,.marpit section,${SLIDEV_SLIDE}`;

/** The box that holds the content of the element's slide. */
export const slideOf = (lab: Element) => lab.closest<HTMLElement>(ANY_SLIDE);

/** Whether the slide's own heading says what the element shows. Two elements need their titles. */
export function isUnderHeading(lab: Element): boolean {
  const slide = slideOf(lab);
  if (slide?.querySelectorAll("raft-lab").length !== 1) return false;
  const headings = [...slide.querySelectorAll("h1, h2, h3, h4, h5, h6")];
  return headings.some((heading) => heading.textContent?.trim() && !heading.closest(".notes"));
}
