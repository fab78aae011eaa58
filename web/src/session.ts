// What all parts of one <raft-lab> share: the engine, what is on show, and the frame loop.

import { type Engine, isScriptError, type Status } from "./engine";
import { readView } from "./simulation";
import type { View } from "./view";
import { type Say, wordsOf } from "./words";

export const PANELS = ["logs", "stores", "inspect", "network", "settings"] as const;
export type Panel = (typeof PANELS)[number];

/** A piece of the page. */
export interface Part {
  readonly element: HTMLElement;
  update(status: Status): void;
}

/** Simulated time for each unit of real time. */
export const NORMAL_SPEED = 0.02;

/** After a stall, such as a hidden tab, the run goes on where it was and does not leap. */
const LONGEST_FRAME_MS = 100;

export class Session {
  say: Say;
  theme = "light";
  panel: Panel = "logs";
  /** What the inspector shows: `server S1` or `message 12`. */
  selected = "";
  /** Why the viewer's last action was refused. */
  notice = "";
  /** Told of each frame once it is drawn. */
  onFrame: (status: Status) => void = () => {};

  #speed = NORMAL_SPEED;
  #visible = true;
  #request = 0;
  #lastFrame: number | undefined;
  #view: View | undefined;

  constructor(readonly engine: Engine) {
    this.say = wordsOf(engine);
  }

  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#speed = speed;
    this.engine.setSpeed(speed);
    this.wake();
  }

  /** A hidden stage draws no frames, and its run stands still. */
  set visible(visible: boolean) {
    this.#visible = visible;
    this.#lastFrame = undefined;
    this.wake();
  }

  /** The present view, with the ends of its logs. */
  get view(): View {
    this.#view ??= readView(this.engine, 200);
    return this.#view;
  }

  /** Does something for the viewer. If the engine refuses, says why and returns false. */
  attempt(action: (engine: Engine) => void): boolean {
    this.notice = "";
    try {
      action(this.engine);
      return true;
    } catch (error) {
      if (!isScriptError(error)) throw error;
      this.notice = error.cause;
      return false;
    } finally {
      this.wake();
    }
  }

  act(lines: string): void {
    this.attempt((engine) => engine.act(lines));
  }

  /** Kills a server that is up, and revives one that is down. */
  toggle(id: string): void {
    const server = this.view.servers.find((server) => server.id === id);
    if (server) this.act(`${server.up ? "crash" : "restart"} ${id}`);
  }

  togglePlay(): void {
    this.attempt((engine) => (engine.playing ? engine.pause() : engine.play()));
  }

  show(panel: Panel): void {
    this.panel = panel;
    if (panel !== "inspect") this.selected = "";
    else this.selected ||= `server ${this.view.leader ?? "S1"}`;
    this.wake();
  }

  inspect(target: string): void {
    // A message would be gone before it is read.
    if (target.startsWith("message")) this.engine.pause();
    this.selected = target;
    this.show("inspect");
  }

  /** Call after any change: the next frame will show it. */
  wake(): void {
    this.#view = undefined;
    if (this.#request || !this.#visible) return;
    this.#request = requestAnimationFrame((now) => {
      this.#request = 0;
      if (!this.#visible) return;
      const elapsed = Math.min(now - (this.#lastFrame ?? now), LONGEST_FRAME_MS);
      this.#lastFrame = this.draw(elapsed).busy ? now : undefined;
    });
  }

  draw(elapsedMs = 0): Status {
    this.engine.setLook(this.theme, this.panel, this.selected);
    const status: Status = this.engine.frame(elapsedMs / 1000);
    this.#view = undefined;
    this.notice = status.error ?? this.notice;
    if (status.busy) this.wake();
    this.onFrame(status);
    return status;
  }
}
