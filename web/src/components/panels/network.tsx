// Partitions and cuts.

import { Button, Chip } from "../controls";
import { Heading } from "../menu";
import { useKept } from "./kept";
import { type PanelProps, Picker, Select } from "./pieces";

const DIRECTIONS = ["↔", "→"];

type NetworkProps = PanelProps & { ids: string[] };

function PartitionForm({ state: { say }, actions, view, ids }: NetworkProps) {
  const partition = (side: string[]) => {
    // Clients reach both sides, unless one of them is picked.
    const splitsClients = view.clients.some(({ id }) => side.includes(id));
    const rest = ids.filter((id) => !side.includes(id));
    const sides = splitsClients ? [side, rest] : [side];
    actions.cluster.act(`partition ${sides.map((nodes) => nodes.join(" ")).join(" | ")}`);
  };
  return (
    <Picker
      ids={ids}
      suggested={ids.slice(0, Math.floor(view.servers.length / 2))}
      label={say("network-partition")}
      isAllowed={(side) => side.length > 0 && side.length < ids.length}
      onConfirm={partition}
    />
  );
}

function CutForm({ state: { say }, actions, ids }: NetworkProps) {
  const [from, setFrom] = useKept(`cut from one of ${ids}`, ids[0]);
  const [to, setTo] = useKept(`cut to one of ${ids}`, ids[1]);
  const [direction, setDirection] = useKept("cut direction", DIRECTIONS[0]);
  return (
    <div class="row">
      <Select label={say("network-from")} options={ids} value={from} onChange={setFrom} />
      <Select
        label={say("network-direction")}
        options={DIRECTIONS}
        value={direction}
        onChange={setDirection}
      />
      <Select label={say("network-to")} options={ids} value={to} onChange={setTo} />
      <Button
        class="button strong"
        onClick={() => actions.cluster.act(`cut ${from} ${direction} ${to}`)}
      >
        {say("network-cut")}
      </Button>
    </div>
  );
}

function Cuts({ state: { say }, actions: { cluster }, view: { cuts }, ids }: NetworkProps) {
  if (cuts.length === 0) return say("network-whole");
  const links = cuts.flatMap(([from, to]) => {
    const isMutual = cuts.some((other) => other[0] === to && other[1] === from);
    if (!isMutual) return `${from} → ${to}`;
    // A link that is cut both ways is listed once.
    return ids.indexOf(from) < ids.indexOf(to) ? `${from} ↔ ${to}` : [];
  });
  return (
    <>
      <Button class="button strong" onClick={() => cluster.act("heal")}>
        {say("network-healAll")}
      </Button>
      {links.map((link) => (
        <Chip key={link} onClick={() => cluster.act(`heal ${link}`)}>
          {say("network-heal", { link })}
        </Chip>
      ))}
    </>
  );
}

export function NetworkPanel(props: PanelProps) {
  const { say, status } = props.state;
  const ids = status.nodes.map(({ id }) => id);
  return (
    <div>
      {ids.length > 1 && (
        <>
          <Heading>{say("network-partitionHint")}</Heading>
          <PartitionForm {...props} ids={ids} />
          <Heading>{say("network-cutHint")}</Heading>
          <CutForm {...props} ids={ids} />
        </>
      )}
      <Heading>{say("network-cuts")}</Heading>
      <div class="row">
        <Cuts {...props} ids={ids} />
      </div>
    </div>
  );
}
