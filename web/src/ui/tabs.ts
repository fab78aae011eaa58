// The panel tabs. All but the first few wait in a menu.

import { LACKING, PANELS, type Part } from "../session";
import type { Viewer } from "../viewer";
import { button, h, icon, setAttribute, setText } from "./dom";
import { item, menu } from "./menu";

const IN_SIGHT = 5;

export function tabs({ session, lab }: Viewer): Part {
  const { say } = session;
  const [first, rest] = [PANELS.slice(0, IN_SIGHT), PANELS.slice(IN_SIGHT)];
  const buttons = first.map((panel) =>
    button(say(`tab.${panel}`), () => session.show(panel), "tab"),
  );
  const label = h("span");
  const opener = h("button", { type: "button", class: "tab more" }, label, icon("M5 9h14l-7 8z"));
  const more = menu(opener, () => [
    ...rest
      .filter((panel) => !LACKING[session.protocol].includes(panel))
      .map((panel) =>
        item(say(`tab.${panel}`), () => session.show(panel), panel === session.panel),
      ),
    item(say("editor.title"), () => lab.toggleAttribute("editor"), lab.hasAttribute("editor")),
  ]);
  return {
    element: h("div", { class: "tabs" }, ...buttons, more),
    update() {
      buttons.forEach((tab, at) => {
        setAttribute(tab, "aria-pressed", String(first[at] === session.panel));
        setAttribute(
          tab,
          "hidden",
          LACKING[session.protocol].some((it) => it === first[at]),
        );
        if (at === 0)
          setText(tab, say(session.protocol === "paxos" ? "tab.acceptors" : "tab.logs"));
      });
      const chosen = rest.includes(session.panel);
      setText(label, say(chosen ? `tab.${session.panel}` : "tab.more"));
      setAttribute(opener, "aria-current", chosen && "true");
    },
  };
}
