// reveal.js lays out its print view once, and does not wait for a script to load. Where it has made
// one page for all of a lesson's further steps, this makes the pages that it would have made.

import type { RaftLabElement } from "../../api";
import { marksOf } from "./marks";

/** reveal.js sets this class some frames before it makes the pages. */
export const isPrinting = () => document.documentElement.matches(".print-pdf");

const labsOn = (page: Element) => [...page.querySelectorAll<RaftLabElement>("raft-lab")];

/** The pages of slide 3 are numbered 3, 3.1, 3.2 and so on. */
function renumber(pages: Element): void {
  let slide = "";
  let fragment = 0;
  for (const label of pages.querySelectorAll(".slide-number-pdf")) {
    const [itsSlide = ""] = (label.textContent ?? "").split(".");
    fragment = itsSlide === slide ? fragment + 1 : 0;
    slide = itsSlide;
    label.textContent = fragment ? `${slide}.${fragment}` : slide;
  }
}

/**
 * `page` shows the first of the element's marks. Adds a page for each further one, or removes the
 * page if there are no marks. Settles once the new pages are drawn.
 */
export function repeatPage(page: Element, lab: HTMLElement): Promise<unknown> {
  const pages = page.parentElement;
  const nth = labsOn(page).indexOf(lab as RaftLabElement);
  const marks = marksOf(lab);
  const copies = marks.slice(1).map((_, extra) => {
    const copy = page.cloneNode(true) as Element;
    marksOf(labsOn(copy)[nth] ?? copy).forEach((mark, at) => {
      mark.classList.toggle("visible", at <= extra + 1);
      mark.classList.toggle("current-fragment", at === extra + 1);
    });
    return copy;
  });
  page.after(...copies);
  if (!marks.length) page.remove();
  if (pages) renumber(pages);
  return Promise.allSettled(copies.flatMap(labsOn).map(({ ready }) => ready));
}
