// A grid for setting up logs by clicking. It shows the first scene's `state` lines.

import { useMemo, useState } from "preact/hooks";
import { type InitialLog, initialLogs, termTint } from "#wasm";
import type { Props } from "../store/actions";
import { Button, flag } from "./controls";

/** A click writes a term, or moves the commit index. */
type Brush = number | "commit";

const BRUSHES: Brush[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, "commit"];
const MIN_CELLS = 12;
const MAX_CELLS = 40;

export function LogGrid({ state: { say, look }, actions, script }: Props & { script: string }) {
  const [chosen, choose] = useState<Brush>(1);
  const logs = useMemo(() => initialLogs(script), [script]);
  const longest = Math.max(...logs.map(({ terms }) => terms.length));
  const length = Math.min(Math.max(MIN_CELLS, longest + 1), MAX_CELLS);
  const indexes = Array.from({ length }, (_, at) => at + 1);
  const tinted = (term?: number) => (term ? { background: termTint(look.theme, term) } : undefined);

  const brushButton = (brush: Brush) => {
    const term = brush === "commit" ? undefined : brush;
    return (
      <Button
        key={brush}
        class=""
        style={tinted(term)}
        aria-label={term ? say("stage-term", { term }) : "commit"}
        aria-pressed={brush === chosen}
        onClick={() => choose(brush)}
      >
        {brush}
      </Button>
    );
  };
  const entryButton = ({ server, terms, commit }: InitialLog, index: number) => {
    const term = terms[index - 1];
    const label = [`S${server}`, say("entries-one", { index })];
    if (term) label.push(say("stage-term", { term }));
    const brush = chosen === "commit" ? chosen : { term: chosen };
    return (
      <Button
        key={index}
        class=""
        style={tinted(term)}
        aria-label={label.join(", ")}
        data-committed={flag(index <= commit)}
        onClick={() => actions.editor.paintLog(server, index, brush)}
      >
        {term}
      </Button>
    );
  };
  return (
    <div class="cells">
      <p class="note">{say("editor-cellsHint")}</p>
      <p class="brushes">{BRUSHES.map(brushButton)}</p>
      {logs.map((log) => (
        <p key={log.server}>
          <b>{`S${log.server}`}</b>
          {indexes.map((index) => entryButton(log, index))}
        </p>
      ))}
    </div>
  );
}
