// The translations. Each stays gzipped until somebody reads it.

import languages from "#languages";
import { gunzip } from "./gunzip";

const ENGLISH = languages.english;
export const LANGUAGES = [ENGLISH, ...languages.translations];

export const languageWith = (code: string) => LANGUAGES.find((it) => it.code === code) ?? ENGLISH;

/** The first of these tags that Raftlab speaks, or else English. */
export function spoken(tags: readonly string[]): string {
  const codes = tags.flatMap((tag) => [tag, tag.split(/[-_]/)[0] ?? ""]);
  const known = (code: string) => LANGUAGES.some((it) => it.code === code);
  return codes.map((code) => code.toLowerCase()).find(known) ?? "en";
}

/** For `Engine.setLanguage`. */
export async function packOf(code: string): Promise<string> {
  const { pack } = languageWith(code);
  return pack && new TextDecoder().decode(await gunzip(pack));
}
