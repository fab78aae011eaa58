// Known before the wasm module has loaded, so that neither `Raftlab.lessons` nor a deck has to wait.

import catalog from "#lessons";
import type { Lesson } from "./api";

export const lessons: readonly Lesson[] = catalog.map(({ id, title }) => ({ id, title }));

export function stepsOfLesson(id: string): number {
  return catalog.find((lesson) => lesson.id === id.toLowerCase())?.steps ?? 0;
}
