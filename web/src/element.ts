// <raft-lab>

import styles from "#styles";
import { lessonScript, openingScript } from "#wasm";
import { createEngine } from "./engine";
import { lessons } from "./lessons";
import { adoptPage } from "./page";
import { NORMAL_SPEED, Session } from "./session";
import { Simulation } from "./simulation";
import { h } from "./ui/dom";
import { pressKey } from "./ui/keys";
import { type Shell, shell } from "./ui/shell";

const MIN_SPEED = 0.001;
const MAX_SPEED = 100;

let sheet: CSSStyleSheet | undefined;

function parsed(): Promise<unknown> | undefined {
  if (document.readyState !== "loading") return;
  return new Promise((done) => document.addEventListener("readystatechange", done, { once: true }));
}

export class RaftLab extends HTMLElement {
  static observedAttributes = ["lesson", "step", "paused", "theme"];

  /** Resolves once the first frame is drawn. */
  readonly ready: Promise<void>;

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #failure = h("p", { class: "failure", role: "alert" });
  readonly #dark = matchMedia("(prefers-color-scheme: dark)");
  #begin = () => {};
  #live: { session: Session; shell: Shell; simulation: Simulation } | undefined;
  #connection: AbortController | undefined;
  #speed = NORMAL_SPEED;
  #changed = new Set<string>();

  constructor() {
    super();
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(styles);
    }
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(h("div", { class: "sizer" }), this.#failure);
    this.ready = new Promise<void>((begin) => {
      this.#begin = begin;
    }).then(() => this.#start());
    this.ready.catch((error) => this.#fail(error));
  }

  connectedCallback(): void {
    this.#begin();
    this.#watch();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
  }

  attributeChangedCallback(name: string): void {
    if (!this.#live) return;
    // Attributes that are set together take effect together.
    if (this.#changed.size === 0) queueMicrotask(() => this.#follow());
    this.#changed.add(name);
  }

  get simulation(): Simulation {
    return this.#need().simulation;
  }

  /** The current step, from 1; 0 without a lesson. */
  get step(): number {
    return this.#live?.session.engine.currentStep ?? 0;
  }

  get steps(): number {
    return this.#live?.session.engine.steps ?? 0;
  }

  get playing(): boolean {
    return this.#live?.session.engine.playing ?? false;
  }

  /** Simulated time for each unit of real time. */
  get speed(): number {
    return this.#live?.session.speed ?? this.#speed;
  }

  set speed(speed: number) {
    if (typeof speed !== "number" || !(speed >= MIN_SPEED && speed <= MAX_SPEED)) {
      throw new RangeError(
        `speed must be a number from ${MIN_SPEED} to ${MAX_SPEED}, not ${speed}.`,
      );
    }
    this.#speed = speed;
    if (this.#live) this.#live.session.speed = speed;
  }

  play(): void {
    this.#need().session.attempt((engine) => engine.play());
  }

  pause(): void {
    this.#need().session.attempt((engine) => engine.pause());
  }

  /** The next step of a lesson; without one, the next event. */
  next(): void {
    this.#need().session.attempt((engine) => engine.forward());
  }

  previous(): void {
    this.#need().session.attempt((engine) => engine.back());
  }

  /** Where a server (`S1`) or a message (`#12`) is drawn; null if it is not. */
  locate(name: string): { x: number; y: number; width: number; height: number } | null {
    const { session, shell } = this.#need();
    session.draw();
    const text = String(name).toUpperCase();
    const id = text === "LEADER" ? session.view.leader : text;
    return shell.locate(text.startsWith("#") ? `message ${text.slice(1)}` : `server ${id}`);
  }

  #need() {
    if (!this.#live) throw new Error("This <raft-lab> is not ready: await its `ready` first.");
    return this.#live;
  }

  async #start(): Promise<void> {
    const [engine] = await Promise.all([createEngine(this.lang || "en"), parsed()]);
    const session = new Session(engine);
    const parts = shell(session, (lesson) => this.#choose(lesson));
    session.onFrame = parts.update;
    this.#root.append(parts.element);
    parts.resize();
    session.speed = this.#speed;
    if (this.hasAttribute("page")) adoptPage(this, session);
    this.#live = {
      session,
      shell: parts,
      simulation: new Simulation(engine, () => session.wake()),
    };
    this.#watch();
    this.addEventListener("keydown", (event) => {
      if (!pressKey(session, event)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    this.#applyTheme();
    this.#load();
    session.draw();
  }

  /** Follows size, visibility and the system's theme while in the document. */
  #watch(): void {
    this.#connection?.abort();
    if (!this.#live || !this.isConnected) return;
    const { session, shell } = this.#live;
    const fit = () => {
      shell.resize();
      session.draw();
    };
    const sizes = new ResizeObserver(fit);
    const sight = new IntersectionObserver((entries) => {
      session.visible = entries.at(-1)?.isIntersecting ?? true;
    });
    sizes.observe(this);
    sight.observe(this);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    // Zooming, and moving to a denser screen, show only as a resize of the window.
    addEventListener("resize", fit, { signal });
    this.#dark.addEventListener("change", () => this.#applyTheme(), { signal });
    signal.onabort = () => {
      sizes.disconnect();
      sight.disconnect();
      session.visible = false;
    };
  }

  #follow(): void {
    const changed = this.#changed;
    this.#changed = new Set();
    try {
      if (changed.has("theme")) this.#applyTheme();
      if (changed.has("lesson")) this.#load();
      else if (changed.has("step") || changed.has("paused")) this.#cue(changed.has("step"));
    } catch (error) {
      this.#fail(error);
    }
  }

  #applyTheme(): void {
    const { session } = this.#need();
    session.theme = this.getAttribute("theme") ?? (this.#dark.matches ? "dark" : "light");
    session.wake();
  }

  #load(): void {
    const lesson = this.getAttribute("lesson");
    // Line 1 is the first after the opening tag's.
    const inline = (this.textContent ?? "").replace(/^[ \t]*\r?\n/, "");
    this.#open(lesson === null && inline.trim() ? inline : this.#script(lesson));
    this.#cue(this.hasAttribute("step"));
  }

  #script(lesson: string | null): string {
    const script = lesson === null ? openingScript() : lessonScript(lesson);
    if (script !== undefined) return script;
    const known = lessons.map(({ id }) => id).join(", ");
    throw new Error(this.#need().session.say("page.noLesson", { lesson: `${lesson}`, known }));
  }

  #open(script: string): void {
    const { session } = this.#need();
    session.engine.open(script);
    session.notice = this.#failure.textContent = "";
    session.show("logs");
  }

  #cue(toStep: boolean): void {
    const paused = this.hasAttribute("paused");
    this.#need().session.attempt((engine) => {
      if (toStep) engine.goToStep(Math.max(1, Number(this.getAttribute("step")) || 1), !paused);
      if (paused) engine.pause();
      else engine.play();
    });
  }

  /** From the title menu. A lesson waits after each step, for a reader who sets the pace. */
  #choose(lesson: string | null): void {
    this.#open(this.#script(lesson));
    this.#need().session.attempt((engine) => (lesson ? engine.goToStep(1, true) : engine.play()));
  }

  #fail(error: unknown): void {
    this.#failure.textContent = error instanceof Error ? error.message : String(error);
    this.#live?.session.engine.pause();
  }
}
