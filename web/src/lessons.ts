// Known before the wasm module has loaded, so that `Raftlab.lessons` needs no waiting.

import catalog from "#lessons";

export interface Lesson {
  id: string;
  title: string;
}

export const lessons: readonly Lesson[] = catalog;
