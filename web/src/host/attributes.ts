// Reads the element's attributes. docs/api.md describes them.

import { type Panel, panels } from "#wasm";
import { spoken } from "../languages";
import { CONTROLS, type Look, THEMES } from "../look";
import { SOURCES } from "../source";
import { isSpeed, MAX_SPEED, MIN_SPEED, NORMAL_SPEED } from "../speed";
import type { State } from "../store/state";
import { isOnSlide } from "./fragments";
import { prefersStillness, systemTheme } from "./system";

/** Those that say how to present a run, and not which run or where in it. */
const LOOKS = ["theme", "lang", "speed", "panel", "controls", "embed", "stepwise", "editor"];
export const ATTRIBUTES = [...SOURCES, "step", "paused", ...LOOKS];

const LAST_STEP = 1e6;

export const firstStep = (lab: Element) =>
  Math.min(Math.max(1, Math.floor(Number(lab.getAttribute("step"))) || 1), LAST_STEP);

export function languageOf(lab: HTMLElement): string {
  const inherited = lab.hasAttribute("page") ? "" : lab.closest("[lang]")?.getAttribute("lang");
  const asked = lab.lang || inherited;
  return spoken(asked ? [asked] : [...navigator.languages, navigator.language]);
}

const oneOf = <Name extends string>(value: string | null, names: readonly Name[]) =>
  names.find((name) => name === value?.toLowerCase());

const listedControls = (lab: Element) => lab.getAttribute("controls")?.match(/[^\s,]+/g);

export const panelOf = (lab: Element): Panel | undefined =>
  lab.hasAttribute("panel") ? oneOf(lab.getAttribute("panel"), panels()) : undefined;

/** Nothing if the attribute is bad. */
export function speedOf(lab: Element): number | undefined {
  const speed = Number(lab.getAttribute("speed") ?? NORMAL_SPEED);
  return isSpeed(speed) ? speed : undefined;
}

export function lookOf(lab: HTMLElement): Look {
  const theme = oneOf(lab.getAttribute("theme"), THEMES);
  const isEmbedded = lab.hasAttribute("embed");
  const listed = listedControls(lab)?.map((name) => name.toLowerCase());
  // On a slide, the lecturer has already chosen the lesson.
  const isFixed = isEmbedded || isOnSlide(lab);
  const isHidden = (name: string) =>
    listed ? !listed.includes(name) : isFixed && name === "lessons";
  return {
    theme: theme ?? systemTheme(),
    followsSystem: !theme,
    hiddenControls: CONTROLS.filter(isHidden),
    isPage: lab.hasAttribute("page"),
    isEmbedded,
    isStepwise: lab.hasAttribute("stepwise") || isOnSlide(lab),
    isStill: prefersStillness(),
    showsEditor: lab.hasAttribute("editor"),
  };
}

function warningOf(lab: Element, name: string): State["warning"] {
  const value = lab.getAttribute(name) ?? "";
  const firstUnknown = (values: string[], known: readonly string[]): State["warning"] => {
    const unknown = values.find((value) => value && !oneOf(value, known));
    if (unknown) return ["page-badValue", { name, value: unknown, known: known.join(", ") }];
  };
  switch (name) {
    case "theme":
      return firstUnknown([value], ["system", ...THEMES]);
    case "panel":
      return value ? firstUnknown([value], panels()) : undefined;
    case "controls":
      return firstUnknown(listedControls(lab) ?? [], [...CONTROLS, "none"]);
    case "step":
      return Number.isNaN(Number(value)) ? ["page-badStep", { value }] : undefined;
    case "speed":
      if (speedOf(lab) !== undefined) return;
      return ["page-badSpeed", { value, min: MIN_SPEED, max: MAX_SPEED }];
  }
}

/** What is wrong with these attributes, if anything is. */
export const warningFor = (lab: Element, names: readonly string[]) =>
  names.map((name) => warningOf(lab, name)).findLast(Boolean);
