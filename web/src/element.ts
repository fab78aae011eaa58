// <raft-lab>: its place in the document, and its public members. viewer.ts does the work.

import styles from "#styles";
import type { Box, RaftLabElement } from "./api";
import { Fragments } from "./deck";
import { createEngine } from "./engine";
import { adoptPage } from "./page/index";
import { checkSpeed, NORMAL_SPEED, targetOf } from "./session";
import { guessSteps, sourceOf } from "./source";
import { watch } from "./surroundings";
import { h } from "./ui/dom";
import { showFailure } from "./ui/failure";
import { ATTRIBUTES, firstStep, languageOf, Viewer } from "./viewer";

let sheet: CSSStyleSheet | undefined;

/** All elements in a page share it. */
function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
  }
  return sheet;
}

function parsed(): Promise<unknown> | undefined {
  if (document.readyState !== "loading") return;
  return new Promise((done) => document.addEventListener("readystatechange", done, { once: true }));
}

/** Node has no DOM, and imports this for `simulate`. */
const Base = globalThis.HTMLElement ?? Object;

export class RaftLab extends Base implements RaftLabElement {
  static observedAttributes = ATTRIBUTES;

  readonly ready: Promise<void>;

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #failure = h("div", { class: "failure", role: "alert" });
  #begin = () => {};
  #viewer: Viewer | undefined;
  #fragments: Fragments | undefined;
  #unwatch: (() => void) | undefined;
  #speed: number | undefined;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [styleSheet()];
    this.#root.append(h("div", { class: "sizer" }), this.#failure);
    this.ready = new Promise<void>((begin) => {
      this.#begin = begin;
    }).then(() => this.#start());
    this.ready.catch((error) => this.#viewer ?? showFailure(this, this.#failure, error));
    const text = new MutationObserver(() => this.#note("text"));
    text.observe(this, { childList: true, characterData: true, subtree: true });
  }

  connectedCallback(): void {
    // A framework may have set these before the element was defined.
    for (const name of ["step", "speed"] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      this[name] = value;
    }
    this.#fragments = Fragments.of(this, () => this.#viewer?.followDeck());
    this.#note("text");
    this.#begin();
    this.#watch();
  }

  disconnectedCallback(): void {
    this.#fragments?.stop();
    this.#unwatch?.();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before !== now) this.#note(name);
  }

  get simulation() {
    return this.#need().simulation;
  }

  get step(): number {
    this.#fragments?.flush();
    return this.#viewer?.session.engine.currentStep ?? 0;
  }

  set step(step: number) {
    if (!Number.isInteger(Number(step)) || step < 1) {
      throw new RangeError(`step must be a whole number from 1, not ${step}.`);
    }
    if (this.#viewer?.loaded) this.#need().session.goTo(Number(step));
    else this.setAttribute("step", `${step}`);
  }

  get steps(): number {
    return this.#viewer?.session.engine.steps ?? 0;
  }

  get playing(): boolean {
    return this.#viewer?.session.engine.playing ?? false;
  }

  get speed(): number {
    return this.#viewer?.session.speed ?? this.#speed ?? NORMAL_SPEED;
  }

  set speed(speed: number) {
    this.#speed = checkSpeed(speed);
    if (this.#viewer) this.#viewer.session.speed = this.#speed;
  }

  play(): void {
    this.#need().session.play();
  }

  pause(): void {
    this.#need().session.attempt((engine) => engine.pause());
  }

  next(): void {
    this.#need().session.forward();
  }

  previous(): void {
    this.#need().session.attempt((engine) => engine.back());
  }

  locate(name: string): Box | null {
    const viewer = this.#need();
    viewer.fit(true);
    const text = String(name).toUpperCase();
    const id = text === "LEADER" ? viewer.session.view.leader : text;
    return viewer.shell.locate(
      text.startsWith("#") ? `message ${text.slice(1)}` : targetOf(`${id}`),
    );
  }

  #need(): Viewer {
    if (!this.#viewer) throw new Error("This <raft-lab> is not ready: await its `ready` first.");
    this.#fragments?.flush();
    return this.#viewer;
  }

  #note(change: string): void {
    this.#viewer?.follow([change]);
    if (this.#viewer || !this.#fragments) return;
    // A deck reads its address, and lays out pages to print, before the engine has loaded.
    const steps = guessSteps(sourceOf(this));
    if (steps !== undefined) this.#fragments.fit(steps - firstStep(this));
  }

  async #start(): Promise<void> {
    const [engine] = await Promise.all([createEngine(languageOf(this)), parsed()]);
    const viewer = new Viewer(this, engine, this.#failure, () => this.#fragments);
    const opened = this.hasAttribute("page") ? adoptPage(viewer) : undefined;
    this.#viewer = viewer;
    viewer.dress(ATTRIBUTES);
    viewer.shell.resize();
    if (this.#speed) viewer.session.speed = this.#speed;
    this.#watch();
    try {
      await viewer.load();
    } finally {
      opened?.();
    }
  }

  #watch(): void {
    this.#unwatch?.();
    if (this.#viewer && this.isConnected) this.#unwatch = watch(this, this.#viewer);
  }
}
