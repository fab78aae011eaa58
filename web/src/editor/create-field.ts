// CodeMirror runs only once a field is asked for.

import { highlightLine, normalizeScript, suggestWords } from "#wasm";
import { loadLibraries } from "../attachments";
import type { Field, FieldOptions } from "./field";

export async function createField(options: FieldOptions): Promise<Field> {
  const { CodeMirrorField } = await (await loadLibraries()).editorField();
  const grammar = { highlight: highlightLine, suggest: suggestWords, normalize: normalizeScript };
  return new CodeMirrorField(options, grammar);
}
