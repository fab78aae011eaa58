// A grid for setting up logs by clicking. It shows the first scene's `state` lines.

import { useMemo, useState } from "preact/hooks";
import { type InitialLog, initialLogs, initialProtocol, termTint } from "#wasm";
import type { Props } from "../store/actions";
import { AcceptorGrid } from "./acceptor-grid";
import { Button, flag } from "./controls";

/** A click writes a term, or moves the commit index or the end of the snapshot. */
type Brush = number | "commit" | "snapshot";

const BRUSHES: Brush[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, "commit", "snapshot"];
const MIN_CELLS = 12;
const MAX_CELLS = 40;

/** The cells to show. Of long logs, they begin just before the end of the first snapshot. */
function shownIndexes(logs: InitialLog[]): number[] {
  const end = Math.max(...logs.map((log) => log.snapshotIndex + log.terms.length)) + 1;
  const snapshots = logs.map((log) => log.snapshotIndex).filter((index) => index > 0);
  const first = end > MIN_CELLS && snapshots.length ? Math.max(1, Math.min(...snapshots) - 1) : 1;
  const length = Math.min(Math.max(MIN_CELLS, end - first + 1), MAX_CELLS);
  return Array.from({ length }, (_, at) => first + at);
}

export function LogGrid({ script, ...props }: Props & { script: string }) {
  const logs = useMemo(() => initialLogs(script), [script]);
  const protocol = useMemo(() => initialProtocol(script), [script]);
  if (protocol === "raft") return <RaftGrid {...props} logs={logs} />;
  if (protocol === "paxos") return <AcceptorGrid {...props} logs={logs} />;
  return <p class="note">{props.state.say("editor-noStates")}</p>;
}

function RaftGrid({ state: { say, look }, actions, logs }: Props & { logs: InitialLog[] }) {
  const [chosen, choose] = useState<Brush>(1);
  const indexes = shownIndexes(logs);
  const tinted = (term?: number) => (term ? { background: termTint(look.theme, term) } : undefined);

  const brushButton = (brush: Brush) => {
    const term = typeof brush === "number" ? brush : undefined;
    return (
      <Button
        key={brush}
        class=""
        style={tinted(term)}
        aria-label={term ? say("stage-term", { term }) : `${brush}`}
        aria-pressed={brush === chosen}
        onClick={() => choose(brush)}
      >
        {brush}
      </Button>
    );
  };
  const entryButton = (log: InitialLog, index: number) => {
    const { server, snapshotIndex, snapshotTerm, terms, commit } = log;
    const isCompacted = index <= snapshotIndex;
    const term = index === snapshotIndex ? snapshotTerm : terms[index - snapshotIndex - 1];
    const label = [`S${server}`, say("entries-one", { index })];
    if (term) label.push(say("stage-term", { term }));
    if (isCompacted) label.push("snapshot");
    const brush = typeof chosen === "number" ? { term: chosen } : chosen;
    return (
      <Button
        key={index}
        class=""
        style={isCompacted ? undefined : tinted(term)}
        aria-label={label.join(", ")}
        data-compacted={flag(isCompacted)}
        data-committed={flag(index <= commit)}
        onClick={() => actions.editor.paintLog(server, index, brush)}
      >
        {term}
      </Button>
    );
  };
  return (
    <div class="cells">
      <p class="note">{`${say("editor-cellsHint")} ${say("editor-leaderHint")}`}</p>
      <p class="brushes">{BRUSHES.map(brushButton)}</p>
      {logs.map((log) => (
        <p key={log.server}>
          <Button
            class="holder"
            aria-label={`S${log.server}, ${say("role-leader")}`}
            aria-pressed={log.leader}
            onClick={() => actions.editor.paintLog(log.server, 1, "leader")}
          >
            {`S${log.server}`}
          </Button>
          {indexes.map((index) => entryButton(log, index))}
        </p>
      ))}
    </div>
  );
}
