// Keeps a lesson's step and its slide's fragments together, whichever of them moves.

import type { Session } from "../store/session";
import { firstStep } from "./attributes";
import type { Fragments } from "./decks/deck";

export class Slide {
  readonly #session: Session;
  /** The element has other fragments, or none, each time that it is put into a document. */
  readonly #fragments: () => Fragments | undefined;
  /** Where the deck was when last seen. */
  #seen = { step: 0, isPresent: false };

  constructor(session: Session, fragments: () => Fragments | undefined) {
    this.#session = session;
    this.#fragments = fragments;
  }

  get hasFragments(): boolean {
    return this.#fragments() !== undefined;
  }

  /** Gives the slide one fragment for each step after the first. */
  recountSteps(): void {
    const { engine, lab, state } = this.#session;
    // Until the first script has opened or failed, the slide keeps its reserve.
    if (state.opened || state.failure) this.#fragments()?.fit(engine.steps - firstStep(lab));
  }

  /** Puts a lesson that has just been opened where the deck is. */
  join(): void {
    this.recountSteps();
    this.#seen = { step: 0, isPresent: false };
    this.follow();
  }

  /** Takes the deck back to the first step, for a lesson that the viewer has chosen. */
  restart(): void {
    this.#fragments()?.show(0);
    this.join();
  }

  /** Goes to the step that the deck's fragments stand for. */
  follow(): void {
    const { engine, lab, screen, state } = this.#session;
    const fragments = this.#fragments();
    if (!fragments || !engine.steps) return;
    const before = this.#seen;
    const step = firstStep(lab) + fragments.shown;
    const isPresent = fragments.present;
    this.#seen = { step, isPresent };

    const stayedOnSlide = isPresent && before.isPresent;
    const isThereAlready = stayedOnSlide && step === engine.currentStep;
    const deckHasMoved = step !== before.step || isPresent !== before.isPresent;
    if (isThereAlready || !deckHasMoved) return;

    const isEntering = isPresent && step === firstStep(lab) && !lab.hasAttribute("paused");
    const goesForward = stayedOnSlide ? step === before.step + 1 : isEntering;
    const plays = goesForward && !fragments.still && !state.look.isStill;
    this.#session.attempt(() => engine.goToStep(step, plays));
    // A slide that fades in must not show an old step, and a printed one never comes into view.
    if (isPresent || fragments.still) screen.redraw();
  }

  /** Brings the deck along when the element's own controls have moved to this step. */
  lead(step: number): void {
    const fragments = this.#fragments();
    if (step === this.#seen.step || !fragments?.present) return;
    fragments.show(Math.max(0, step - firstStep(this.#session.lab)));
  }
}
