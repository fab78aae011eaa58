// The words in locales/, by way of the wasm module, where they are compressed.

import type english from "../../locales/en.json";
import type { Engine } from "./engine";

export type Key = keyof typeof english;
export type Say = (key: Key, blanks?: Record<string, string | number>) => string;

export function wordsOf(engine: Engine): Say {
  const words = engine.words() as Record<Key, string>;
  return (key, blanks = {}) => words[key].replace(/{(\w+)}/g, (_, name) => String(blanks[name]));
}
