// Opening scripts, lessons, links and traces. Until one has opened, the run on show stays as it is.

import type { Engine } from "#wasm";
import { manuscriptOf } from "../editor/manuscript";
import type { EditedRun, ReplayRequest } from "../editor/model";
import { isScriptError, messageOf } from "../errors";
import { type Content, contentOfFile, contentOfText, type TraceFile, traceOfFiles } from "../files";
import { Privacy } from "../privacy";
import { contentOf, type Source } from "../source";
import type { Draft } from "../storage";
import { freeUnless, inSlices, type Progress } from "../tasks";
import { readTrace } from "../trace";
import type { Dialogs } from "./dialogs";
import type { Playback } from "./playback";
import type { Session } from "./session";

/** A replay for the editor that takes longer than this says that it is running. */
const SLOW_MS = 300;

type Work = () => Progress;
type Chapter = Parameters<Engine["showChapter"]>[0];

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

  /**
   * Opens the viewer's own script, or the files of a trace. One who has asked for a trace is told why
   * a file is none, and not why it is no script.
   */
  async files(files: File[]): Promise<void> {
    const { engine, store } = this.#session;
    const { say } = store.state;
    const [first] = files;
    if (!first) return;
    const isInvited = store.state.dialog?.kind === "trace";
    if (isInvited) this.#dialogs.close();
    try {
      const content =
        isInvited || files.length > 1
          ? traceOfFiles(files)
          : await contentOfFile(first, engine, say);
      if (typeof content !== "string") {
        await this.#openViewersTrace(content);
      } else if (content.trim()) {
        await this.#open({ kind: "script", value: content }, () => this.#begin(false));
      } else {
        throw new Error(say("open-empty"));
      }
    } catch (error) {
      this.#refuse(files, error);
    }
  }

  /** Opens a text that was pasted into the editor if it is a trace, and tells whether it is. */
  pasted(text: string): boolean {
    // One line of a trace is more likely meant for a caption.
    if (!text.trim().includes("\n")) return false;
    const content = contentOfText(text);
    if (typeof content === "string") return false;
    this.#openViewersTrace(content).catch((error) => this.#refuse(content, error));
    return true;
  }

  /** Turns to a chapter of the trace that was last opened, or with no `kind` returns to it. */
  chapter(kind?: Chapter, nth = 0): void {
    const { engine, store } = this.#session;
    try {
      engine.showChapter(kind, nth);
    } catch (error) {
      store.set({ notice: { text: messageOf(error) } });
      return;
    }
    this.#newRequest();
    if (!kind) this.privacy.requestFile();
    store.set({ manuscript: undefined, opened: store.state.opened + 1, notice: undefined });
    this.#begin(engine.position === 0);
    this.#session.changed();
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
    const isWanted = this.#newRequest();
    const content: Content | undefined = await contentOf(source, engine, store.state).catch(
      (error) => {
        if (isWanted()) throw error;
        return undefined;
      },
    );
    if (!isWanted() || content === undefined) return;

    const isText = typeof content === "string";
    if (isText && !isPublic) this.privacy.inspect(content);
    const adopted = () => {
      if (isPublic) this.privacy.release();
      else this.privacy.replaceRun();
      const isWritten = (source.kind === "script" || source.kind === "src") && source.value.trim();
      const manuscript =
        isText && isWritten ? manuscriptOf(content, engine.statements()) : undefined;
      this.#announce(manuscript, start);
    };
    if (!isText) return this.#openTrace(content, isWanted, adopted);
    const isSaved = source.kind === "run";
    const title = store.state.say("open-running");
    const finish = (work: Work) => this.#dialogs.withProgress(title, work, isWanted);
    const hasOpened = await this.#run({ text: content, isSaved, isWanted, finish, adopted });
    if (!hasOpened && isWanted() && !store.state.opened) {
      throw new Error(store.state.say("open-stopped"));
    }
  }

  /** Every earlier request gives way. The result tells whether this one is still the latest. */
  #newRequest(): () => boolean {
    const request = ++this.#requests;
    return () => request === this.#requests;
  }

  /** Tells the page of a run that has just entered the engine. */
  #announce(manuscript: Draft | undefined, start: () => void): void {
    const { store } = this.#session;
    store.set({
      manuscript,
      opened: store.state.opened + 1,
      failure: undefined,
      notice: undefined,
    });
    this.#host.showFirstPanel();
    start();
    this.#session.changed();
  }

  /** The viewer's trace is none of the business of a page around this frame. */
  #openViewersTrace(files: TraceFile[]): Promise<void> {
    const start = () => {
      this.privacy.requestFile();
      this.#begin(false);
    };
    return this.#openTrace(files, this.#newRequest(), () => this.#announce(undefined, start));
  }

  /** Reads and checks a trace, and then puts it in the engine. */
  async #openTrace(
    files: TraceFile[],
    isWanted: () => boolean,
    adopted: () => void,
  ): Promise<void> {
    const { engine, store } = this.#session;
    const { say } = store.state;
    const labels = { title: say("report-reading"), stop: say("report-stop") };
    const hasOpened = await this.#dialogs.watch(labels, isWanted, async (waiter) => {
      const checked = await readTrace(engine, files, say, waiter);
      if (!checked) return false;
      engine.adoptTrace(checked);
      adopted();
      return true;
    });
    if (!hasOpened && isWanted() && !store.state.opened) throw new Error(say("report-stopped"));
  }

  /** Runs a script or a saved run to its end, and then puts it in the engine. False if cancelled. */
  async #run({ text, isSaved = false, isWanted, finish, adopted }: Run): Promise<boolean> {
    const { engine } = this.#session;
    const opening = engine.prepare(text, isSaved);
    const work = async () => (await finish(() => ({ share: engine.work(opening) }))) && isWanted();
    if (!(await freeUnless(work(), opening))) return false;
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

  /** Says why the viewer's files do not open. */
  #refuse(files: { name: string }[], error: unknown): void {
    const { failure, say } = this.#session.store.state;
    if (failure) {
      this.#fail(error, true);
    } else {
      const title = say("open-failed", { name: files.map(({ name }) => name).join(", ") });
      this.#dialogs.open({ kind: "message", role: "alert", title, text: messageOf(error) });
    }
  }

  #fail(error: unknown, offersWayOn: boolean): void {
    const { store } = this.#session;
    const offersLastRun = offersWayOn && store.state.opened > 0;
    store.set({
      failure: { message: messageOf(error), offersSandbox: offersWayOn, offersLastRun },
    });
  }
}
