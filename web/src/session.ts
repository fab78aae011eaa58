// What all parts of one <raft-lab> share: the engine, what is on show, and the frame loop.

import type { Draft } from "./editor/drafts";
import { type Engine, isScriptError, type Status } from "./engine";
import { readView } from "./simulation";
import type { Protocol, View } from "./view";
import { type Say, wordsOf } from "./words";

export const PANELS = [
  "logs",
  "stores",
  "why",
  "network",
  "settings",
  "messages",
  "events",
  "rules",
  "break",
  "inspect",
  "clients",
  "members",
  "elections",
] as const;
export type Panel = (typeof PANELS)[number];

/** The panels that have nothing to show in a protocol. */
export const LACKING: Record<Protocol, Panel[]> = {
  raft: [],
  paxos: ["stores", "clients", "members", "elections"],
  "multi-paxos": ["members", "elections"],
};

/** What the stage calls a server or a client. */
export const targetOf = (id: string) => `${id.startsWith("C") ? "client" : "server"} ${id}`;

/** A piece of the page. */
export interface Part {
  readonly element: HTMLElement;
  update(status: Status): void;
}

/** Simulated time for each unit of real time. */
export const NORMAL_SPEED = 0.02;

export const [MIN_SPEED, MAX_SPEED] = [0.001, 100];

export function checkSpeed(value: number | string): number {
  const speed = Number(value);
  if (speed >= MIN_SPEED && speed <= MAX_SPEED) return speed;
  throw new RangeError(`speed must be a number from ${MIN_SPEED} to ${MAX_SPEED}, not ${value}.`);
}

/** Longer than any animation. */
const AT_ONCE_MS = 5000;
/** After a stall, such as a hidden tab, the run goes on where it was and does not leap. */
const LONGEST_FRAME_MS = 100;
/** Between two events only clocks change outside the canvas, and nobody reads those any faster. */
const QUIET_MS = 125;

export class Session {
  say: Say;
  theme = "light";
  panel: Panel = "logs";
  /** What is inspected or asked about: `server S1`, `client C1`, `message 12` or `entry S1 3`. */
  selected = "";
  /** The targets that an answer speaks of. */
  lit = "";
  /** The position that an answer has led back to. */
  visiting: number | undefined;
  /** Rises whenever the viewer or a program does something. */
  edition = 0;
  /** How many scripts have been opened. */
  runs = 0;
  /** The script as its author wrote it, if it was opened as text or typed. */
  manuscript: Draft | undefined;
  /** What a click on a target does, if it answers the question on show. */
  answer: (target: string) => (() => void) | undefined = () => undefined;
  /** Why the viewer's last action was refused. */
  notice = "";
  /** What is wrong with an attribute. */
  warning = "";
  /** The script's, as of the last frame. */
  title: string | null = null;
  /** Of the side being inspected, as of the last frame. */
  protocol: Protocol = "raft";
  /** A lesson never goes on to its next step by itself. */
  stepwise = false;
  /** Reduced motion: nothing moves unless the viewer presses Play. */
  calm = false;
  /** Of the stage. */
  context: CanvasRenderingContext2D | null = null;
  /** Told that the run may have changed, also while hidden. */
  onChange: () => void = () => {};
  /** Told of a frame once it is drawn, unless only the canvas has changed. */
  onFrame: (status: Status) => void = () => {};

  /** Told, with the last script that was seen, that the engine has failed for good. */
  onCrash: (script: string) => void = () => {};

  #crashed = false;
  /** A failed engine can no longer be asked, so the script is kept out here. */
  #script = "";
  #scriptDue = 0;
  #scriptEdition = 0;
  #speed = NORMAL_SPEED;
  #sight: Panel = "logs";
  #visible = false;
  #request = 0;
  #lastFrame: number | undefined;
  #view: View | undefined;
  #side: Status["side"] = null;
  /** What `onFrame` was last told, and until when that will do. */
  #news = "";
  #quietUntil = 0;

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

  /** The panel that the script has last turned to. */
  get sight(): Panel {
    return this.#sight;
  }

  /** A hidden stage draws no frames, and its run stands still. */
  get visible(): boolean {
    return this.#visible;
  }

  set visible(visible: boolean) {
    if (visible === this.#visible) return;
    this.#visible = visible;
    this.#lastFrame = undefined;
    this.wake();
  }

  /** The present view, with the ends of its logs. Side by side, of the side being inspected. */
  get view(): View {
    const both = this.#both;
    return (this.#side === "right" && both.comparison?.right) || both;
  }

  /** Of the two sides, if there are two. */
  get titles(): string[] {
    return this.#both.comparison?.titles ?? [];
  }

  get #both(): View {
    this.#view ??= readView(this.engine, 200);
    return this.#view;
  }

  /** A line for the side being inspected alone. */
  sided(line: string): string {
    return this.#side ? `${this.#side} ${line}` : line;
  }

  /** Does something for the viewer. If the engine refuses, says why and returns false. */
  attempt(action: (engine: Engine) => void): boolean {
    this.notice = "";
    this.edition++;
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
    this.attempt((engine) => {
      const rests = this.calm && !engine.playing;
      engine.act(lines);
      if (rests) engine.pause();
    });
  }

  /** Kills a server that is up, and revives one that is down. */
  toggle(id: string): void {
    const server = this.view.servers.find((server) => server.id === id);
    if (server) this.act(`${server.up ? "crash" : "restart"} ${id}`);
  }

  togglePlay(): void {
    if (this.engine.playing) this.attempt((engine) => engine.pause());
    else this.play();
  }

  play(): void {
    this.attempt((engine) => {
      if (!this.stepwise || !engine.steps || engine.detour) engine.play();
      else if (engine.atStepEnd) engine.goToStep(engine.currentStep, true);
      else engine.resume();
    });
  }

  /** The next step of a lesson, or else the next event. */
  forward(): void {
    this.attempt((engine) => {
      engine.forward();
      if (this.calm && engine.steps) engine.goToStep(engine.currentStep, false);
    });
  }

  /** Plays a step and waits, or shows how it ends. */
  goTo(step: number, play = step > this.engine.currentStep): void {
    this.attempt((engine) => {
      if (engine.steps) engine.pause();
      engine.goToStep(Math.min(step, engine.steps), play && !this.calm);
    });
  }

  show(panel: Panel): void {
    this.panel = panel;
    this.lit = "";
    this.edition++;
    if (panel !== "inspect") this.selected = "";
    else this.selected ||= `server ${this.view.leader ?? "S1"}`;
    this.wake();
  }

  /** For a run that has just been opened. */
  showFirst(panel: Panel): void {
    this.#sight = "logs";
    this.show(panel);
  }

  inspect(target: string): void {
    // A message would be gone before it is read.
    if (target.startsWith("message")) this.engine.pause();
    this.selected = target;
    this.show("inspect");
  }

  /** The run stops, so that the answer stays true while it is read. */
  ask(target: string): void {
    this.engine.pause();
    this.show("why");
    this.selected = target;
  }

  /** Goes to a position. `keepPanel`: Messages and Events go on showing what follows it. */
  visit(position: number, keepPanel: boolean): void {
    this.attempt((engine) => engine.visit(position, keepPanel));
  }

  /** Call after any change: the next frame will show it. */
  wake(): void {
    if (this.#crashed) return;
    this.#view = undefined;
    this.#news = "";
    queueMicrotask(this.onChange);
    this.#requestFrame();
  }

  #requestFrame(): void {
    if (this.#request || !this.#visible) return;
    this.#request = requestAnimationFrame((now) => {
      this.#request = 0;
      if (!this.#visible) return;
      const elapsed = Math.min(now - (this.#lastFrame ?? now), LONGEST_FRAME_MS);
      this.#lastFrame = this.draw(elapsed) ? now : undefined;
    });
  }

  /** Tells whether the next frame can differ. After a panic anywhere, this is what fails next. */
  draw(elapsedMs = 0): boolean {
    try {
      return !this.#crashed && this.#draw(elapsedMs).busy;
    } catch (error) {
      if (this.#engineWorks()) throw error;
      this.#crashed = true;
      this.onChange = () => {};
      this.onCrash(this.#script);
      return false;
    }
  }

  #engineWorks(): boolean {
    try {
      this.engine.light("");
      return true;
    } catch {
      return false;
    }
  }

  #keepScript(): void {
    const start = performance.now();
    if (start < this.#scriptDue && this.#scriptEdition === this.edition) return;
    this.#scriptEdition = this.edition;
    this.#script = this.engine.shownScript();
    // Between two actions, this takes at most a hundredth of the time.
    this.#scriptDue = start + 500 + 100 * (performance.now() - start);
  }

  #isQuiet({ position, step, playing, caption, error }: Status): boolean {
    const [news, now] = [`${[position, step, playing, caption, error]}`, performance.now()];
    if (news === this.#news && now < this.#quietUntil) return true;
    [this.#news, this.#quietUntil] = [news, now + QUIET_MS];
    return false;
  }

  #draw(elapsedMs = 0): Status {
    this.engine.setLook(this.theme, this.panel, this.selected);
    this.engine.light(this.lit);
    const skips = this.calm && !this.engine.playing;
    const status: Status = this.engine.frame(this.context, (skips ? AT_ONCE_MS : elapsedMs) / 1000);
    if (LACKING[status.protocol].includes(this.panel)) {
      this.show("logs");
      return this.#draw();
    }
    // The script turns to a panel once, and the viewer may turn away.
    if (status.sight !== this.#sight && this.visiting !== status.position) {
      this.#sight = status.sight;
      this.show(status.sight);
      return this.#draw();
    }
    if (status.busy) this.#requestFrame();
    this.#view = undefined;
    if (this.#isQuiet(status) && elapsedMs && status.busy) return status;
    this.title = status.title && this.engine.prose(status.title);
    this.protocol = status.protocol;
    this.#side = status.side;
    this.notice = status.error ?? this.notice;
    queueMicrotask(this.onChange);
    this.#keepScript();
    this.onFrame(status);
    return status;
  }
}
