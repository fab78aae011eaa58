// Says in the element's own box why it cannot show anything.

import { h } from "./dom";

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : `${error}`);

export function showFailure(lab: Element, box: Element, error: unknown, ways: Node[] = []): void {
  const message = messageOf(error);
  box.replaceChildren(h("p", {}, message), h("div", { class: "row" }, ...ways));
  lab.dispatchEvent(new CustomEvent("failure", { detail: { message }, bubbles: true }));
}
