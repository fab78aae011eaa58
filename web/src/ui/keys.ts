// Keyboard shortcuts, and their list.

import { isOnSlide } from "../deck";
import type { Viewer } from "../viewer";
import type { Key } from "../words";
import { h } from "./dom";

const LIST: [keys: string, does: Key][] = [
  ["{down}  →", "keys.next"],
  ["{up}  ←", "keys.previous"],
  ["{shift}+→  {shift}+←", "keys.event"],
  ["{space}", "keys.play"],
  ["1…9  0", "keys.server"],
  ["{shift}+1…5", "keys.highServer"],
  ["L", "keys.leader"],
  ["S", "keys.submit"],
  ["C", "keys.command"],
  ["R", "page.resume"],
  ["F", "keys.present"],
  ["?", "keys.list"],
];

export function listKeys({ session: { say }, shell }: Viewer): void {
  const named = (keys: string) =>
    keys.replace(/{(\w+)}/g, (_, name: "space" | "shift" | "down" | "up") => say(`cap.${name}`));
  const rows = LIST.flatMap(([keys, does]) => [
    h(
      "dt",
      {},
      ...named(keys)
        .split("  ")
        .map((key) => h("kbd", {}, key)),
    ),
    h("dd", {}, say(does)),
  ]);
  shell.dialog.open(say("keys.title"), [h("dl", {}, ...rows)]);
}

export async function present({ lab, session }: Viewer): Promise<void> {
  const { engine } = session;
  // From here on the presenter turns the pages.
  if (engine.playing && engine.steps && !engine.detour) engine.resume();
  try {
    await (lab.matches(":fullscreen") ? document.exitFullscreen() : lab.requestFullscreen());
  } catch {
    session.notice = session.say("view.noFullScreen");
    session.wake();
  }
}

/** Some layouts need Shift for the digits; on the others it adds ten. */
function serverNumber({ key, code, shiftKey }: KeyboardEvent): number | undefined {
  if (/^\d$/.test(key)) return Number(key) || 10;
  if (/^Digit\d$/.test(code)) return (Number(code[5]) || 10) + (shiftKey ? 10 : 0);
}

function actionOf(viewer: Viewer, event: KeyboardEvent): (() => unknown) | undefined {
  const { lab, session, shell } = viewer;
  const { engine } = session;
  const { key, shiftKey } = event;
  const [target] = event.composedPath();
  if (!shell.dialog.element.hidden) {
    if (key === "Escape" || key === "?") return shell.dialog.close;
    if (!key.startsWith("Page") || shell.dialog.element.querySelector("progress")) return;
    shell.dialog.close();
  }
  if (isOnSlide(lab) || (target instanceof HTMLSelectElement && !key.startsWith("Page"))) return;
  const turn = (forward: boolean) => () => {
    const last = forward ? engine.currentStep === engine.steps : engine.currentStep <= 1;
    // The next press belongs to the deck around this frame.
    if (last && lab.hasAttribute("embed")) parent.focus();
    if (forward) session.forward();
    else engine.back();
  };
  const actions: Record<string, (() => unknown) | false> = {
    pagedown: turn(true),
    pageup: turn(false),
    arrowright: () => (shiftKey ? engine.nextEvent() : session.forward()),
    arrowleft: () => (shiftKey ? engine.previousEvent() : engine.back()),
    // Clickers send it too, so it only closes a form.
    escape: shell.showsForm() && (() => session.show("logs")),
    // Space presses a button that has the focus.
    " ": !(target instanceof HTMLButtonElement) && (() => session.togglePlay()),
    l: () => session.act("crash leader"),
    s: shell.command.submit,
    c: () => shell.command.element.querySelector("input")?.focus(),
    r: () => engine.detour && engine.resume(),
    f: () => present(viewer),
    "?": () => listKeys(viewer),
  };
  const server = serverNumber(event);
  if (event.repeat && key.length === 1) return;
  return actions[key.toLowerCase()] || (server ? () => session.toggle(`S${server}`) : undefined);
}

/** Does what the key stands for, if anything. */
export function pressKey(viewer: Viewer, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || viewer.failed) return;
  const action = actionOf(viewer, event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  viewer.session.attempt(action);
}
