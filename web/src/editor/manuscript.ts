// A script as its author wrote it, which keeps its comments and spelling while the run goes on.

import { normalizeScript, scriptAsWritten, statementOffsets } from "#wasm";
import type { Draft } from "../storage";

/** Nothing if the text's lines cannot be matched with the statements that it gave. */
export function manuscriptOf(opened: string, statements: string): Draft | undefined {
  const text = normalizeScript(opened);
  const count = statements.split("\n").length - 1;
  return statementOffsets(text).length === count ? [text, text, statements] : undefined;
}

/** The engine's `script` for the run, in the manuscript's words. */
export function asWritten(script: string, [, goodText, statements]: Draft): string {
  return scriptAsWritten(script, goodText, statements);
}
