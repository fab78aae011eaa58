// Loads the wasm module, once for the whole page.

import instantiate, { Engine } from "#wasm";
import { attachedBytes } from "./attachments";
import { languageWith, packOf } from "./languages";

async function load(): Promise<void> {
  await instantiate({ module_or_path: await attachedBytes("module") });
}

let loading: Promise<void> | undefined;

export async function createEngine(language: string): Promise<Engine> {
  loading ??= load();
  const [, pack] = await Promise.all([loading, packOf(language)]).catch((cause) => {
    const { blocked, lacking } = languageWith(language);
    // A browser that has all it takes was stopped by the page's Content Security Policy.
    const capable = !!globalThis.DecompressionStream && !!globalThis.WebAssembly;
    throw new Error(capable ? blocked : lacking, { cause });
  });
  const engine = new Engine();
  engine.setLanguage(pack);
  return engine;
}
