// The editor without its looks. It keeps a text and a run in step: typing replays the run, and
// what the viewer does to the run is written into the text.

import {
  errorSpan,
  followRun,
  insertCaption,
  type LogBrush,
  paintLog,
  type ScriptCursor,
  sameActions,
  statementOffsets,
  stepAt,
  type TextSpan,
} from "#wasm";
import type { Draft } from "../storage";
import { difference } from "./difference";
import { loadDrafts, saveDraft } from "./drafts";
import { History, type Version } from "./history";

/** The run is replayed once typing has paused for this long. */
const REPLAY_DELAY_MS = 120;
/** Keys that come closer together than this are undone together. */
const TYPING_BURST_MS = 800;
const NEW_SCRIPT = "servers 5\n";

/** Why a text does not run. */
export interface Refusal {
  message: string;
  line: number;
  column: number;
}

export interface ReplayRequest {
  text: string;
  /** The step whose end to show, or the moment before anything has happened. */
  show: number | "start";
  /** False once the text has changed again. */
  isWanted(): boolean;
  /** Called again and again once the replay has taken long enough to be noticed. */
  onSlow(): void;
}

/** What the editor needs of the run on show. */
export interface EditedRun {
  /** The script as its author wrote it. The page replaces it when it opens another. */
  manuscript: Draft | undefined;
  /** True until something replaces the script that the page started with. */
  isFirstScript(): boolean;
  /** One on each line, also those ahead of the cursor. */
  statements(): string;
  cursor(): ScriptCursor;
  pause(): void;
  /** Replaces the run with the text's. Unless that is "done", the run stays as it was. */
  replay(request: ReplayRequest): Promise<"done" | "abandoned" | Refusal>;
  /** Whether Play would start the lesson again. */
  isAtLessonEnd(): boolean;
  /** Lets time run on past the lesson's end, which adds to its last step. */
  playOn(): void;
}

/** Everything that there is to show. */
export interface EditorState {
  text: string;
  /** `span` is missing while the text has changed and has not been judged again. */
  error: { message: string; span?: TextSpan } | undefined;
  /** Where the line starts that the run has reached. */
  currentOffset: number | undefined;
  /**
   * `running`: a long replay is under way. `unsaved`: the browser will not keep the draft.
   * `setAside`: a text with an error has given way to the run's.
   */
  notice: "running" | "unsaved" | "setAside" | undefined;
  canUndo: boolean;
  canRedo: boolean;
  /** The text of the stored draft that is being edited, if one is. */
  draft: string | undefined;
}

export class EditorModel {
  readonly #run: EditedRun;
  readonly #onChange: () => void;
  readonly #history = new History();

  #text = "";
  #caret = 0;
  /** The last text that ran, and the run's statements then. */
  #goodText = "";
  #statements = "";
  #error: EditorState["error"];
  #draft: string | undefined;
  /** The run's manuscript as this editor left it. Any other has been opened from outside. */
  #published: Draft | undefined;
  #scriptId = 0;
  #lastScriptId = 0;
  #isStored = true;
  #isSetAside = false;
  #isSlow = false;
  /** Stands for the replay that is due or under way. The text leads the run until it is over. */
  #pending: object | undefined;
  /** Settles when that replay is over. It is missing while the replay waits for typing to pause. */
  #replaying: Promise<void> | undefined;
  #timer = 0;
  /** The script to which the author last added a caption. */
  #recordedId: number | undefined;
  #typedAt = -Infinity;
  #currentOffset: number | undefined;
  /** Finding these reads the whole text, so they are kept until it changes. */
  #outline = { text: "", offsets: new Uint32Array() as Uint32Array };

  /** `onChange` is told whenever `state` may have changed. */
  constructor(run: EditedRun, onChange: () => void) {
    this.#run = run;
    this.#onChange = onChange;
  }

  get state(): EditorState {
    return {
      text: this.#text,
      error: this.#error,
      currentOffset: this.#currentOffset,
      notice: this.#notice(),
      canUndo: this.#history.canUndo,
      canRedo: this.#history.canRedo,
      draft: this.#draft,
    };
  }

  /** The author has changed the text. */
  type(text: string, caret: number): void {
    if (performance.now() - this.#typedAt > TYPING_BURST_MS) this.#remember();
    this.#typedAt = performance.now();
    this.#run.pause();
    this.#change(text, caret);
    this.#save();
    this.#pending = {};
    this.#replaying = undefined;
    this.#timer = setTimeout(() => this.#replay(), REPLAY_DELAY_MS);
    this.#onChange();
  }

  undo(): void {
    this.#restore(this.#history.undo(this.#version()));
  }

  redo(): void {
    this.#restore(this.#history.redo(this.#version()));
  }

  /** Starts on another script, and leaves the present draft as it is. */
  open(text = NEW_SCRIPT): void {
    this.#remember();
    this.#draft = undefined;
    this.#scriptId = ++this.#lastScriptId;
    this.#change(text);
    this.#replay();
  }

  /** A click on the cell for a server's entry `index`, from 1. */
  paintLog(server: number, index: number, brush: LogBrush): void {
    this.#remember();
    this.#change(paintLog(this.#text, server, index, brush));
    this.#replay("start");
  }

  /** Starts a step at the run's cursor. Returns the place of `words`, for the author to type over. */
  addCaption(words: string): TextSpan {
    this.followRun();
    const { text, caption } = insertCaption(this.#text, this.#run.cursor(), words);
    this.#remember();
    this.#change(text, caption.from);
    this.#recordedId = this.#scriptId;
    this.#replay();
    return caption;
  }

  /**
   * The viewer has pressed Play. After `addCaption`, that goes on recording at the lesson's end.
   * Anywhere else it is `playAsUsual`.
   */
  async play(playAsUsual: () => void): Promise<void> {
    if (this.#recordedId !== this.#scriptId) return playAsUsual();
    // The replay of a caption that was typed a moment ago would stop the run again.
    if (this.#pending) await (this.#replaying ?? this.#replay());
    if (this.#run.isAtLessonEnd() && !this.#error) this.#run.playOn();
    else playAsUsual();
  }

  /** Call when the run may have changed. Writes into the text what has been done to it. */
  followRun(): void {
    if (this.#pending) return;
    const statements = this.#run.statements();
    const { manuscript } = this.#run;
    const opened = manuscript === this.#published ? undefined : manuscript;
    if (opened || statements !== this.#statements) this.#adopt(statements, opened);
    this.#currentOffset = this.#findCurrentLine();
    this.#onChange();
  }

  /** Makes the text give these statements. A text with an error stays among the drafts. */
  #adopt(statements: string, opened: Draft | undefined): void {
    const [, baseText, baseStatements] = opened ?? this.#asDraft();
    const followed = followRun(baseText, baseStatements, statements);
    // A draft of this very run outranks the script that the page starts with, but no file that is
    // opened later.
    const drafts = opened && !this.#run.isFirstScript() ? [] : loadDrafts();
    const known = drafts.find(([, , itsStatements]) => itsStatements === statements);
    const [text, goodText] = known ?? [followed.text, followed.text];
    const hadError = this.#error !== undefined;
    const isSameScript = followed.extended && !opened && !hadError;

    // The mere running of the clock is nothing to undo.
    if (hadError || !sameActions(statements, this.#statements)) this.#remember();
    if (!isSameScript) this.#scriptId = ++this.#lastScriptId;
    this.#isSetAside ||= hadError;
    this.#error = undefined;
    this.#change(text);
    this.#goodText = goodText;
    this.#statements = statements;
    if (isSameScript && this.#draft) {
      this.#save();
    } else {
      this.#draft = known?.[0];
      this.#publish();
    }
    // A draft that was left with an error shows that error again.
    if (text !== goodText) this.#replay();
  }

  /** By default, shows the end of the step that the caret is in. */
  #replay(moment?: "start"): Promise<void> {
    clearTimeout(this.#timer);
    this.#replaying = this.#runText(moment);
    return this.#replaying;
  }

  async #runText(moment?: "start"): Promise<void> {
    const text = this.#text;
    const pending = {};
    this.#pending = pending;
    this.#isSetAside = false;
    this.#onChange();
    const outcome = await this.#run.replay({
      text,
      show: moment ?? stepAt(text, this.#caret),
      isWanted: () => this.#pending === pending,
      onSlow: () => {
        if (this.#isSlow && !this.#error) return;
        this.#isSlow = true;
        // This text has been read, so an error that is still on show belongs to an earlier one.
        this.#error = undefined;
        this.#onChange();
      },
    });
    if (this.#pending !== pending) return;
    this.#pending = undefined;
    this.#isSlow = false;
    // Another script has been opened meanwhile.
    if (outcome === "abandoned") return this.followRun();

    if (outcome === "done") {
      this.#goodText = text;
      this.#statements = this.#run.statements();
      this.#error = undefined;
    } else {
      const { message, line, column } = outcome;
      this.#error = { message, span: errorSpan(text, line, column) };
    }
    this.#save();
    this.#currentOffset = this.#findCurrentLine();
    this.#onChange();
  }

  /** Without a `caret`, it goes to the end of what has changed. */
  #change(text: string, caret?: number): void {
    clearTimeout(this.#timer);
    if (caret === undefined) {
      const { from, insert } = difference(this.#text, text);
      this.#caret = from + insert.length;
    } else {
      this.#caret = caret;
    }
    this.#text = text;
    this.#error &&= { message: this.#error.message };
  }

  #restore(version: Version | undefined): void {
    if (!version) return;
    // Another script must not be saved over this one's draft.
    if (version.scriptId !== this.#scriptId) this.#draft = undefined;
    this.#scriptId = version.scriptId;
    this.#typedAt = -Infinity;
    this.#change(version.text);
    this.#replay();
  }

  #findCurrentLine(): number | undefined {
    if (this.#error) return undefined;
    if (this.#outline.text !== this.#text) {
      this.#outline = { text: this.#text, offsets: statementOffsets(this.#text) };
    }
    const { done, elapsed } = this.#run.cursor();
    return this.#outline.offsets[elapsed ? done : done - 1];
  }

  #notice(): EditorState["notice"] {
    if (this.#isSlow) return "running";
    if (!this.#isStored) return "unsaved";
    return this.#isSetAside ? "setAside" : undefined;
  }

  #version(): Version {
    return { text: this.#text, scriptId: this.#scriptId };
  }

  #remember(): void {
    this.#history.remember(this.#version());
  }

  #asDraft(): Draft {
    return [this.#text, this.#goodText, this.#statements];
  }

  #save(): void {
    this.#isStored = saveDraft(this.#asDraft(), this.#draft);
    this.#draft = this.#text;
    this.#publish();
  }

  #publish(): void {
    this.#published = this.#asDraft();
    this.#run.manuscript = this.#published;
  }
}
