// Everything that a component can do. Each group lives in a file of its own, where it also keeps
// its part of the state level with the run.

import type { Rule } from "#wasm";
import { answers } from "./answers";
import { appearance } from "./appearance";
import { cluster } from "./cluster";
import { commandBox } from "./command";
import { Dialogs } from "./dialogs";
import { editing } from "./editing";
import { elections } from "./elections";
import { watchForEnding } from "./ending";
import { findFailure } from "./hunt";
import { type Host, Opener } from "./opener";
import { panels } from "./panels";
import { playback } from "./playback";
import { pointer } from "./pointer";
import { quiz } from "./quiz";
import type { Session } from "./session";
import { sharing } from "./sharing";
import { keepSpeechCurrent } from "./speech";
import { stageMenu } from "./stage-menu";
import { showHow, warnOfImpossibleStart } from "./start";
import { isEditing, type State } from "./state";
import { stroke } from "./stroke";

export type Actions = ReturnType<typeof createActions>;

/** What a component takes. */
export interface Props {
  state: State;
  actions: Actions;
}

export function createActions(session: Session, host: Host) {
  const play = (playAsUsual: () => void): void => {
    if (isEditing(session.state)) editor.play(playAsUsual);
    else playAsUsual();
  };
  const basic = {
    playback: playback(session, play),
    cluster: cluster(session),
    panels: panels(session),
    dialogs: new Dialogs(session),
  };
  const open = new Opener(session, basic.playback, basic.dialogs, host);
  const editor = editing(session, open);
  const questions = quiz(session, basic.playback);
  const command = commandBox(session);
  watchForEnding(session);
  warnOfImpossibleStart(session);
  // This comes after the quiz and the ending, since either may replace the caption.
  keepSpeechCurrent(session);
  return {
    ...basic,
    open,
    quiz: questions,
    pointer: pointer(session, basic.cluster, basic.panels, questions),
    menu: stageMenu(session, basic.cluster, basic.panels, command),
    stroke: stroke(session),
    command,
    answers: answers(session),
    elections: elections(session, basic.playback),
    editor,
    share: sharing(session, basic.dialogs, open),
    appearance: appearance(session),
    findFailure: (without?: Rule) => findFailure(session, basic.dialogs, open, without),
    showHow: () => showHow(session, open),
    mountCanvas: session.screen.canvas.mount,
    /** A lesson's title in the chosen language. */
    translate: (title: string) => session.engine.prose(title),
  };
}
