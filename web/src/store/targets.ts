// Comparing the things on the stage.

import type { Target } from "#wasm";

export const isSame = (a: Target | undefined, b: Target | undefined) =>
  JSON.stringify(a) === JSON.stringify(b);
