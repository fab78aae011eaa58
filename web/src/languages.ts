// The translations. Each stays packed until somebody reads it.

import { packs } from "#languages";
import { inflate } from "./packing";

export const LANGUAGES = [{ code: "en", name: "English", pack: "" }, ...packs];

/** The first of these tags that Raftlab speaks, or else English. */
export function spoken(tags: readonly string[]): string {
  const codes = tags.flatMap((tag) => [tag, tag.split(/[-_]/)[0] ?? ""]);
  const known = (code: string) => LANGUAGES.some((it) => it.code === code);
  return codes.map((code) => code.toLowerCase()).find(known) ?? "en";
}

/** For `Engine.setLanguage`. */
export async function packOf(code: string): Promise<string> {
  const packed = LANGUAGES.find((it) => it.code === code)?.pack;
  return packed ? new TextDecoder().decode(await inflate(packed)) : "";
}
