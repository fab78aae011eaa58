// The words in locales/, by way of the wasm module, where they are compressed.

import type { Engine } from "#wasm";
import type english from "../../locales/en.json";

export type Key = keyof typeof english;
export type Say = (key: Key, blanks?: Record<string, string | number>) => string;

/** `{count|1:vote|votes}`, as in crates/words/src/blanks.rs. */
function form(value: string, forms: string[]): string {
  const fits = (it: string) => (it[0] === "*" ? value.endsWith(it.slice(1)) : it === value);
  const found = forms.find((it) => !it.includes(":") || it.split(":")[0]?.split(" ").some(fits));
  return found?.replace(/.*?:/, "") ?? "";
}

export function wordsOf(engine: Engine): Say {
  // Kept, since the page must still speak once the engine has failed.
  const [keys, texts] = engine
    .words()
    .split("\t")
    .map((all) => all.split("\n"));
  const words = new Map(keys?.map((key, at) => [key, texts?.[at]]));
  const text = (key: Key) => words.get(key) ?? key;
  const [, group = "", , , , point = ""] = text("language.number");
  const number = (value: string) =>
    value.replace(/^(\d+)(\.)?/, (_, whole: string, fraction) => {
      return whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? point : "");
    });
  return (key, blanks = {}) =>
    text(key).replace(/{(\w+)(.*?)}/g, (_, name, rest: string) => {
      const value = `${blanks[name]}`;
      return rest === "#" ? number(value) : rest ? form(value, rest.split("|").slice(1)) : value;
    });
}
