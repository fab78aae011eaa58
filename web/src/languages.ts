// The translations. Each stays gzipped until somebody reads it.

import languages from "#languages";
import { attachedText } from "./attachments";

const ENGLISH = languages.english;
export const LANGUAGES = [ENGLISH, ...languages.translations];

export const TRANSLATED = languages.translations.map(({ code }) => code);

export const languageWith = (code: string) => LANGUAGES.find((it) => it.code === code) ?? ENGLISH;

/** The first of these tags that Raftlab speaks, or else English. */
export function spoken(tags: readonly string[]): string {
  const codes = tags.flatMap((tag) => [tag, tag.split(/[-_]/)[0] ?? ""]);
  const known = (code: string) => LANGUAGES.some((it) => it.code === code);
  return codes.map((code) => code.toLowerCase()).find(known) ?? "en";
}

/** For `Engine.setLanguage`. */
export async function packOf(code: string): Promise<string> {
  // English is built into the wasm module.
  return languageWith(code) === ENGLISH ? "" : attachedText(code);
}
