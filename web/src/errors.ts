/** What the engine throws for a bad line of a script. */
export interface ScriptError extends Error {
  line: number;
  column: number;
  cause: string;
}

export function isScriptError(error: unknown): error is ScriptError {
  return error instanceof Error && "line" in error;
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : `${error}`);
