// Puts the parts together, and fits them to the element's box.

import { themeColors } from "#wasm";
import type { Box } from "../api";
import { editor } from "../editor/editor";
import type { Part } from "../session";
import type { Viewer } from "../viewer";
import { caption } from "./caption";
import { commandBox } from "./command";
import { type Dialog, dialog } from "./dialog";
import { h, setAttribute, setText } from "./dom";
import { filters } from "./filters";
import { guardFocus } from "./focus";
import { header } from "./header";
import { pressKey } from "./keys";
import { reader } from "./reader";
import { sheet } from "./sheet";
import { stage } from "./stage";
import { transport } from "./transport";

export const CONTROLS = [
  "title",
  "lessons",
  "tabs",
  "menus",
  "buttons",
  "timeline",
  "speed",
  "command",
] as const;

export interface Shell extends Part {
  readonly dialog: Dialog;
  readonly command: ReturnType<typeof commandBox>;
  /** Tells whether the canvas has been cleared. */
  resize(): boolean;
  /** In the element's own CSS pixels. */
  locate(target: string): Box | null;
  /** Shows these controls, and no others. */
  offer(controls: unknown[]): void;
  showsForm(): boolean;
  press(event: KeyboardEvent): void;
}

/** CSS pixels for each stage unit: 1 on a 1280×720 slide, and never too small for a phone. */
function unitFor(width: number, height: number): number {
  return width >= height
    ? Math.max(0.7, Math.min(width / 1280, height / 720))
    : Math.max(0.8, Math.min(width / 480, height / 1000));
}

export function shell(viewer: Viewer): Shell {
  const { session, lab } = viewer;
  const [top, middle, words] = [header(viewer), stage(session), caption(viewer)];
  const [controls, command, panel] = [transport(session), commandBox(session), sheet(viewer)];
  const [spoken, dialogs, toolbar] = [reader(session), dialog(session), filters(session)];
  // The host page has the landmarks.
  const footer = h("footer", { role: "none" }, controls.element, command.element);
  const warning = h("p", { class: "warning", role: "alert" });
  // The sheet comes late in the order, so that the command box is the first text box.
  const element = h(
    "div",
    { class: "lab", role: "group", ariaLabel: "Raftlab", lang: session.say("language") },
    top.element,
    middle.element,
    spoken.element,
    words.element,
    footer,
    panel.element,
    toolbar.element,
    warning,
    dialogs.element,
  );
  let script: Part | undefined;
  const press = (event: KeyboardEvent) => {
    // A click leaves the focus nowhere, and the editor must still undo it.
    const free = dialogs.element.hidden && !viewer.failed && !event.defaultPrevented;
    if (free && script?.element.parentNode) script.element.onkeydown?.(event);
    pressKey(viewer, event);
  };
  guardFocus(element, lab);
  element.addEventListener("keydown", (event) => event.cancelBubble || press(event));
  let theme = "";
  let altered = false;
  return {
    element,
    command,
    press,
    dialog: dialogs,
    showsForm: () => !panel.element.hidden,
    update(status) {
      if (theme !== session.theme) {
        theme = session.theme;
        for (const [name, color] of Object.entries(themeColors(theme))) {
          element.style.setProperty(`--${name}`, color);
        }
        element.style.colorScheme = theme.endsWith("dark") ? "dark" : "light";
      }
      // In a narrow box that notice takes a row from the stage.
      if (altered !== !!status.altered) queueMicrotask(() => viewer.fit());
      altered = !!status.altered;
      for (const part of [top, middle, words, controls, command, panel, toolbar, spoken]) {
        part.update(status);
      }
      if (lab.hasAttribute("editor") && viewer.loaded) {
        script ??= editor(viewer);
        if (!script.element.parentNode) warning.before(script.element);
        script.update(status);
      } else script?.element.remove();
    },
    offer(names) {
      const hidden = CONTROLS.filter((name) => !names.includes(name));
      setAttribute(element, "data-without", hidden.join(" "));
    },
    resize() {
      // It takes room from the stage.
      setText(warning, session.warning);
      const [width, height] = [element.clientWidth || 1280, element.clientHeight || 720];
      const unit = unitFor(width, height);
      element.style.setProperty("--unit", `${unit}px`);
      setAttribute(element, "data-narrow", width / unit < 900);
      setAttribute(element, "data-editing", lab.hasAttribute("editor"));
      return middle.resize(unit);
    },
    locate(target) {
      const [x, y = 0, width = 0, height = 0] = middle.locate(target) ?? [];
      const { offsetLeft, offsetTop } = middle.element;
      return x === undefined ? null : { x: x + offsetLeft, y: y + offsetTop, width, height };
    },
  };
}
