// The panels that are made of DOM. They lie exactly where the logs do, clear of the cluster.

import type { Panel, Part, Session } from "../session";
import { h, place, setAttribute } from "./dom";
import { inspector } from "./inspector";
import { members } from "./members";
import { network } from "./network";
import { settings } from "./settings";

const MAKERS: Partial<Record<Panel, (session: Session) => Part>> = {
  inspect: inspector,
  members,
  network,
  settings,
};

export function sheet(session: Session): Part {
  const content = h("div", { class: "content" });
  const element = h("div", { class: "sheet", hidden: true }, content);
  // Kept, so that a half-filled form survives a look at the logs.
  const made = new Map<Panel, Part | undefined>();
  return {
    element,
    update(status) {
      const { panel } = session;
      if (!made.has(panel)) made.set(panel, MAKERS[panel]?.(session));
      const part = made.get(panel);
      setAttribute(element, "hidden", !part);
      if (!part) return content.firstChild?.remove();
      if (content.firstChild !== part.element) content.replaceChildren(part.element);
      place(element, session.engine.locate("panel"));
      part.update(status);
    },
  };
}
