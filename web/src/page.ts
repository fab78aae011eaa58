// What only the stand-alone page does: its hash sets the element's attributes, and it takes the
// keyboard without having the focus.

import type { Session } from "./session";
import { pressKey } from "./ui/keys";

const FROM_HASH = ["lesson", "step", "paused", "theme", "embed"];

export function adoptPage(lab: HTMLElement, session: Session): void {
  const readHash = () => {
    const hash = new URLSearchParams(location.hash.slice(1));
    for (const name of FROM_HASH) {
      const value = hash.get(name);
      if (value === null) lab.removeAttribute(name);
      else lab.setAttribute(name, value);
    }
  };
  readHash();
  addEventListener("hashchange", readHash);
  addEventListener("keydown", (event) => {
    if (pressKey(session, event)) event.preventDefault();
  });
}
