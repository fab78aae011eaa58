// Opening scripts, lessons, links and files. Until one has opened, the run on show stays as it is.

import { manuscriptOf } from "../editor/manuscript";
import type { EditedRun, ReplayRequest } from "../editor/model";
import { isScriptError, messageOf } from "../errors";
import { Privacy } from "../privacy";
import { readScript, type Source, textOf } from "../source";
import { inSlices, type Progress } from "../tasks";
import type { Dialogs } from "./dialogs";
import type { Playback } from "./playback";
import type { Session } from "./session";

/** A replay for the editor that takes longer than this says that it is running. */
const SLOW_MS = 300;

type Work = () => Progress;

/** A text that is to become the run. */
interface Run {
  text: string;
  /** It is a saved run, and not a script. */
  isSaved?: boolean;
  isWanted(): boolean;
  /** Calls `work` until that is done. False if it gives up. */
  finish(work: Work): Promise<boolean>;
  /** Called in the same instant in which the run enters the engine. */
  adopted(): void;
}

/** What opening needs of the page around the element. */
export interface Host {
  /** A new run is in the engine. Turns to the panel that the attributes name. */
  showFirstPanel(): void;
  /** The viewer has opened another lesson, so the slide's fragments start again. */
  restartSlide(): void;
  /** The lesson may have gained or lost steps. */
  recountSteps(): void;
}

export class Opener {
  readonly privacy = new Privacy();

  readonly #session: Session;
  readonly #playback: Playback;
  readonly #dialogs: Dialogs;
  readonly #host: Host;
  /** Counts the requests, so that each gives way to any later one. */
  #requests = 0;

  constructor(session: Session, playback: Playback, dialogs: Dialogs, host: Host) {
    this.#session = session;
    this.#playback = playback;
    this.#dialogs = dialogs;
    this.#host = host;
  }

  /** Opens what the attributes name, and then calls `start`. On a failure, shows why and rejects. */
  async load(source: Source, start: () => void): Promise<void> {
    const { engine, store, screen } = this.#session;
    const isFile = source.kind === "src";
    if (isFile) this.privacy.requestFile();
    try {
      await this.#open(source, start, !isFile);
    } catch (error) {
      engine.pause();
      this.#fail(error, source.kind === "run" || store.state.look.isPage);
      throw error;
    } finally {
      screen.redraw();
    }
  }

  /** Opens a lesson or challenge by its id. It waits after each step, for the reader. */
  lesson(id: string): Promise<void> {
    return this.#choose({ kind: "lesson", value: id });
  }

  /** With no seed, a random question. */
  practice(seed?: number): Promise<void> {
    return this.#choose({ kind: "practice", value: `${seed ?? ""}` });
  }

  sandbox(): Promise<void> {
    return this.#choose({ kind: "script", value: "" });
  }

  /** Plays a script that the page has made itself. */
  async finding(script: string): Promise<void> {
    await this.#open({ kind: "script", value: script }, () => this.#begin(true));
    const { engine, state } = this.#session;
    engine.showPanel("logs");
    if (!state.look.isStepwise && !state.look.isStill) this.#playback.play();
  }

  async file(file: File): Promise<void> {
    const { engine, store } = this.#session;
    const { say } = store.state;
    try {
      const script = await readScript(file.stream(), engine, say);
      if (!script.trim()) throw new Error(say("open-empty"));
      await this.#open({ kind: "script", value: script }, () => this.#begin(false));
    } catch (error) {
      if (store.state.failure) return this.#fail(error, true);
      const title = say("open-failed", { name: file.name });
      this.#dialogs.open({ kind: "message", role: "alert", title, text: messageOf(error) });
    }
  }

  /**
   * Replaces the run with the editor's text. It opens no progress dialog, since that would take the
   * keyboard from an author who is still typing.
   */
  async replay({ text, show, ...request }: ReplayRequest): ReturnType<EditedRun["replay"]> {
    const { engine, store } = this.#session;
    const { opened } = store.state;
    const isWanted = () => request.isWanted() && store.state.opened === opened;
    const slowAt = performance.now() + SLOW_MS;
    const onProgress = () => performance.now() > slowAt && request.onSlow();
    const adopted = () => {
      this.privacy.replaceRun();
      if (show === "start") engine.scrub(0);
      else engine.goToStep(show, false);
      store.set({ opened: opened + 1, notice: undefined });
      this.#host.recountSteps();
      this.#session.changed();
    };
    this.privacy.inspect(text);
    try {
      const finish = (work: Work) => inSlices(work, { isWanted, onProgress });
      return (await this.#run({ text, isWanted, finish, adopted })) ? "done" : "abandoned";
    } catch (error) {
      if (isScriptError(error)) return error;
      throw error;
    }
  }

  /** Leaves a failure for the run that was on show before it. */
  dismissFailure(): void {
    this.#session.store.set({ failure: undefined });
  }

  #choose(source: Source): Promise<void> {
    return this.#open(source, () => this.#begin(true), true);
  }

  /**
   * `start` runs before anyone is told of the new run. `isPublic` says that the source is the host's
   * own or built in, so that a parent frame of any origin may hear of the run.
   */
  async #open(source: Source, start: () => void, isPublic = false): Promise<void> {
    const { engine, store } = this.#session;
    const request = ++this.#requests;
    const isWanted = () => request === this.#requests;
    const text = await textOf(source, engine, store.state).catch((error) => {
      if (isWanted()) throw error;
    });
    if (!isWanted() || text === undefined) return;

    if (!isPublic) this.privacy.inspect(text);
    const adopted = () => {
      if (isPublic) this.privacy.release();
      else this.privacy.replaceRun();
      const isWritten = (source.kind === "script" || source.kind === "src") && source.value.trim();
      store.set({
        manuscript: isWritten ? manuscriptOf(text, engine.statements()) : undefined,
        opened: store.state.opened + 1,
        failure: undefined,
        notice: undefined,
      });
      this.#host.showFirstPanel();
      start();
      this.#session.changed();
    };
    const isSaved = source.kind === "run";
    const title = store.state.say("open-running");
    const finish = (work: Work) => this.#dialogs.withProgress(title, work, isWanted);
    const hasOpened = await this.#run({ text, isSaved, isWanted, finish, adopted });
    if (!hasOpened && isWanted() && !store.state.opened) {
      throw new Error(store.state.say("open-stopped"));
    }
  }

  /** Runs a script or a saved run to its end, and then puts it in the engine. False if cancelled. */
  async #run({ text, isSaved = false, isWanted, finish, adopted }: Run): Promise<boolean> {
    const { engine } = this.#session;
    const opening = engine.prepare(text, isSaved);
    let isReady = false;
    try {
      isReady = (await finish(() => ({ share: engine.work(opening) }))) && isWanted();
    } finally {
      // Adopting it frees it too.
      if (!isReady) opening.free();
    }
    if (!isReady) return false;
    engine.adopt(opening);
    adopted();
    return true;
  }

  #begin(plays: boolean): void {
    const { engine, state, screen } = this.#session;
    if (engine.steps) this.#playback.goTo(1, true);
    else if (plays && !state.look.isStill) this.#playback.play();
    this.#host.restartSlide();
    screen.redraw();
  }

  #fail(error: unknown, offersWayOn: boolean): void {
    const { store } = this.#session;
    const offersLastRun = offersWayOn && store.state.opened > 0;
    store.set({
      failure: { message: messageOf(error), offersSandbox: offersWayOn, offersLastRun },
    });
  }
}
