// The page's hash sets the element's attributes, and follows what the viewer does.

import { hashOf, optionsOf } from "../export/snippets";
import { ATTRIBUTES } from "../host/attributes";
import { pack } from "../link";
import type { RunningLab } from "../running";
import { SOURCES } from "../source";
import { showsTraceFiles } from "../store/state";
import { readHash, setFromOutside } from "./hash";

/** How long to wait with the new address after an action, and while the run merely plays. */
const SETTLE_MS = 200;
const PLAYING_MS = 2000;

export class Address {
  readonly #running: RunningLab;
  /** A saved page brings attributes of its own, which hold while the hash names no source. */
  readonly #ownAttributes: Map<string, string | null>;
  #hash = new URLSearchParams();
  /** What the address stands for at present. */
  #written = "";
  #timer = 0;
  /** Counts the writes, so that each gives way to any later one. */
  #writes = 0;
  /** The address that the latest write took the place of. */
  replaced: string | undefined;

  /** Sets the attributes from the hash. */
  constructor(running: RunningLab) {
    const { lab } = running.session;
    this.#running = running;
    this.#ownAttributes = new Map(ATTRIBUTES.map((name) => [name, lab.getAttribute(name)]));
    this.#read();
  }

  /** `survivesReload` says that a reload does not depend on the address. */
  keepCurrent(survivesReload: boolean): void {
    const { lab, engine } = this.#running.session;
    const writeSoon = () => this.#writeIn(SETTLE_MS);
    this.#written = this.#describe();
    addEventListener("hashchange", () => this.#running.attributes.follow(this.#read(), true));
    for (const type of ["pointerup", "click", "keyup", "input", "stepchange"]) {
      addEventListener(type, writeSoon, true);
    }
    // Each new address enters the browser's history, so merely playing on writes as few as it can.
    lab.addEventListener("statechange", () => {
      if (!engine.playing) writeSoon();
      else if (!survivesReload && !this.#timer) this.#writeIn(PLAYING_MS);
    });
  }

  /** Returns the names that have changed. */
  #read(): string[] {
    const before = this.#hash;
    const hash = readHash();
    const namesSource = SOURCES.some((name) => hash.has(name));
    for (const [name, own] of this.#ownAttributes) {
      setFromOutside(this.#running.session.lab, name, hash.get(name) ?? (namesSource ? null : own));
    }
    this.#hash = hash;
    this.replaced = undefined;
    return ATTRIBUTES.filter((name) => before.get(name) !== hash.get(name));
  }

  #describe(): string {
    const { session } = this.#running;
    return `${session.engine.save()}${session.engine.playing}${hashOf(optionsOf(session))}`;
  }

  #writeIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = 0;
      // Some frames may not change their address, and some runs are too large for one.
      this.#write().catch(() => {});
    }, delay);
  }

  async #write(): Promise<void> {
    const { session, actions } = this.#running;
    const { engine, state } = session;
    // A parent can test guesses at its frame's address, and can make the frame load it again.
    if (actions.open.privacy.withheld || state.failure) return;
    // An address enters the history, which a browser may sync, so a trace stays out of it.
    if (showsTraceFiles(state)) return;
    const description = this.#describe();
    if (description === this.#written) return;
    this.#written = description;
    const write = ++this.#writes;
    const options = { ...optionsOf(session), paused: !engine.playing };
    const lesson = (engine.playing || engine.atStepEnd) && engine.lessonOnShow();
    const parts = lesson
      ? { lesson, step: engine.currentStep, ...options }
      : { ...options, run: await pack(engine.save(), state.say) };
    const isRetyped = `${readHash()}` !== `${this.#hash}`;
    if (write !== this.#writes || isRetyped) return;
    this.replaced = location.href;
    history.replaceState(history.state, "", `${location.href.split("#")[0]}#${hashOf(parts)}`);
    this.#hash = readHash();
  }
}
