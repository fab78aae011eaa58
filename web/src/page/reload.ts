// The hash lags behind a run that is playing. This brings a reload back to the very moment.

import type { Panel } from "#wasm";
import type { Pace } from "../api";
import type { RunningLab } from "../running";
import { usualPace } from "../speed";
import type { Draft } from "../storage";
import { isInLesson, showsTraceFiles } from "../store/state";
import type { Address } from "./address";

const KEY = "raftlab";

/** What a page keeps in `sessionStorage` when it is left. */
interface Visit {
  address: string;
  /** The page may write its address while a reload of the one before is already under way. */
  earlierAddress?: string | undefined;
  saved: string;
  playing: boolean;
  speed: number;
  /** A visit that an earlier release has kept has none. */
  pace?: Pace;
  panel: Panel;
  manuscript?: Draft;
}

function restore({ session, actions }: RunningLab, visit: Visit): void {
  const { engine, store, screen } = session;
  engine.adopt(engine.prepare(visit.saved, true));
  actions.playback.choose(visit.pace ?? usualPace(visit.speed), visit.speed);
  store.set({ manuscript: visit.manuscript });
  if (visit.panel !== "logs") actions.panels.show(visit.panel);
  // A clicker's start button is F5, after which a lesson must not run off.
  if (visit.playing && isInLesson(engine)) engine.resume();
  else if (visit.playing) engine.play();
  screen.redraw();
}

function remember({ session: { engine, state } }: RunningLab, address: Address): void {
  if (state.failure || showsTraceFiles(state)) {
    sessionStorage.removeItem(KEY);
    return;
  }
  const visit: Visit = {
    address: location.href,
    earlierAddress: address.replaced,
    saved: engine.save(),
    playing: engine.playing,
    speed: state.speed,
    pace: state.pace,
    panel: engine.panel(),
    manuscript: state.manuscript,
  };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(visit));
  } catch {
    // The storage is full, and the hash has to do.
  }
}

/** False where there is no storage. */
export function surviveReload(running: RunningLab, address: Address): boolean {
  try {
    const storage = sessionStorage;
    const [navigation] = performance.getEntriesByType("navigation");
    const type = (navigation as PerformanceNavigationTiming)?.type;
    // Reading the storage waits for another process, which a first visit can spare itself.
    const isFirstVisit = type === "navigate";
    const visit: Visit | null = isFirstVisit ? null : JSON.parse(storage.getItem(KEY) ?? "null");
    const isSamePage =
      visit?.address === location.href ||
      (type === "reload" && visit?.earlierAddress === location.href);
    if (visit && isSamePage && !running.session.state.failure) restore(running, visit);
  } catch {
    return false;
  }
  addEventListener("pagehide", () => remember(running, address));
  return true;
}
