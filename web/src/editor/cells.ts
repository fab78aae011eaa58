// Setting up logs by clicking: a grid that reads and writes the first scene's `state` lines.

import { termTint } from "#wasm";
import type { Session } from "../session";
import { button, h, refiller, setAttribute } from "../ui/dom";

const TERMS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const LEAST_CELLS = 12;
const ENTRY = /\d+(?::(?:"(?:[^"\\]|\\.)*"|\S+))?/g;
const LOG = new RegExp(`\\slog((?:\\s+${ENTRY.source})+|\\s+empty)`, "i");
const COMMIT = /\scommit\s+(\d+)/i;
const SETUP = /^\s*(#|$|(format|title|protocol|servers|seed|state)\b)/i;

function sceneOf(lines: string[]): string[] {
  const end = lines.findIndex((line) => /^\s*scene\b/i.test(line));
  return end < 0 ? lines : lines.slice(0, end);
}

function stateOf(lines: string[], id: string) {
  const own = new RegExp(`^\\s*state\\s+${id}\\b`, "i");
  const at = sceneOf(lines).findLastIndex((line) => own.test(line));
  const [line = `state ${id}`, note] = lines[at]?.split(/\s#\s(?=[^"]*$)/) ?? [];
  const rest = line.replace(LOG, "");
  const log: string[] = line.match(LOG)?.[1]?.match(ENTRY) ?? [];
  return { at, log, note, commit: Number(rest.match(COMMIT)?.[1] ?? 0), rest };
}

/** `brush` is a term, or 0 to move the commit index. A second click takes the first back. */
function paint(text: string, id: string, index: number, brush: number): string {
  const lines = text.split("\n");
  let { at, log, commit, rest, note } = stateOf(lines, id);
  if (!brush) commit = commit === index ? index - 1 : index;
  else if (Number.parseInt(log[index - 1] ?? "", 10) === brush) log.length = index - 1;
  else {
    while (log.length < index) log.push(`${brush}`);
    log[index - 1] = `${brush}`;
  }
  commit = Math.min(commit, log.length);
  const parts = [log.length && `log ${log.join(" ")}`, commit && `commit ${commit}`];
  const line = [rest.replace(COMMIT, ""), ...parts, note && `# ${note}`].filter(Boolean).join(" ");
  const action = [...lines, "end"].findIndex((it) => !SETUP.test(it));
  const after = lines.slice(0, action).findLastIndex((it) => it.trim()) + 1;
  lines.splice(at < 0 ? after : at, at < 0 ? 0 : 1, line);
  return lines.join("\n");
}

export function cells(session: Session, change: (text: string) => void) {
  const { say } = session;
  const element = h("div", { class: "cells", hidden: true });
  const fill = refiller(element);
  let brush = 1;
  const cell = (text: string, label: string, term: number, onclick: () => void) => {
    const made = button(text, onclick, "");
    setAttribute(made, "aria-label", label);
    if (term) made.style.background = termTint(session.theme, term);
    return made;
  };
  const show = (text: string) => {
    if (element.hidden) return;
    fill([text, brush, session.theme], () => {
      const lines = text.split("\n");
      const size =
        sceneOf(lines)
          .join("\n")
          .match(/^\s*servers\s+(\d+)/im)?.[1] ?? 5;
      const ids = Array.from({ length: Math.min(Number(size), 15) }, (_, at) => `S${at + 1}`);
      const longest = Math.max(...ids.map((id) => stateOf(lines, id).log.length));
      const length = Math.min(Math.max(LEAST_CELLS, longest + 1), 40);
      const brushes = [...TERMS, 0].map((term) => {
        const label = term ? say("stage.term", { term }) : "commit";
        const made = cell(term ? `${term}` : label, label, term, () => {
          brush = term;
          show(text);
        });
        setAttribute(made, "aria-pressed", `${term === brush}`);
        return made;
      });
      const rows = ids.map((id) => {
        const { log, commit } = stateOf(lines, id);
        const row = Array.from({ length }, (_, at) => {
          const [index, term] = [at + 1, Number.parseInt(log[at] ?? "0", 10)];
          const held = term ? `, ${say("stage.term", { term })}` : "";
          const label = `${id}, ${say("entries.one", { index })}${held}`;
          const made = cell(`${term || ""}`, label, term, () =>
            change(paint(text, id, index, brush)),
          );
          setAttribute(made, "data-committed", index <= commit);
          return made;
        });
        return h("p", {}, h("b", {}, id), ...row);
      });
      const hint = h("p", { class: "note" }, say("editor.cellsHint"));
      return [hint, h("p", { class: "brushes" }, ...brushes), ...rows];
    });
  };
  return { element, show };
}
