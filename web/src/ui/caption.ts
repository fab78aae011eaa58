// The caption, and beside it the step count, waiting commands and the way back from a detour.

import type { Part, Session } from "../session";
import { button, h, refiller, setAttribute, setText } from "./dom";

export function caption(session: Session): Part {
  const { say } = session;
  const text = h("p", { class: "text" });
  const waiting = h("span", { class: "waiting", role: "status" });
  const fillWaiting = refiller(waiting);
  const count = h("span", { class: "count" });
  const resume = button(say("page.resume"), () => session.attempt((engine) => engine.resume()));
  const aside = h("div", { class: "aside" }, waiting, resume, count);
  return {
    element: h("div", { class: "caption" }, text, aside),
    update(status) {
      setText(text, status.caption);
      const [command, ...more] = status.waiting;
      fillWaiting(status.waiting, () => {
        if (command === undefined) return [];
        return [
          say(more.length ? "page.waitingMany" : "page.waiting", { count: more.length + 1 }),
          h("b", {}, command),
        ];
      });
      setAttribute(resume, "hidden", !status.detour);
      setText(count, status.steps && !status.detour ? `${status.step} / ${status.steps}` : "");
    },
  };
}
