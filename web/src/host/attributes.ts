// Reads the element's attributes. docs/api.md describes them.

import { type Panel, panels } from "#wasm";
import { spoken } from "../languages";
import { CONTROLS, type Look, THEME_CHOICES } from "../look";
import { SOURCES } from "../source";
import { isSpeed, MAX_SPEED, MIN_SPEED, NORMAL_SPEED, PACES } from "../speed";
import type { State } from "../store/state";
import { isUnderHeading } from "./decks/slides";
import { isOnSlide } from "./fragments";
import { fontOfPage, themeOfPage } from "./page-style";
import { prefersStillness, systemTheme } from "./system";

/** Those that say how to present a run, and not which run or where in it. */
const LOOKS = [
  "theme",
  "lang",
  "speed",
  "pace",
  "panel",
  "controls",
  "embed",
  "stepwise",
  "editor",
];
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

export const paceOf = (lab: Element) => oneOf(lab.getAttribute("pace"), PACES);

/** Nothing if the attribute is bad. */
export function speedOf(lab: Element): number | undefined {
  const speed = Number(lab.getAttribute("speed") ?? NORMAL_SPEED);
  return isSpeed(speed) ? speed : undefined;
}

function themeOf(lab: HTMLElement): Pick<Look, "chosenTheme" | "theme" | "font"> {
  const named = oneOf(lab.getAttribute("theme"), THEME_CHOICES);
  const chosenTheme = named ?? (isOnSlide(lab) ? "host" : "system");
  if (chosenTheme !== "host" && chosenTheme !== "system")
    return { chosenTheme, theme: chosenTheme };
  // The page by itself has nothing around it.
  if (chosenTheme === "system" || lab.hasAttribute("page")) {
    return { chosenTheme: "system", theme: systemTheme() };
  }
  return { chosenTheme, theme: themeOfPage(lab), font: fontOfPage(lab) };
}

export function lookOf(lab: HTMLElement): Look {
  const isEmbedded = lab.hasAttribute("embed");
  const listed = listedControls(lab)?.map((name) => name.toLowerCase());
  // On a slide, the lecturer has already chosen the lesson, and the heading has named it.
  const isFixed = isEmbedded || isOnSlide(lab);
  const needless = [isFixed && "lessons", isUnderHeading(lab) && "title"];
  const isHidden = (name: string) => (listed ? !listed.includes(name) : needless.includes(name));
  return {
    ...themeOf(lab),
    hiddenControls: CONTROLS.filter(isHidden),
    isPage: lab.hasAttribute("page"),
    isEmbedded,
    isOnSlide: isOnSlide(lab),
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
      return firstUnknown([value], THEME_CHOICES);
    case "pace":
      return firstUnknown([value], PACES);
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
