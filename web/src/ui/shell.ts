// Puts the parts together, and fits them to the element's box.

import { themeColors } from "#wasm";
import type { Part, Session } from "../session";
import { caption } from "./caption";
import { commandBox } from "./command";
import { h, setAttribute } from "./dom";
import { header } from "./header";
import { sheet } from "./sheet";
import { stage } from "./stage";
import { transport } from "./transport";

export interface Shell extends Part {
  resize(): void;
  /** In the element's own CSS pixels. */
  locate(target: string): { x: number; y: number; width: number; height: number } | null;
}

/** CSS pixels for each stage unit: 1 on a 1280×720 slide, and never too small for a phone. */
function unitFor(width: number, height: number): number {
  return width >= height
    ? Math.max(0.7, Math.min(width / 1280, height / 720))
    : Math.max(0.8, Math.min(width / 480, height / 1000));
}

export function shell(session: Session, choose: (lesson: string | null) => void): Shell {
  const [top, middle, words] = [header(session, choose), stage(session), caption(session)];
  const [controls, command, panel] = [transport(session), commandBox(session), sheet(session)];
  const footer = h("footer", {}, controls.element, command.element);
  // The sheet comes last in the order, so that the command box is the first text box.
  const element = h(
    "div",
    { class: "lab" },
    top.element,
    middle.element,
    words.element,
    footer,
    panel.element,
  );
  // A focused button would swallow the next Space, and take a slide deck's keys away.
  element.onmousedown = (event) => {
    if (
      !(event.target as Element).closest("input, select, textarea, label, .content, .text") ||
      (event.target as Element).closest("button")
    ) {
      event.preventDefault();
      element.querySelector<HTMLElement>(":focus")?.blur();
    }
  };
  // What is typed is not meant for a deck, nor for our own shortcuts.
  for (const type of ["keydown", "keyup", "keypress"]) {
    element.addEventListener(type, (event) => {
      if ((event.target as Element).matches("[type=text], textarea")) event.stopPropagation();
    });
  }
  let theme = "";
  return {
    element,
    update(status) {
      if (theme !== session.theme) {
        theme = session.theme;
        for (const [name, color] of Object.entries(themeColors(theme))) {
          element.style.setProperty(`--${name}`, color);
        }
        element.style.colorScheme = theme === "dark" ? "dark" : "light";
      }
      for (const part of [top, middle, words, controls, command, panel]) part.update(status);
    },
    resize() {
      const [width, height] = [element.clientWidth || 1280, element.clientHeight || 720];
      const unit = unitFor(width, height);
      element.style.setProperty("--unit", `${unit}px`);
      setAttribute(element, "data-narrow", width / unit < 900);
      middle.resize(unit);
    },
    locate(target) {
      const [x, y = 0, width = 0, height = 0] = middle.locate(target) ?? [];
      const { offsetLeft, offsetTop } = middle.element;
      return x === undefined ? null : { x: x + offsetLeft, y: y + offsetTop, width, height };
    },
  };
}
