// The end of a lesson, a challenge or a practice question, and the ways on from it.

import { course } from "../lessons";
import type { Part } from "../session";
import { keep, recall } from "../storage";
import { button, h, refiller } from "../ui/dom";
import type { Viewer } from "../viewer";

/** Call `update` before the caption is shown: it tells there that a challenge is met. */
export function ending(viewer: Viewer): Part {
  const { session } = viewer;
  const { engine, say } = session;
  const element = h("div", { class: "onward" });
  const fill = refiller(element);
  let solved = false;
  return {
    element,
    update(status) {
      const { title, step, steps, detour, playing } = status;
      const goal = engine.goal();
      if (goal && detour && !solved) session.attempt(() => engine.pause());
      solved = detour && (solved || !!goal);
      if (solved && goal && !playing) status.caption = engine.praise();
      const last = step > 0 && step === steps && !detour && engine.atStepEnd;
      const ended = goal === undefined ? last : solved;
      fill([ended, title], () => {
        if (!ended) return [];
        if (title && engine.prose(title) === say("practice.title")) {
          const { seed } = engine.settings() as { seed: string };
          const another = () => viewer.choose(`${Number(seed) + 1}`, "practice");
          return [button(say("course.another"), another, "button strong")];
        }
        const at = course.findIndex((lesson) => lesson.title === title);
        const [own, next] = [course[at], course[at + 1]];
        if (!own) return [];
        keep("finished", [...new Set([...recall("finished"), own.id])]);
        const on =
          next && button(say("course.next"), () => viewer.choose(next.id), "button strong");
        if (on) on.title = engine.prose(next.title);
        const ways = [on, button(say("course.sandbox"), () => viewer.choose(null))];
        return [h("div", {}, ...ways)];
      });
    },
  };
}
