// The texts that have been typed in the editor, which the browser keeps between visits.

import { hasSeenFile } from "../privacy";
import { type Draft, keep, recall } from "../storage";

const MAX_DRAFTS = 20;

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
