// The filters above the Messages and Events panels.

import { type Part, type Session, targetOf } from "../session";
import { button, h, place, refiller, setAttribute } from "./dom";

/** In the order of `Topic` in crates/scene/src/journal.rs. */
const TOPICS = ["elections", "log", "clients", "faults", "heartbeats"] as const;
const HEARTBEATS = 1 << 4;

export function filters(session: Session): Part {
  const { engine, say } = session;
  const hidden = { messages: 0, events: HEARTBEATS };
  const panel = () => (session.panel === "messages" ? "messages" : "events");
  const chips = TOPICS.map((topic, at) => {
    const toggle = () => {
      hidden[panel()] ^= 1 << at;
      session.wake();
    };
    return button(say(`journal.${topic}`), toggle, "chip");
  });
  const only = h("select", { ariaLabel: say("journal.only"), onchange: () => session.wake() });
  const fill = refiller(only);
  const element = h("div", { class: "filters", hidden: true }, ...chips, only);
  let applied = `${[HEARTBEATS, ""]}`;
  return {
    element,
    update({ nodes }) {
      const box = engine.locate("toolbar");
      setAttribute(element, "hidden", !box);
      const table = panel() === "events";
      if (box) {
        place(element, box);
        fill(nodes, () => [
          new Option(say("journal.everyone"), ""),
          ...nodes.map((id) => new Option(id, targetOf(id), false, only.value === targetOf(id))),
        ]);
        setAttribute(only, "hidden", !table);
        chips.forEach((chip, at) => {
          setAttribute(chip, "hidden", !table && 1 << at !== HEARTBEATS);
          setAttribute(chip, "aria-pressed", `${!(hidden[panel()] & (1 << at))}`);
        });
      }
      const wanted = [box ? hidden[panel()] : HEARTBEATS, box && table ? only.value : ""] as const;
      if (applied === `${wanted}`) return;
      applied = `${wanted}`;
      engine.filter(...wanted);
      session.wake();
    },
  };
}
