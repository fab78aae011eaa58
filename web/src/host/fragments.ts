// Gives a slide one empty fragment for each further step, so that the deck's own clicker, address,
// speaker view and printing all carry the step. It is read from the deck's state, never from events.
//
// A deck counts its fragments as it starts, and a script's steps are known only once the script has
// been fetched and run. Each file in decks/ says how its deck gets over that wait.

import type { Fragments } from "./decks/deck";
import { MarpFragments } from "./decks/marp";
import { RevealFragments } from "./decks/reveal";
import { MARP_SLIDE, REVEAL_SLIDE, slideOf } from "./decks/slides";
import { slidevClicks } from "./decks/slidev";

export const isOnSlide = (lab: Element) => slideOf(lab) !== null;

/** Nothing unless the element is on a slide. `moved` is called whenever the deck may have moved. */
export function fragmentsOf(lab: HTMLElement, moved: () => void): Fragments | undefined {
  const slide = lab.closest(`${REVEAL_SLIDE},${MARP_SLIDE}`);
  if (!slide) return slidevClicks(lab, moved);
  const Deck = slide.matches(MARP_SLIDE) ? MarpFragments : RevealFragments;
  return new Deck(lab, slide, moved);
}
