// The viewer's settings in the operating system.

import type { Theme } from "../look";

const DARK = "(prefers-color-scheme: dark)";
const CONTRAST = "(prefers-contrast: more), (forced-colors: active)";
const STILL = "(prefers-reduced-motion: reduce)";

export function systemTheme(): Theme {
  const isDark = matchMedia(DARK).matches;
  if (matchMedia(CONTRAST).matches) return isDark ? "high-contrast-dark" : "high-contrast";
  return isDark ? "dark" : "light";
}

export const prefersStillness = () => matchMedia(STILL).matches;

export function onSystemChange(listener: () => void, signal: AbortSignal): void {
  for (const query of [DARK, CONTRAST, STILL]) {
    matchMedia(query).addEventListener("change", listener, { signal });
  }
}
