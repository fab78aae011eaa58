// How an element presents its run. host/attributes.ts works this out from the attributes, the
// surrounding page and the system's settings.

export const THEMES = ["light", "dark", "high-contrast", "high-contrast-dark"] as const;
export type Theme = (typeof THEMES)[number];

/** The values of the `theme` attribute. */
export const THEME_CHOICES = ["host", "system", ...THEMES] as const;
export type ThemeChoice = (typeof THEME_CHOICES)[number];

export interface Font {
  /** A CSS list of families. */
  family: string;
  /** Text must be measured again whenever another of the page's fonts has arrived. */
  loadedFaces: number;
}

/** The names in the `controls` attribute. offer.css depends on their order. */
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
export type Control = (typeof CONTROLS)[number];

export interface Look {
  /** What the attribute asks for, or else the default. */
  chosenTheme: ThemeChoice;
  /** The engine's name for the colours that this comes to. */
  theme: string;
  /** The surrounding page's font, with the theme `host`. */
  font?: Font;
  hiddenControls: Control[];
  /** The element is the whole of raftlab.html. */
  isPage: boolean;
  /** The page is in a frame of a deck or a course page, which keeps the keyboard. */
  isEmbedded: boolean;
  /** It is on a slide of a deck, which has its own keys and its own full screen. */
  isOnSlide: boolean;
  /** A lesson never goes on to its next step by itself. */
  isStepwise: boolean;
  /** The system asks for reduced motion, so nothing moves unless the viewer presses Play. */
  isStill: boolean;
  showsEditor: boolean;
}

export const DEFAULT_LOOK: Look = {
  chosenTheme: "system",
  theme: "light",
  hiddenControls: [],
  isPage: false,
  isEmbedded: false,
  isOnSlide: false,
  isStepwise: false,
  isStill: false,
  showsEditor: false,
};
