// Known before the wasm module has loaded, so that neither `Raftlab.lessons` nor a deck has to wait.

import rows from "#lessons";
import type { Lesson } from "./api";

type Chapter = "basics" | "elections" | "log" | "clients" | "timing" | "production" | "paxos";
type Row = [string, string, number, Chapter | "challenges", number];

/** The lessons in order, then the challenges. Titles are in English. */
export const course = (rows as Row[]).map(([id, title, steps, chapter, firstHour]) => {
  return { id, title, steps, chapter, firstHour };
});

export const lessons: readonly Lesson[] = course
  .filter(({ chapter }) => chapter !== "challenges")
  .map(({ id, title }) => ({ id, title }));

export function stepsOfLesson(id: string): number {
  return course.find((lesson) => lesson.id === id.toLowerCase())?.steps ?? 0;
}
