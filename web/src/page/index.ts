// What only the stand-alone page does.

import type { Viewer } from "../viewer";
import { followAddress } from "./address";
import { serveHost } from "./frame";
import { surviveReload } from "./reload";

/** Sets the element's attributes from the hash. Call the result once they have been loaded. */
export function adoptPage(viewer: Viewer): () => void {
  const keepAddress = followAddress(viewer);
  // The page takes the keyboard without having the focus.
  addEventListener("keydown", (event) => viewer.shell.press(event));
  const greet = window === parent ? undefined : serveHost(viewer);
  return () => {
    keepAddress(window === parent && surviveReload(viewer));
    greet?.();
  };
}
