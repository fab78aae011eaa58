// The title menu, the safety light, the panel tabs, and the Share and View menus.

import { contents } from "../course/contents";
import { isOnSlide } from "../deck";
import { LANGUAGES, spoken } from "../languages";
import type { Part } from "../session";
import { THEMES } from "../surroundings";
import type { Viewer } from "../viewer";
import { button, h, icon, setAttribute, setText } from "./dom";
import { listKeys, present } from "./keys";
import { heading, iconMenu, item, menu } from "./menu";
import { shareMenu } from "./share";
import { tabs } from "./tabs";

function viewMenu(viewer: Viewer): HTMLElement {
  const { lab, session } = viewer;
  const { say } = session;
  const theme = (name: "system" | (typeof THEMES)[number]) => {
    const set = () => setAttribute(lab, "theme", name !== "system" && name);
    return item(say(`theme.${name}`), set, name === (lab.getAttribute("theme") ?? "system"));
  };
  const language = ({ code, name }: (typeof LANGUAGES)[number]) => {
    const entry = item(
      name,
      () => setAttribute(lab, "lang", code),
      code === spoken([say("language")]),
    );
    entry.lang = code;
    return entry;
  };
  const presenting = () => [
    item(say(lab.matches(":fullscreen") ? "view.leave" : "view.present"), () => present(viewer)),
    item(say("keys.title"), () => listKeys(viewer)),
  ];
  const corners = "M3 3h7v2.4H5.4V10H3zM21 3v7h-2.4V5.4H14V3zM3 21v-7h2.4v4.6H10V21z";
  return iconMenu(say("view.menu"), `${corners}M21 21h-7v-2.4h4.6V14H21z`, () => [
    // A deck has its own full screen and its own keys.
    ...(isOnSlide(lab) ? [] : presenting()),
    heading(say("view.language")),
    ...LANGUAGES.map(language),
    heading(say("view.theme")),
    theme("system"),
    ...THEMES.map(theme),
  ]);
}

export function header(viewer: Viewer): Part {
  const { session } = viewer;
  const { say } = session;
  const [title, fixedTitle] = [h("span"), h("span")];
  const opener = h("button", { type: "button", class: "title" }, title, icon("M5 9h14l-7 8z"));
  let shown: string | null = null;
  const titleMenu = menu(opener, () => contents(viewer, shown));

  const safety = button("", () => session.ask(""), "safety");
  const altered = button("", () => session.show("break"), "altered");
  const panels = tabs(viewer);
  const element = h(
    "header",
    { role: "none" },
    titleMenu,
    h("p", { class: "name" }, fixedTitle),
    h("div", { class: "verdict" }, altered, safety),
    panels.element,
    h("div", { class: "menus" }, shareMenu(viewer), viewMenu(viewer)),
  );
  return {
    element,
    update(status) {
      const { violation, steps } = status;
      shown = status.title;
      for (const place of [title, fixedTitle]) {
        const protocol = say(`protocol.${status.protocol}`);
        setText(
          place,
          session.title ?? say(steps ? "page.untitled" : "page.sandbox", { protocol }),
        );
      }
      setText(safety, violation ? say("page.unsafe", { property: violation }) : say("page.safe"));
      setText(altered, status.altered ?? "");
      setAttribute(altered, "hidden", !status.altered);
      // No violation so far does not make a broken protocol safe.
      setAttribute(safety, "hidden", !!status.altered && !violation);
      setAttribute(safety, "data-broken", violation !== null);
      setAttribute(
        safety,
        "title",
        !violation && say(status.protocol === "raft" ? "page.safe.hint" : "paxos.safe"),
      );
      panels.update(status);
    },
  };
}
