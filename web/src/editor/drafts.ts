// The texts that have been typed in the editor, which the browser keeps between visits.

import { hasSeenFile } from "../privacy";
import { keep, recall } from "../storage";

const MAX_DRAFTS = 20;

/**
 * `text` may have an error. `goodText` is its last version that ran, and `statements` is what the
 * run made of that. `fromFile` marks a stored draft that may hold lines of a file that `src` named:
 * see privacy.ts. Browsers hold drafts in this form, so the places must not change.
 */
export type Draft = [text: string, goodText: string, statements: string, fromFile?: boolean];

/** Newest first. */
export const loadDrafts = () => recall<Draft>("drafts");

/** Takes the place of the draft whose text was `replaced`. False if it will not outlast the page. */
export function saveDraft([text, goodText, statements]: Draft, replaced?: string): boolean {
  const drafts = loadDrafts();
  const isReplaced = ([other]: Draft) => other === replaced || other === text;
  const wasFromFile = drafts.filter(isReplaced).some(([, , , fromFile]) => fromFile);
  const draft: Draft = [text, goodText, statements];
  if (wasFromFile || hasSeenFile()) draft.push(true);
  const others = drafts.filter((other) => !isReplaced(other));
  return keep("drafts", [draft, ...others].slice(0, MAX_DRAFTS));
}
