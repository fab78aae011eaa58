// What has been typed in the editor, newest first.

import { hasSeenFile } from "../privacy";
import { keep, recall } from "../storage";

const MOST = 20;

/**
 * `good` is the last text that ran, and `statements` what the run made of it. `fromFile` marks a
 * stored draft that may hold lines of a file that `src` named: see privacy.ts.
 */
export type Draft = [text: string, good: string, statements: string, fromFile?: boolean];

export const drafts = () => recall<Draft>("drafts");

/** In place of the draft whose text was `old`. False if it will not outlast the page. */
export function saveDraft(draft: Draft, old?: string): boolean {
  const others = drafts().filter(([text]) => text !== old && text !== draft[0]);
  const [text, good, statements] = draft;
  const marked = drafts().some((it) => it[3] && (it[0] === old || it[0] === text));
  const stored: Draft = marked || hasSeenFile() ? [text, good, statements, true] : draft;
  return keep("drafts", [stored, ...others].slice(0, MOST));
}

export function nameOf([text]: Draft): string {
  const line = text.match(/^\s*(?:title|say)\s(.*)/im)?.[1] ?? text.trim().replaceAll("\n", "; ");
  return line.slice(0, 50);
}
