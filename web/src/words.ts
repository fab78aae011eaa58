// The page's texts. They are in locales/, and crates/words formats them inside the wasm module.

import type { Engine, MessageId } from "#wasm";

/** The id of a message in locales/en/messages.ftl. */
export type Key = MessageId;

/** Pass a number as a number, so that it can choose a plural. */
export type Say = (key: Key, variables?: Record<string, string | number>) => string;

/** Speaks the engine's present language, and goes on doing so if the engine fails or is freed. */
export function wordsOf(engine: Engine): Say {
  const formatter = engine.formatter();
  // Most texts have no variables, and are asked for again at every update.
  const fixedTexts = new Map<Key, string>();
  return (key, variables) => {
    if (variables) return formatter.say(key, variables);
    const text = fixedTexts.get(key) ?? formatter.say(key);
    fixedTexts.set(key, text);
    return text;
  };
}
