// The element's events: `stepchange`, `statechange` and `failure`.

import type { Engine } from "#wasm";
import type { LabState } from "../api";
import type { Privacy } from "../privacy";
import type { Session } from "../store/session";
import type { Failure } from "../store/state";
import type { Slide } from "./slide";

export function labState(engine: Engine): LabState {
  const { currentStep: step, steps, playing, detour, position } = engine;
  return { step, steps, playing, detour, position };
}

export function fire(lab: Element, type: string, detail: object): void {
  lab.dispatchEvent(new CustomEvent(type, { detail: { ...detail }, bubbles: true }));
}

/** Fires the events whenever the store has changed, also while the element is hidden. */
export function announceChanges(session: Session, slide: Slide, privacy: Privacy): void {
  const { lab, engine, screen } = session;
  let told: LabState | undefined;
  let wasWithheld = false;
  let toldFailure: Failure | undefined;

  const tellState = () => {
    if (!session.state.opened || screen.hasCrashed) return;
    // Which events fire must not depend on how a public run differs from a private one before it.
    const before = wasWithheld && !privacy.withheld ? undefined : told;
    wasWithheld = privacy.withheld;
    const now = labState(engine);
    if (JSON.stringify(before) === JSON.stringify(now)) return;
    told = now;
    if (before?.step !== now.step || before.steps !== now.steps) {
      slide.lead(now.step);
      fire(lab, "stepchange", now);
    }
    fire(lab, "statechange", now);
  };

  session.store.subscribe(({ failure }) => {
    const isNewFailure = failure && failure !== toldFailure;
    toldFailure = failure;
    if (isNewFailure) fire(lab, "failure", { message: failure.message });
    // A listener may call back into the element, which must not happen in the middle of a frame.
    queueMicrotask(tellState);
  });
}
