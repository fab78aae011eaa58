// What the title menu lists: the chapters, with the first hour and what is finished marked.

import { course } from "../lessons";
import { recall } from "../storage";
import { h, setAttribute } from "../ui/dom";
import { heading, item } from "../ui/menu";
import type { Viewer } from "../viewer";

export function contents(viewer: Viewer, shown: string | null): Node[] {
  const { say, engine } = viewer.session;
  const finished = recall<string>("finished");
  const entry = ({ id, title, firstHour }: (typeof course)[number]) => {
    const button = item(engine.prose(title), () => viewer.choose(id), title === shown);
    const done = finished.includes(id);
    const marks = [firstHour && say("course.firstHour"), done && say("course.finished")];
    setAttribute(button, "data-first", firstHour > 0);
    setAttribute(button, "data-done", done);
    setAttribute(button, "title", marks.filter(Boolean).join(", ") || false);
    return button;
  };
  const chapters = [...new Set(course.map(({ chapter }) => chapter))].map((name) => {
    const own = course.filter(({ chapter }) => chapter === name);
    return h("div", {}, heading(say(`chapter.${name}`)), ...own.map(entry));
  });
  const top = h(
    "div",
    { class: "ways" },
    item(
      say("page.sandbox", { protocol: say("protocol.raft") }),
      () => viewer.choose(null),
      shown === null && !engine.steps,
    ),
    item(say("practice.title"), () => viewer.choose("", "practice")),
    heading(`● ${say("course.firstHour")}\u2003✓ ${say("course.finished")}`),
  );
  return [top, h("div", { class: "chapters" }, ...chapters)];
}
