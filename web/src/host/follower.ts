// Keeps a running element in line with its attributes and its text.

import { packOf, spoken } from "../languages";
import { SOURCES, sourceOf } from "../source";
import type { Actions } from "../store/actions";
import type { Session } from "../store/session";
import { isInLesson } from "../store/state";
import { wordsOf } from "../words";
import { firstStep, languageOf, lookOf, paceOf, panelOf, speedOf, warningFor } from "./attributes";
import type { Slide } from "./slide";

/** Stands for the element's text in a list of changed attributes. */
export const TEXT = "text";

const isSource = (name: string) => name === TEXT || SOURCES.some((source) => source === name);

export class AttributeFollower {
  readonly #session: Session;
  readonly #actions: Actions;
  readonly #slide: Slide;
  /** The source that was last loaded, as JSON. */
  #loaded = "";
  #changed: string[] = [];
  #applying = Promise.resolve("");

  constructor(session: Session, actions: Actions, slide: Slide) {
    this.#session = session;
    this.#actions = actions;
    this.#slide = slide;
  }

  /**
   * Applies changes in a microtask, so that attributes that are set together take effect together.
   * `reloads` loads even a source that looks the same as the last. Rejects if it does not load, and
   * else gives the warning of a bad value, or empty text.
   */
  follow(changed: string[], reloads = false): Promise<string> {
    if (!this.#changed.length) {
      this.#applying = Promise.resolve().then(async () => {
        const loading = this.#apply(this.#changed.splice(0));
        // Later changes may clear the warning while this one loads.
        const { warning, say } = this.#session.state;
        await loading;
        return warning ? say(...warning) : "";
      });
      // The element itself shows why it failed.
      this.#applying.catch((error) => this.#session.state.failure || reportError(error));
    }
    this.#changed.push(...changed);
    if (reloads && changed.some(isSource)) this.#loaded = "";
    return this.#applying;
  }

  /** Applies those attributes that leave the run as it is. Only a new language takes time. */
  async applyLook(changed: readonly string[]): Promise<void> {
    const { lab, engine, store } = this.#session;
    store.set({ look: lookOf(lab), warning: warningFor(lab, changed) });
    if (changed.includes("panel")) {
      const panel = panelOf(lab);
      if (panel) engine.showPanel(panel);
      else engine.showScriptedPanel();
    }
    const speed = speedOf(lab);
    if (changed.includes("speed") && speed) {
      this.#actions.playback.setSpeed(lab.hasAttribute("speed") ? speed : undefined);
    }
    if (changed.includes("pace")) this.#actions.playback.setPace(paceOf(lab));
    if (changed.includes("lang")) await this.#changeLanguage();
  }

  /** Call when the page around the element may have changed its colours, font or headings. */
  followPage(): void {
    const { lab, store, screen } = this.#session;
    // An element that is in no document has no style.
    const look = lab.isConnected ? lookOf(lab) : store.state.look;
    if (JSON.stringify(look) === JSON.stringify(store.state.look)) return;
    store.set({ look });
    screen.redraw();
  }

  /** Opens what the attributes name. On a failure, shows why and rejects. */
  async load(): Promise<void> {
    const source = sourceOf(this.#session.lab);
    this.#loaded = JSON.stringify(source);
    try {
      await this.#actions.open.load(source, () => this.#start(source.kind === "run"));
    } finally {
      // A script that has failed, or has opened on a detour, must give up its reserve too.
      this.#slide.recountSteps();
    }
  }

  #apply(changed: string[]): Promise<void> | undefined {
    const { lab, screen } = this.#session;
    const { playback } = this.#actions;
    const isPaused = lab.hasAttribute("paused");
    this.applyLook(changed);
    if (changed.some(isSource) && JSON.stringify(sourceOf(lab)) !== this.#loaded) {
      return this.load();
    }
    if (this.#slide.hasFragments && (changed.includes("step") || changed.includes(TEXT))) {
      this.#slide.recountSteps();
      this.#slide.follow();
    } else if (changed.includes("step")) {
      playback.goTo(firstStep(lab), isPaused ? false : undefined);
    }
    if (changed.includes("paused")) {
      if (isPaused) playback.pause();
      else if (!changed.includes("step")) playback.play();
    }
    screen.redraw();
  }

  /** Puts a run that has just been opened where the attributes say, and lets it play if they do. */
  #start(isSaved: boolean): void {
    const { lab, engine, state } = this.#session;
    const { isStill, isStepwise, isEmbedded } = state.look;
    const moves = !lab.hasAttribute("paused") && !isStill;
    if (lab.hasAttribute("step")) engine.goToStep(firstStep(lab), moves);
    else if (isStill && !isSaved) engine.goToStep(1, false);
    if (moves && (isStepwise || isEmbedded) && isInLesson(engine)) engine.resume();
    else if (moves) engine.play();
    if (!engine.detour) this.#slide.join();
  }

  /** The run, and the place in it, stay as they are. */
  async #changeLanguage(): Promise<void> {
    const { lab, engine, store, screen } = this.#session;
    const code = languageOf(lab);
    if (spoken([store.state.say("language")]) !== code) {
      const pack = await packOf(code);
      if (code !== languageOf(lab)) return;
      engine.setLanguage(pack);
      store.set({ say: wordsOf(engine), notice: undefined });
      this.#session.changed();
      screen.redraw();
    }
    if (store.state.look.isPage) document.documentElement.lang = store.state.say("language");
  }
}
