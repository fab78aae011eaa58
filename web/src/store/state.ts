// Everything that the components of one <raft-lab> show. The run itself lives in the engine, and
// `status` is a copy of what the page needs of it.

import {
  type Area,
  type Choice,
  describeProtocol,
  type ProtocolDescription,
  type Reason,
  type Report,
  type RulesSummary,
  type SettingField,
  type StageMenu,
  type Status,
  type StrokePreview,
  type Target,
  type Timeline,
  type View,
} from "#wasm";
import type { Pace } from "../api";
import type { EditorState } from "../editor/model";
import { FIRST_SETUP, type Results, type Setup } from "../elections/trials";
import type { CourseEntry } from "../lessons";
import { DEFAULT_LOOK, type Look } from "../look";
import { NORMAL_SPEED } from "../speed";
import type { Draft } from "../storage";
import type { Say } from "../words";

export interface State {
  /** Words in the chosen language. */
  say: Say;
  look: Look;
  /** CSS pixels for each unit of the stage, and whether the box needs the layout for phones. */
  size: { unit: number; isNarrow: boolean };
  /** The element is in a document. */
  isConnected: boolean;
  /** Simulated time for each unit of real time. */
  speed: number;
  pace: Pace;

  /** The run as of the last frame that brought news. */
  status: Status;
  /** The same as `status.timeline`, but renewed no faster than it can be read. */
  timeline: Timeline;
  /** Of the side being inspected. */
  protocol: ProtocolDescription;
  /** Rises whenever the viewer or a program does something. */
  edition: number;
  /** How many scripts have been opened. */
  opened: number;
  /** The script as its author wrote it, if it was opened as text or typed. */
  manuscript?: Draft;

  /** These four are read from the engine only while a panel needs them. */
  view?: View;
  rules?: RulesSummary;
  report?: Report;
  settings?: SettingField[];
  answers: Answers;
  elections: Elections;
  editor?: EditorState;
  command: CommandBox;
  /** What the pointer rests on, the stroke that it is drawing, and the menu that is open. */
  hover?: Hover;
  stroke?: Stroke;
  menu?: StageMenu & { byKeyboard: boolean };
  quiz: Quiz;
  ending?: Ending;
  /** For screen readers. The table's first row holds its headings. */
  spoken: { table: string[][]; caption: string };

  /** Why the viewer's last action was refused. */
  notice?: { text: string; isAboutCommand?: boolean };
  /** What is wrong with an attribute. It is worded when shown, as the language may come later. */
  warning?: Parameters<Say>;
  /** `id` changes when another dialog takes its place. */
  dialog?: Dialog & { id: number };
  /** Why the element can show nothing. */
  failure?: Failure;
}

export interface Answers {
  reasons: Reason[];
  /** The earlier position that the viewer has gone to, by a link in an answer. */
  visiting?: number;
}

export interface Elections {
  setup: Setup;
  results?: Results;
  /** Why the trials have stopped. */
  problem?: string;
  /** A trial is on the stage, and the run that it replaced can be brought back. */
  canGoBack: boolean;
}

export interface CommandBox {
  text: string;
  /** How many of the examples have been submitted. */
  examplesUsed: number;
  /** In Basic Paxos, the server that gets the value. */
  proposer?: string;
}

/** Lengths are in stage units. */
export interface Hover {
  target: Target;
  /** Where a server or a message is, for its handle. */
  area?: Area;
  /** A link or the wall as an SVG path, with what a click on it does, and where that is said. */
  line?: { path: string; cue: string; x: number; y: number };
}

export interface Stroke {
  /** Each point's x and then its y, in stage units. */
  points: number[];
  /** The area of the cluster that it began in. */
  room: Area;
  preview?: StrokePreview;
}

export interface Quiz {
  /** The choices on offer. Those that have been tried and are wrong are marked. */
  choices: (Choice & { isRejected: boolean })[];
  /** Long choices have made room for the reason why the last one was wrong. */
  isFolded?: boolean;
  /** The reason for the choice just made, which takes the caption's place. */
  feedback?: string;
  /** The right answer, once it is revealed. */
  answer?: { letter: string; label: string; wasFirstTry: boolean };
}

/** What has just been finished. */
export interface Ending {
  /** Takes the caption's place after a challenge. */
  praise?: string;
  /** For one of Raftlab's own lessons or challenges. */
  lesson?: { next: CourseEntry | undefined };
  /** For a practice question. */
  nextSeed?: number;
}

/** Where a link or a saved page opens. */
export type From = "start" | "moment";

export type FilmFormat = "gif" | "video";

export type Dialog = { title: string } & (
  | { kind: "keys" }
  | { kind: "trace" }
  | { kind: "message"; text: string; role: "alert" | "status" }
  | { kind: "progress"; label: string; share: number; note: string; stop?: string }
  | { kind: "link"; address: string; from: From; drawback?: string }
  | { kind: "embed"; element: string; frame: string }
  | { kind: "film"; format: FilmFormat }
  /** What a framed page offers beside a download, which a sandbox may have dropped. */
  | { kind: "download"; image?: string; text?: string; link?: string }
);

export interface Failure {
  message: string;
  /** The buttons to offer: a fresh sandbox, and the run that was on show before. */
  offersSandbox?: boolean;
  offersLastRun?: boolean;
  /** After a crash: the last script that was seen, and an address to download it from. */
  rescued?: { script: string; address: string };
}

export function initialState(say: Say, status: Status): State {
  return {
    say,
    look: DEFAULT_LOOK,
    size: { unit: 1, isNarrow: false },
    isConnected: false,
    speed: NORMAL_SPEED,
    pace: "guided",
    status,
    timeline: status.timeline,
    protocol: describeProtocol(status.protocol),
    edition: 0,
    opened: 0,
    answers: { reasons: [] },
    elections: { setup: FIRST_SETUP, canGoBack: false },
    command: { text: "", examplesUsed: 0 },
    quiz: { choices: [] },
    spoken: { table: [], caption: "" },
  };
}

/** The caption on show. If the logs of a practice question cannot arise, its answer says why. */
export const captionOf = ({ ending, quiz, status }: State) =>
  ending?.praise ??
  quiz.feedback ??
  (status.practiceSeed === undefined ? undefined : status.impossible) ??
  status.caption;

/** A trace has no script, and so the editor waits until another run is opened. */
export const isEditing = ({ look, status }: State) => look.showsEditor && !status.trace;

/** The whole run of a trace is too large for a link. Its tours are not. */
export const canBeSaved = ({ status }: State) => !status.trace || status.steps > 0;

/** Whether a trace's own files are open, as opposed to a script or a link to one of its tours. */
export const showsTraceFiles = ({ status }: State) => status.trace?.test !== undefined;

/** Whether a lesson is being followed, so that the controls move by steps. */
export const isInLesson = (run: { steps: number; detour: boolean }) => run.steps > 0 && !run.detour;
