// The title menu, the safety light and the panel tabs.

import { lessons } from "../lessons";
import { PANELS, type Part, type Session } from "../session";
import { button, h, icon, setAttribute, setText } from "./dom";
import { menu } from "./menu";

/** `choose` gets a lesson's id, or null for the sandbox. */
export function header(session: Session, choose: (lesson: string | null) => void): Part {
  const { say } = session;
  const title = h("span");
  const opener = h("button", { type: "button", class: "title" }, title, icon("M5 9h14l-7 8z"));
  const item = (label: string, lesson: string | null) => {
    const entry = button(
      label,
      () => {
        titleMenu.close();
        choose(lesson);
      },
      "item",
    );
    setAttribute(entry, "aria-current", label === title.textContent && "true");
    return entry;
  };
  const titleMenu = menu(opener, () => [
    item(say("page.sandbox"), null),
    h("p", { class: "heading" }, say("page.lessons")),
    ...lessons.map(({ id, title }) => item(title, id)),
  ]);

  const safety = h("span", { class: "safety" });
  const tabs = PANELS.map((panel) => button(say(`tab.${panel}`), () => session.show(panel), "tab"));
  const element = h("header", {}, titleMenu.element, safety, h("div", { class: "tabs" }, ...tabs));
  return {
    element,
    update({ title: name, violation, steps }) {
      setText(title, name ?? say(steps ? "page.untitled" : "page.sandbox"));
      setText(safety, violation ? say("page.unsafe", { property: violation }) : say("page.safe"));
      setAttribute(safety, "data-broken", violation !== null);
      setAttribute(safety, "title", !violation && say("page.safe.hint"));
      tabs.forEach((tab, at) => {
        setAttribute(tab, "aria-pressed", String(PANELS[at] === session.panel));
      });
    },
  };
}
