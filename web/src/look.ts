// How an element presents its run. host/attributes.ts works this out from the attributes, the
// surrounding page and the system's settings.

export const THEMES = ["light", "dark", "high-contrast", "high-contrast-dark"] as const;
export type Theme = (typeof THEMES)[number];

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
  theme: Theme;
  /** No attribute names a theme, so `theme` is the system's. */
  followsSystem: boolean;
  hiddenControls: Control[];
  /** The element is the whole of raftlab.html. */
  isPage: boolean;
  /** The page is in a frame of a deck or a course page, which keeps the keyboard. */
  isEmbedded: boolean;
  /** A lesson never goes on to its next step by itself. */
  isStepwise: boolean;
  /** The system asks for reduced motion, so nothing moves unless the viewer presses Play. */
  isStill: boolean;
  showsEditor: boolean;
}

export const DEFAULT_LOOK: Look = {
  theme: "light",
  followsSystem: true,
  hiddenControls: [],
  isPage: false,
  isEmbedded: false,
  isStepwise: false,
  isStill: false,
  showsEditor: false,
};
