// A grid for setting up logs by clicking. It shows the first scene's `state` lines.

import { type InitialLog, initialLogs, type LogBrush, termTint } from "#wasm";
import type { Session } from "../session";
import { button, h, refiller, setAttribute } from "../ui/dom";

const TERMS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const MIN_CELLS = 12;
const MAX_CELLS = 40;

export function cells(
  session: Pick<Session, "say" | "theme">,
  paint: (server: number, index: number, brush: LogBrush) => void,
) {
  const { say } = session;
  const element = h("div", { class: "cells", hidden: true });
  const fill = refiller(element);
  let chosen: number | "commit" = 1;
  let text: string | undefined;
  let logs: InitialLog[] = [];

  const cell = (content: string, label: string, term: number | undefined, onclick: () => void) => {
    const made = button(content, onclick, "");
    setAttribute(made, "aria-label", label);
    if (term) made.style.background = termTint(session.theme, term);
    return made;
  };
  const brushButton = (brush: number | "commit") => {
    const term = brush === "commit" ? undefined : brush;
    const made = cell(`${brush}`, term ? say("stage.term", { term }) : "commit", term, () => {
      chosen = brush;
      draw();
    });
    setAttribute(made, "aria-pressed", `${brush === chosen}`);
    return made;
  };
  const entryButton = ({ server, terms, commit }: InitialLog, index: number) => {
    const term = terms[index - 1];
    const label = [`S${server}`, say("entries.one", { index })];
    if (term) label.push(say("stage.term", { term }));
    const made = cell(`${term ?? ""}`, label.join(", "), term, () =>
      paint(server, index, chosen === "commit" ? chosen : { term: chosen }),
    );
    setAttribute(made, "data-committed", index <= commit);
    return made;
  };
  const draw = () =>
    fill([logs, chosen, session.theme], () => {
      const longest = Math.max(...logs.map(({ terms }) => terms.length));
      const length = Math.min(Math.max(MIN_CELLS, longest + 1), MAX_CELLS);
      const row = (log: InitialLog) => Array.from({ length }, (_, at) => entryButton(log, at + 1));
      return [
        h("p", { class: "note" }, say("editor.cellsHint")),
        h("p", { class: "brushes" }, ...TERMS.map(brushButton), brushButton("commit")),
        ...logs.map((log) => h("p", {}, h("b", {}, `S${log.server}`), ...row(log))),
      ];
    });

  return {
    element,
    show(script: string) {
      if (element.hidden) return;
      if (script !== text) logs = initialLogs(script);
      text = script;
      draw();
    },
  };
}
