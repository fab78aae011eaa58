// The frame loop. It moves the run on, has the engine draw it, and copies its status to the store.
// It requests no frame while nothing moves or the element is out of sight.

import type { Engine, Status } from "#wasm";
import { Throttle } from "../tasks";
import { Canvas, sizeOf } from "./canvas";
import { Rescue } from "./rescue";
import type { State } from "./state";
import type { Store } from "./store";

/** Longer than any animation. */
const AT_ONCE_MS = 5000;
/** After a stall, such as a hidden tab, the run goes on where it was and does not leap. */
const LONGEST_FRAME_MS = 100;
/** Between two events only clocks change outside the canvas, and nobody reads those any faster. */
const QUIET_MS = 125;

export class Screen {
  readonly canvas: Canvas;

  readonly #lab: HTMLElement;
  readonly #engine: Engine;
  readonly #store: Store<State>;
  readonly #rescue: Rescue;
  readonly #listeners: ((status: Status) => void)[] = [];
  readonly #refreshes = new Throttle(QUIET_MS);
  #hasCrashed = false;
  #isVisible = false;
  #isWoken = false;
  readonly #holds = new Set<string>();
  #request = 0;
  #lastFrameAt: number | undefined;

  constructor(lab: HTMLElement, engine: Engine, store: Store<State>) {
    this.#lab = lab;
    this.#engine = engine;
    this.#store = store;
    this.#rescue = new Rescue(engine);
    this.canvas = new Canvas(engine);
  }

  /** The engine has panicked, and must not be called again. */
  get hasCrashed(): boolean {
    return this.#hasCrashed;
  }

  /** A hidden stage draws no frames, and its run stands still. */
  get isVisible(): boolean {
    return this.#isVisible;
  }

  set isVisible(isVisible: boolean) {
    if (isVisible === this.#isVisible) return;
    this.#isVisible = isVisible;
    this.#lastFrameAt = undefined;
    this.wake();
  }

  /** Time stands still while any reason to hold it is on. Unlike a pause, that is no part of the run. */
  hold(reason: "hover" | "press" | "menu", isOn: boolean): void {
    if (isOn) this.#holds.add(reason);
    else if (this.#holds.delete(reason)) this.wake();
  }

  /** Listeners hear of each new status in the order in which they came, before it is rendered. */
  onStatus(listener: (status: Status) => void): void {
    this.#listeners.push(listener);
  }

  /** Call after any change to the engine. The next frame will show it. */
  wake(): void {
    this.#isWoken = true;
    this.#requestFrame();
  }

  /** Draws at once if a change has yet to be shown, so that the store's status is current. */
  catchUp(): void {
    if (this.#isWoken) this.draw();
  }

  /** Draws again if the element's box has changed. */
  fit(): void {
    if (this.#resize()) this.draw();
  }

  /** Draws at once, at the present size. */
  redraw(): void {
    this.#resize();
    this.draw();
  }

  /** Tells whether the next frame can differ. After a panic anywhere, this is what fails next. */
  draw(elapsedMs = 0): boolean {
    try {
      return !this.#hasCrashed && this.#draw(elapsedMs);
    } catch (error) {
      if (!this.#rescue.isNeeded()) throw error;
      this.#reportCrash();
      return false;
    }
  }

  #resize(): boolean {
    if (this.#hasCrashed) return false;
    const size = sizeOf(this.#lab, this.#store.state.look);
    const old = this.#store.state.size;
    if (size.unit !== old.unit || size.isNarrow !== old.isNarrow) this.#store.set({ size });
    this.#store.flush();
    return this.canvas.fit(size.unit, this.#store.state.look);
  }

  #requestFrame(): void {
    if (this.#request || !this.#isVisible || this.#hasCrashed) return;
    this.#request = requestAnimationFrame((now) => {
      this.#request = 0;
      if (!this.#isVisible) return;
      const elapsedMs = Math.min(now - (this.#lastFrameAt ?? now), LONGEST_FRAME_MS);
      this.#lastFrameAt = this.draw(elapsedMs) ? now : undefined;
    });
  }

  #draw(elapsedMs: number): boolean {
    const { look } = this.#store.state;
    const skipsAnimations = look.isStill && !this.#engine.playing;
    const isHeld = this.#holds.size > 0;
    const seconds = isHeld ? 0 : (skipsAnimations ? AT_ONCE_MS : elapsedMs) / 1000;
    this.#engine.letPanelSlide(!look.isStill);
    const { busy, hasNews, error } = this.#engine.frame(this.canvas.context, look.theme, seconds);
    if (busy && !isHeld) this.#requestFrame();
    if (error) this.#store.set({ notice: { text: error } });
    const isUrgent = hasNews || this.#isWoken || !busy || !elapsedMs;
    if (this.#refreshes.allows(isUrgent)) this.#refresh();
    return busy && !isHeld;
  }

  #refresh(): void {
    const before = this.#store.state;
    const status = this.#engine.status();
    this.#isWoken = false;
    this.#rescue.update(before.edition);
    this.#store.set({ status });
    for (const listener of this.#listeners) listener(status);
    this.#store.flush();
    // A trace's line takes a row from the stage. In a narrow box, so does a rule that is off.
    const rows = ({ altered, trace }: Status) => `${[!altered, !trace]}`;
    if (rows(status) !== rows(before.status)) queueMicrotask(() => this.fit());
  }

  #reportCrash(): void {
    const { script } = this.#rescue;
    const rescued = { script, address: URL.createObjectURL(new Blob([script])) };
    this.#hasCrashed = true;
    this.#store.set({ failure: { message: this.#store.state.say("page-crashed"), rescued } });
  }
}
