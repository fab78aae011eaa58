// <raft-lab>: its place in the document, and its public members. running.tsx does the work.

import { render } from "preact";
import styles from "#styles";
import type { Box, Pace, RaftLabElement } from "./api";
import { FailureBox } from "./components/failure";
import { createEngine } from "./engine";
import { messageOf } from "./errors";
import { ATTRIBUTES, firstStep, languageOf, paceOf } from "./host/attributes";
import type { Fragments } from "./host/decks/deck";
import { isMark } from "./host/decks/marks";
import { fire } from "./host/events";
import { TEXT } from "./host/follower";
import { fragmentsOf } from "./host/fragments";
import { watchPointer } from "./host/idle";
import { fitToSlide, keepFitted } from "./host/room";
import { adoptPage } from "./page/index";
import { RunningLab } from "./running";
import { knownSteps, sourceOf } from "./source";
import { checkPace, checkSpeed, NORMAL_SPEED } from "./speed";
import { captionOf } from "./store/state";
import { documentParsed } from "./tasks";

let sheet: CSSStyleSheet | undefined;

/** All elements in a page share it. */
function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
  }
  return sheet;
}

/** A deck's fragments are among the element's children, but are no part of its script. */
const changesText = ({ type, addedNodes, removedNodes }: MutationRecord) =>
  type === "characterData" || ![...addedNodes, ...removedNodes].every(isMark);

/** Node has no DOM, and imports this for `simulate`. */
const Base = globalThis.HTMLElement ?? Object;

export class RaftLab extends Base implements RaftLabElement {
  static observedAttributes = ATTRIBUTES;

  readonly ready: Promise<void>;

  readonly #container = document.createElement("div");
  #onFirstConnection = () => {};
  #running: RunningLab | undefined;
  #fragments: Fragments | undefined;
  #connection: AbortController | undefined;
  /** A speed and a pace that were set before the engine had loaded. */
  #earlySpeed: number | undefined;
  #earlyPace: Pace | undefined;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styleSheet()];
    this.#container.className = "sizer";
    root.append(this.#container);
    this.ready = new Promise<void>((resolve) => {
      this.#onFirstConnection = resolve;
    }).then(() => this.#start());
    this.ready.catch((error) => this.#running ?? this.#showFailureToStart(error));
    const text = new MutationObserver((records) => {
      if (records.some(changesText)) this.#noteChange(TEXT);
    });
    text.observe(this, { childList: true, characterData: true, subtree: true });
  }

  connectedCallback(): void {
    // A framework may have set these before the element was defined.
    for (const name of ["step", "speed", "pace"] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#fragments = fragmentsOf(this, () => this.#running?.slide.follow());
    this.#noteChange(TEXT);
    this.#onFirstConnection();
    this.#connect();
  }

  disconnectedCallback(): void {
    this.#fragments?.stop();
    this.#connection?.abort();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before !== now) this.#noteChange(name);
  }

  get simulation() {
    return this.#need().simulation;
  }

  get step(): number {
    this.#fragments?.flush();
    return this.#running?.session.engine.currentStep ?? 0;
  }

  set step(step: number) {
    if (!Number.isInteger(Number(step)) || step < 1) {
      throw new RangeError(`step must be a whole number from 1, not ${step}.`);
    }
    if (this.#running?.session.state.opened) this.#need().actions.playback.goTo(Number(step));
    else this.setAttribute("step", `${step}`);
  }

  get steps(): number {
    return this.#running?.session.engine.steps ?? 0;
  }

  get playing(): boolean {
    return this.#running?.session.engine.playing ?? false;
  }

  get speed(): number {
    return this.#running?.session.state.speed ?? this.#earlySpeed ?? NORMAL_SPEED;
  }

  set speed(speed: number) {
    if (this.#running) this.#running.actions.playback.setSpeed(checkSpeed(speed));
    else this.#earlySpeed = checkSpeed(speed);
  }

  get pace(): Pace {
    if (this.#running) return this.#running.session.state.pace;
    const hasSpeed = this.#earlySpeed !== undefined || this.hasAttribute("speed");
    return this.#earlyPace ?? paceOf(this) ?? (hasSpeed ? "steady" : "guided");
  }

  set pace(pace: Pace) {
    if (this.#running) this.#running.actions.playback.setPace(checkPace(pace));
    else this.#earlyPace = checkPace(pace);
  }

  get caption(): string {
    if (!this.#running?.session.state.opened) return "";
    const { session } = this.#need();
    session.screen.catchUp();
    return captionOf(session.state);
  }

  play(): void {
    this.#need().actions.playback.play();
  }

  pause(): void {
    this.#need().actions.playback.pause();
  }

  next(): void {
    this.#need().actions.playback.forward();
  }

  previous(): void {
    this.#need().actions.playback.back();
  }

  nextMoment(): void {
    this.#need().actions.playback.nextMoment();
  }

  previousMoment(): void {
    this.#need().actions.playback.previousMoment();
  }

  locate(name: string): Box | null {
    const { engine, screen } = this.#need().session;
    screen.redraw();
    const area = engine.locate(String(name));
    return area ? screen.canvas.boxOf(area) : null;
  }

  #need(): RunningLab {
    if (!this.#running) throw new Error("This <raft-lab> is not ready: await its `ready` first.");
    this.#fragments?.flush();
    return this.#running;
  }

  #noteChange(name: string): void {
    if (this.#running) {
      this.#running.attributes.follow([name]);
    } else if (this.#fragments) {
      // A deck reads its address, and lays out pages to print, before the engine has loaded.
      const steps = knownSteps(sourceOf(this));
      if (steps === undefined) this.#fragments.reserve();
      else this.#fragments.fit(steps - firstStep(this));
    }
  }

  async #start(): Promise<void> {
    // Until the document has been parsed, the element's text may be incomplete.
    const [engine] = await Promise.all([createEngine(languageOf(this)), documentParsed()]);
    const running = new RunningLab(this, this.#container, engine, () => this.#fragments);
    const onOpened = this.hasAttribute("page") ? adoptPage(running) : undefined;
    this.#running = running;
    const applying = running.attributes.applyLook(ATTRIBUTES);
    if (this.#earlySpeed) running.actions.playback.setSpeed(this.#earlySpeed);
    if (this.#earlyPace) running.actions.playback.setPace(this.#earlyPace);
    this.#connect();
    try {
      // The page's address may name a language, in which a failure must be worded too.
      await applying;
      fitToSlide(this);
      await running.attributes.load();
      await this.#fragments?.printed;
    } finally {
      onOpened?.();
    }
  }

  #connect(): void {
    this.#connection?.abort();
    this.#connection = new AbortController();
    if (!this.isConnected) return;
    const { signal } = this.#connection;
    keepFitted(this, signal);
    watchPointer(this, this.#container, signal);
    this.#running?.connect(signal);
  }

  #showFailureToStart(error: unknown): void {
    const message = messageOf(error);
    this.#fragments?.fit(0);
    render(<FailureBox message={message} />, this.#container);
    fire(this, "failure", { message });
  }
}
