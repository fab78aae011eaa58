// A grid for setting up the acceptors of Basic Paxos by clicking.

import { useState } from "preact/hooks";
import type { InitialLog } from "#wasm";
import type { Props } from "../store/actions";
import { Button } from "./controls";

const ROUNDS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const VALUES = ["X", "Y", "Z"];

interface BrushesProps<Value> {
  name: string;
  options: Value[];
  chosen: Value;
  onChoose(option: NoInfer<Value>): void;
}

function Brushes<Value extends string | number>(props: BrushesProps<Value>) {
  return (
    <p class="brushes">
      <span>{props.name}</span>
      {props.options.map((option) => (
        <Button
          key={option}
          class=""
          aria-label={`${props.name} ${option}`}
          aria-pressed={option === props.chosen}
          onClick={() => props.onChoose(option)}
        >
          {option}
        </Button>
      ))}
    </p>
  );
}

export function AcceptorGrid({ state: { say }, actions, logs }: Props & { logs: InitialLog[] }) {
  const [round, setRound] = useState(1);
  const [picked, setProposer] = useState(1);
  const [value, setValue] = useState("X");
  const servers = logs.map(({ server }) => server);
  const proposer = Math.min(picked, servers.length);
  const promisedName = say("stage-promised");
  const acceptedName = say("stage-accepted");
  return (
    <div class="cells acceptors">
      <p class="note">{say("editor-acceptorsHint")}</p>
      <Brushes name={say("inspect-round")} options={ROUNDS} chosen={round} onChoose={setRound} />
      <Brushes
        name={say("editor-proposer")}
        options={servers}
        chosen={proposer}
        onChoose={setProposer}
      />
      <Brushes name={say("inspect-value")} options={VALUES} chosen={value} onChoose={setValue} />
      <p>
        <b>{`${round}.${proposer} ${value}`}</b>
        <span>{promisedName}</span>
        <span>{acceptedName}</span>
      </p>
      {logs.map(({ server, promised, accepted }) => (
        <p key={server}>
          <b>{`S${server}`}</b>
          <Button
            class=""
            aria-label={`S${server}, ${promisedName} ${promised}`.trim()}
            onClick={() => actions.editor.paintLog(server, 1, { promise: { round, proposer } })}
          >
            {promised || undefined}
          </Button>
          <Button
            class=""
            aria-label={`S${server}, ${acceptedName} ${accepted}`.trim()}
            onClick={() =>
              actions.editor.paintLog(server, 1, { accept: { round, proposer, value } })
            }
          >
            {accepted || undefined}
          </Button>
        </p>
      ))}
    </div>
  );
}
