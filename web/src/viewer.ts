// One running <raft-lab>: keeps its session in line with its attributes and its deck.

import type { LabState } from "./api";
import { type Fragments, isOnSlide } from "./deck";
import { manuscriptOf } from "./editor/manuscript";
import type { Engine } from "./engine";
import { packOf, spoken } from "./languages";
import { Privacy } from "./privacy";
import { checkSpeed, MAX_SPEED, MIN_SPEED, NORMAL_SPEED, PANELS, Session } from "./session";
import { Simulation } from "./simulation";
import { acceptDrops, readScript, SOURCES, type Source, sourceOf, textOf } from "./source";
import { systemTheme, THEMES, wantsCalm } from "./surroundings";
import { button, h } from "./ui/dom";
import { messageOf, showFailure } from "./ui/failure";
import { openText } from "./ui/progress";
import { CONTROLS, type Shell, shell } from "./ui/shell";
import { type Say, wordsOf } from "./words";

const LOOKS = ["theme", "lang", "speed", "panel", "controls", "embed", "stepwise", "editor"];
export const ATTRIBUTES = [...SOURCES, "step", "paused", ...LOOKS];

const isSource = (name: string) => name === "text" || SOURCES.some((it) => it === name);

export const firstStep = (lab: Element) =>
  Math.min(Math.max(1, Math.floor(Number(lab.getAttribute("step"))) || 1), 1e6);

export function languageOf(lab: HTMLElement): string {
  const inherited = lab.hasAttribute("page") ? "" : lab.closest("[lang]")?.getAttribute("lang");
  const asked = lab.lang || inherited;
  return spoken(asked ? [asked] : [...navigator.languages, navigator.language]);
}

export class Viewer {
  readonly session: Session;
  readonly simulation: Simulation;
  readonly privacy = new Privacy();
  shell: Shell;
  /** Something has been opened. */
  loaded = false;
  /** A deck has said that the slide with this frame is not on show. */
  offSlide = false;

  readonly #failure: HTMLElement;
  readonly #fragments: () => Fragments | undefined;
  #source = "";
  #changed: string[] = [];
  #applying: Promise<string> | undefined;
  /** Words the warning of a bad attribute, which may come before its language does. */
  #complaint = () => "";
  #loads = 0;
  #told: LabState | undefined;
  /** Where the deck was when last seen. */
  #deck = { step: 0, present: false };

  constructor(
    readonly lab: HTMLElement,
    engine: Engine,
    failure: HTMLElement,
    fragments: () => Fragments | undefined,
  ) {
    this.#failure = failure;
    this.#fragments = fragments;
    this.session = new Session(engine);
    this.simulation = new Simulation(engine, () => this.session.attempt(() => {}));
    this.shell = shell(this);
    failure.before(this.shell.element);
    acceptDrops(lab, (file) => this.openFile(file));
    this.session.onFrame = (status) => this.shell.update(status);
    this.session.onChange = () => this.#tell();
    this.session.onCrash = (script) => this.#crash(script);
  }

  get failed(): boolean {
    return this.#failure.hasChildNodes();
  }

  get state(): LabState {
    const { currentStep: step, steps, playing, detour, position } = this.session.engine;
    return { step, steps, playing, detour, position };
  }

  /** Draws if the size has changed, or else if asked to. */
  fit(draw = false): void {
    if (this.shell.resize() || draw) this.session.draw();
  }

  /**
   * `forced`: load even a source that looks the same as the last. Rejects if it does not load, and
   * else gives the warning of a bad value, if there is one.
   */
  follow(changed: string[], forced = false): Promise<string> | undefined {
    // Attributes that are set together take effect together.
    if (!this.#changed.length) {
      this.#applying = Promise.resolve().then(async () => {
        const loading = this.#apply(this.#changed.splice(0));
        // Later changes may clear it meanwhile.
        const { warning } = this.session;
        await loading;
        return warning;
      });
      // The element shows why it failed.
      this.#applying.catch((error) => this.failed || reportError(error));
    }
    this.#changed.push(...changed);
    if (forced && changed.some(isSource)) this.#source = "";
    return this.#applying;
  }

  #apply(changed: string[]): Promise<void> | undefined {
    const { lab, session } = this;
    this.dress(changed);
    if (changed.some(isSource) && `${sourceOf(lab)}` !== this.#source) return this.load();
    if (this.#fragments() && changed.some((name) => name === "step" || name === "text")) {
      this.#fragments()?.fit(session.engine.steps - firstStep(lab));
      this.followDeck();
    } else if (changed.includes("step")) {
      session.goTo(firstStep(lab), lab.hasAttribute("paused") ? false : undefined);
    }
    if (changed.includes("paused")) {
      if (lab.hasAttribute("paused")) session.engine.pause();
      else if (!changed.includes("step")) session.play();
    }
    this.fit(true);
  }

  /** Applies those attributes that leave the run as it is. */
  dress(changed: readonly string[]): void {
    const { lab, session } = this;
    const warn = (...words: Parameters<Say>) => {
      this.#complaint = () => session.say(...words);
      session.warning = this.#complaint();
    };
    const choice = <T extends string>(name: string, value: string | null, known: readonly T[]) => {
      const found = known.find((it) => it === value?.toLowerCase());
      if (value && !found && changed.includes(name)) {
        warn("page.badValue", { name, value, known: known.join(", ") });
      }
      return found;
    };
    if (changed.includes("lang")) this.#speak();

    session.warning = "";
    const theme = choice("theme", lab.getAttribute("theme"), ["system", ...THEMES]);
    session.theme = theme && theme !== "system" ? theme : systemTheme();
    session.calm = wantsCalm();
    session.stepwise = lab.hasAttribute("stepwise") || isOnSlide(lab);
    if (changed.includes("panel")) {
      session.show(choice("panel", lab.getAttribute("panel"), PANELS) ?? session.sight);
    }
    const listed = lab.getAttribute("controls")?.match(/[^\s,]+/g);
    const fixed = lab.hasAttribute("embed") || isOnSlide(lab);
    const controls = listed?.map((name) => choice("controls", name, [...CONTROLS, "none"]));
    this.shell.offer(controls ?? CONTROLS.filter((name) => name !== "lessons" || !fixed));
    const [step, speed] = [lab.getAttribute("step"), lab.getAttribute("speed")];
    if (changed.includes("step") && Number.isNaN(Number(step))) {
      warn("page.badStep", { value: `${step}` });
    }
    try {
      if (changed.includes("speed")) session.speed = checkSpeed(speed ?? NORMAL_SPEED);
    } catch {
      const limits = { min: MIN_SPEED, max: MAX_SPEED };
      warn("page.badSpeed", { value: `${speed}`, ...limits });
    }
  }

  /** The run, and the place in it, stay as they are. */
  async #speak(): Promise<void> {
    const { lab, session } = this;
    const code = languageOf(lab);
    if (spoken([session.say("language")]) !== code) {
      const pack = await packOf(code);
      if (code !== languageOf(lab)) return;
      const { warning } = session;
      const complains = warning === this.#complaint();
      session.engine.setLanguage(pack);
      session.say = wordsOf(session.engine);
      session.notice = "";
      const old = this.shell.element;
      this.shell = shell(this);
      this.shell.element.inert = old.inert;
      old.replaceWith(this.shell.element);
      this.dress([]);
      session.warning = complains ? this.#complaint() : warning;
      this.fit(true);
    }
    if (lab.hasAttribute("page")) document.documentElement.lang = session.say("language");
  }

  /** Opens what the attributes name. On a failure, shows why and rejects. */
  async load(): Promise<void> {
    const { lab } = this;
    const source = sourceOf(lab);
    this.#source = `${source}`;
    const fromFile = source[0] === "src";
    if (fromFile) this.privacy.requestFile();
    try {
      await this.#open(source, () => this.#cue(source[0] === "run"), !fromFile);
    } catch (error) {
      this.#fail(error, source[0] === "run" || lab.hasAttribute("page"));
      throw error;
    } finally {
      this.fit(true);
    }
  }

  /** From the title menu. A lesson waits after each step, for a reader who sets the pace. */
  async choose(name: string | null, kind: Source[0] = "lesson"): Promise<void> {
    const source: Source = name === null ? ["script", ""] : [kind, name];
    await this.#open(source, () => this.#begin(true), true);
  }

  /** A script that the page has made itself. */
  async openLesson(script: string): Promise<void> {
    await this.#open(["script", script], () => this.#begin(true));
    this.session.show("logs");
    if (!this.session.stepwise && !this.session.calm) this.session.play();
  }

  /** The editor has put another script in the engine. */
  reopened(): void {
    this.session.runs++;
    this.#fragments()?.fit(this.session.engine.steps - firstStep(this.lab));
    this.session.attempt(() => {});
  }

  /** A bad file leaves the run as it is. */
  async openFile(file: File): Promise<void> {
    try {
      const script = await readScript(this.session, file.stream());
      if (!script.trim()) throw new Error(this.session.say("open.empty"));
      await this.#open(["script", script], () => this.#begin(false));
    } catch (error) {
      if (this.failed) return this.#fail(error, true);
      const title = this.session.say("open.failed", { name: file.name });
      this.shell.dialog.open(title, [h("p", { role: "alert" }, messageOf(error))]);
    }
  }

  /** Goes to the step that the deck's fragments stand for. */
  followDeck(): void {
    const [fragments, before] = [this.#fragments(), this.#deck];
    if (!fragments || !this.session.engine.steps) return;
    const first = firstStep(this.lab);
    const { step, present } = { step: first + fragments.shown, present: fragments.present };
    this.#deck = { step, present };
    const stayed = present && before.present;
    const same = stayed && step === this.session.engine.currentStep;
    if (same || (step === before.step && present === before.present)) return;
    const entering = present && step === first && !this.lab.hasAttribute("paused");
    const plays = (stayed ? step === before.step + 1 : entering) && !fragments.still;
    this.session.attempt((engine) => engine.goToStep(step, plays && !this.session.calm));
    // A slide that fades in must not show an old step, and a printed one never comes into view.
    if (present || fragments.still) this.fit(true);
  }

  /**
   * Gives way to anything that is opened meanwhile. `cue` runs before anyone is told. `isPublic`
   * says that the source is the host's own or built in, so that any parent may hear of the run.
   */
  async #open(source: Source, cue: () => void, isPublic = false): Promise<void> {
    const { session, lab } = this;
    const load = ++this.#loads;
    const text = await textOf(session, source, lab.hasAttribute("page")).catch((error) => {
      if (load === this.#loads) throw error;
    });
    if (load !== this.#loads || text === undefined) return;
    const wanted = () => load === this.#loads;
    if (!(await openText(this, text, source[0] === "run", wanted))) {
      if (wanted() && !this.loaded) throw new Error(session.say("open.stopped"));
      return;
    }
    this.loaded = true;
    if (isPublic && wanted()) {
      // Which events fire next must not depend on how the new run differs from a private one.
      if (this.privacy.withheld) this.#told = undefined;
      this.privacy.release();
    }
    const written = (source[0] === "script" || source[0] === "src") && source[1].trim();
    session.manuscript = written ? manuscriptOf(text, session.engine.statements()) : undefined;
    session.runs++;
    this.#recover();
    session.notice = "";
    session.showFirst(
      PANELS.find((it) => it === lab.getAttribute("panel")?.toLowerCase()) ?? "logs",
    );
    cue();
  }

  #cue(restored: boolean): void {
    const { lab, session } = this;
    const { engine } = session;
    const moves = !lab.hasAttribute("paused") && !session.calm;
    const waits = session.stepwise || lab.hasAttribute("embed");
    if (lab.hasAttribute("step")) engine.goToStep(firstStep(lab), moves);
    else if (session.calm && !restored) engine.goToStep(1, false);
    if (moves && waits && engine.steps && !engine.detour) engine.resume();
    else if (moves) engine.play();
    if (!engine.detour) this.#joinDeck();
  }

  #begin(play: boolean): void {
    const { session } = this;
    if (session.engine.steps) session.goTo(1, true);
    else if (play && !session.calm) session.play();
    this.#fragments()?.show(0);
    this.#joinDeck();
    this.fit(true);
  }

  #joinDeck(): void {
    this.#fragments()?.fit(this.session.engine.steps - firstStep(this.lab));
    this.#deck = { step: 0, present: false };
    this.followDeck();
  }

  #fail(error: unknown, offerWayOn: boolean): void {
    const { say, engine } = this.session;
    engine.pause();
    const ways = [button(say("open.afresh"), () => this.choose(null))];
    if (this.loaded) ways.push(button(say("open.keep"), () => this.#recover()));
    this.shell.element.inert = true;
    showFailure(this.lab, this.#failure, error, offerWayOn ? ways : []);
  }

  #crash(value: string): void {
    const { say } = this.session;
    const box = h("textarea", { readOnly: true, value, rows: 6, ariaLabel: say("editor.script") });
    const href = URL.createObjectURL(new Blob([value]));
    const link = h("a", { href, download: "raftlab.raft" }, say("share.script"));
    this.shell.element.inert = true;
    showFailure(this.lab, this.#failure, say("page.crashed"), [box, link]);
  }

  #recover(): void {
    this.#failure.replaceChildren();
    this.shell.element.inert = false;
  }

  #tell(): void {
    const [before, detail] = [this.#told, this.state];
    if (!this.loaded || JSON.stringify(before) === JSON.stringify(detail)) return;
    this.#told = detail;
    const fire = (type: string) =>
      this.lab.dispatchEvent(new CustomEvent(type, { detail: { ...detail }, bubbles: true }));
    if (before?.step !== detail.step || before.steps !== detail.steps) {
      const fragments = this.#fragments();
      const own = detail.step !== this.#deck.step && fragments?.present;
      if (own) fragments.show(Math.max(0, detail.step - firstStep(this.lab)));
      fire("stepchange");
    }
    fire("statechange");
  }
}
