// What only the stand-alone page does.

import type { RunningLab } from "../running";
import { Address } from "./address";
import { serveParent } from "./frame";
import { surviveReload } from "./reload";

/** Sets the element's attributes from the hash. Call the result once they have been loaded. */
export function adoptPage(running: RunningLab): () => void {
  const isFramed = window !== parent;
  const address = new Address(running);
  // The page takes the keyboard without having the focus.
  addEventListener("keydown", running.pressKey);
  const sayReady = isFramed ? serveParent(running) : undefined;
  return () => {
    const survivesReload = !isFramed && surviveReload(running, address);
    address.keepCurrent(survivesReload);
    sayReady?.();
  };
}
