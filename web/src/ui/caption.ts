// The caption, and beside it the step count, the command box's answer and the way back from a detour.

import type { Part, Session } from "../session";
import { button, h, refiller, setAttribute, setText } from "./dom";

export function caption(session: Session): Part {
  const { say } = session;
  const text = h("p", { class: "text" });
  const waiting = h("span", { class: "waiting", role: "status" });
  const fillWaiting = refiller(waiting);
  const answer = h("span", { class: "answer", role: "status" });
  const fillAnswer = refiller(answer);
  const count = h("span", { class: "count" });
  const resume = button(say("page.resume"), () => session.attempt((engine) => engine.resume()));
  const aside = h("div", { class: "aside" }, waiting, answer, resume, count);
  return {
    element: h("div", { class: "caption" }, text, aside),
    update(status) {
      setText(text, status.caption);
      const [command, ...more] = status.waiting;
      fillWaiting([status.waiting, status.leader], () => {
        if (command === undefined) return [];
        const [one, many] = status.leader
          ? (["page.waitingAnswer", "page.waitingAnswerMany"] as const)
          : (["page.waiting", "page.waitingMany"] as const);
        return [say(more.length ? many : one, { count: more.length + 1 }), h("b", {}, command)];
      });
      const answered = command === undefined ? status.answered : null;
      fillAnswer(answered, () =>
        answered ? [h("span", {}, answered[0]), h("b", {}, `→ ${answered[1]}`)] : [],
      );
      setAttribute(resume, "hidden", !status.detour);
      setText(count, status.steps && !status.detour ? `${status.step} / ${status.steps}` : "");
    },
  };
}
