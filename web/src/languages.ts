// The translations. Each stays gzipped until somebody reads it.

import packs from "#languages";
import { bootBlocked as blocked, bootNoWasm as lacking } from "../../locales/en.json";
import { gunzip } from "./gunzip";

const ENGLISH = { code: "en", name: "English", pack: "", blocked, lacking };
export const LANGUAGES = [ENGLISH, ...packs];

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
