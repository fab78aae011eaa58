// Keyboard shortcuts. components/key-list.tsx lists them for the viewer.

import { historyKey } from "../editor/history";
import type { Actions } from "../store/actions";
import type { Session } from "../store/session";
import { isEditing } from "../store/state";
import { isOnSlide } from "./fragments";

type Shortcut = () => unknown;

/** Some layouts need Shift for the digits. On the others it adds ten. */
function serverNumber({ key, code, shiftKey }: KeyboardEvent): number | undefined {
  if (/^\d$/.test(key)) return Number(key) || 10;
  if (/^Digit\d$/.test(code)) return (Number(code.at(-1)) || 10) + (shiftKey ? 10 : 0);
}

/** What a clicker's button does. */
function turnPage({ engine, state }: Session, { playback }: Actions, isForward: boolean): void {
  const isAtEdge = isForward ? engine.currentStep === engine.steps : engine.currentStep <= 1;
  // The next press belongs to the deck around this frame.
  if (isAtEdge && state.look.isEmbedded) parent.focus();
  move(engine, playback, isForward);
}

/** By steps if there is a lesson, which also ends a detour, and otherwise by key moments. */
function move(engine: Session["engine"], playback: Actions["playback"], isForward: boolean): void {
  if (engine.steps) (isForward ? playback.forward : playback.back)();
  else (isForward ? playback.nextMoment : playback.previousMoment)();
}

function shortcutFor(session: Session, actions: Actions, event: KeyboardEvent) {
  const { playback } = actions;
  const [target] = event.composedPath();
  const shortcuts: Record<string, Shortcut | false> = {
    pagedown: () => turnPage(session, actions, true),
    pageup: () => turnPage(session, actions, false),
    arrowright: event.shiftKey ? playback.nextEvent : () => move(session.engine, playback, true),
    arrowleft: event.shiftKey
      ? playback.previousEvent
      : () => move(session.engine, playback, false),
    // Clickers send Escape too, so all that it does is close a form.
    escape: !!session.state.status.areas.form && (() => actions.panels.show("logs")),
    // Space presses a button that has the focus.
    " ": !(target instanceof HTMLButtonElement) && playback.toggle,
    f: actions.appearance.toggleFullScreen,
    "?": () => actions.dialogs.listKeys(),
  };
  const key = event.key.toLowerCase();
  return (
    shortcuts[key] ||
    (session.state.status.trace ? undefined : actingShortcut(session, actions, event))
  );
}

/** The keys that change the run, which a trace does not allow. */
function actingShortcut(session: Session, actions: Actions, event: KeyboardEvent) {
  const { playback, cluster } = actions;
  const commandBox = () => session.lab.shadowRoot?.querySelector<HTMLElement>(".command input");
  const server = serverNumber(event);
  const shortcuts: Record<string, Shortcut> = {
    l: () => cluster.act("crash leader"),
    h: cluster.heal,
    s: () => actions.command.submit(),
    c: () => commandBox()?.focus(),
    r: () => session.engine.detour && playback.resume(),
  };
  const toggleServer = server ? () => cluster.toggleServer(`S${server}`) : undefined;
  return shortcuts[event.key.toLowerCase()] ?? toggleServer;
}

function actionFor(session: Session, actions: Actions, event: KeyboardEvent): Shortcut | undefined {
  const { dialog, editor, failure } = session.state;
  if (failure) return;
  // A click leaves the focus nowhere, and the editor must still be able to undo it.
  const history = isEditing(session.state) && editor && !dialog && historyKey(event);
  if (history && !event.defaultPrevented) return () => actions.editor[history]();
  if (event.ctrlKey || event.metaKey || event.altKey) return;

  const isClicker = event.key.startsWith("Page");
  if (dialog) {
    if (event.key === "Escape" || event.key === "?") return actions.dialogs.close;
    if (!isClicker || dialog.kind === "progress") return;
    actions.dialogs.close();
  }
  const isInList = event.composedPath()[0] instanceof HTMLSelectElement;
  const isHeldLetter = event.repeat && event.key.length === 1;
  if (isOnSlide(session.lab) || (isInList && !isClicker) || isHeldLetter) return;
  return shortcutFor(session, actions, event);
}

/** Does what the key stands for, if anything. */
export function pressKey(session: Session, actions: Actions, event: KeyboardEvent): void {
  const action = actionFor(session, actions, event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  actions.command.dismissNotice();
  action();
}
