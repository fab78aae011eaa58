// The build writes this list, so that neither `Raftlab.lessons` nor a deck waits for the wasm module.

import entries from "#lessons";
import type { Lesson } from "./api";

type Chapter = "basics" | "elections" | "log" | "clients" | "timing" | "production" | "paxos";

export interface CourseEntry {
  id: string;
  /** In English. */
  title: string;
  steps: number;
  chapter: Chapter | "challenges";
  /** It is one of the lessons for a first hour. */
  firstHour: boolean;
}

/** The lessons in order, then the challenges. */
export const course = entries as CourseEntry[];

export const lessons: readonly Lesson[] = course
  .filter(({ chapter }) => chapter !== "challenges")
  .map(({ id, title }) => ({ id, title }));

export function stepsOfLesson(id: string): number {
  return course.find((lesson) => lesson.id === id.toLowerCase())?.steps ?? 0;
}
