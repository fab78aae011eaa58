// Proposing a value of Basic Paxos in a round of the viewer's choosing.

import { Button } from "../controls";
import { useKept } from "./kept";
import type { PanelProps } from "./pieces";

/** It shows only while a running server of Basic Paxos is selected. */
export function RoundForm({ state: { say, status, protocol }, actions, view }: PanelProps) {
  const [value, setValue] = useKept("proposed value", "X");
  const [typedRound, setRound] = useKept<string | undefined>("proposed round", undefined);
  const { selected } = status;
  const server = view.servers.find(({ id }) => selected?.kind === "server" && id === selected.id);
  if (!protocol.features.includes("single-value") || !server?.up || server.paused) return null;

  const round = typedRound ?? `${Math.max(...view.servers.map(({ term }) => term)) + 1}`;
  const propose = () => {
    if (actions.cluster.proposeInRound(server.id, value, round)) setRound(undefined);
  };
  const field = (label: string, text: string, onInput: (text: string) => void) => (
    <label>
      <span>{label}</span>
      <input
        type="text"
        value={text}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && propose()}
      />
    </label>
  );
  return (
    <div class="fields proposing">
      {field(say("inspect-value"), value, setValue)}
      {field(say("inspect-round"), round, setRound)}
      <Button onClick={propose}>{say("inspect-propose")}</Button>
    </div>
  );
}
