// Changing who the members are.

import { Button } from "../controls";
import { Heading } from "../menu";
import { type PanelProps, Picker } from "./pieces";

const MAX_SERVERS = 15;
/** How many servers that do not exist yet are on offer. */
const SPARE_SERVERS = 3;

function ChangeUnderWay({ state: { say }, actions, view }: PanelProps) {
  const leader = view.servers.find(({ id }) => id === view.leader);
  if (!leader) return <p class="row">{say("error-noLeader")}</p>;
  const { oldMembers, requestedMembers } = leader;
  if (oldMembers.length) {
    return <p class="row">{say("members-joint", { old: oldMembers.join(" ") })}</p>;
  }
  if (!requestedMembers.length) return null;
  return (
    <>
      <p class="row">{say("members-catchUp", { members: requestedMembers.join(" ") })}</p>
      <p class="row">
        <Button onClick={() => actions.cluster.act("members cancel")}>
          {say("members-cancel")}
        </Button>
      </p>
    </>
  );
}

export function MembersPanel(props: PanelProps) {
  const { say } = props.state;
  const { servers, leader, rules } = props.view;
  const members = (servers.find(({ id }) => id === leader) ?? servers[0])?.members ?? [];
  const highest = Number(servers.at(-1)?.id.slice(1));
  const length = Math.min(highest + SPARE_SERVERS, MAX_SERVERS);
  // Without this rule, a newcomer that never answers would block every later change.
  const opening = rules.includes("abort-catch-up") ? "" : "enable abort-catch-up\n";
  return (
    <div>
      <Heading>{say("members-hint")}</Heading>
      <Picker
        ids={Array.from({ length }, (_, at) => `S${at + 1}`)}
        suggested={members}
        label={say("members-change")}
        isAllowed={(picked) => picked.length > 0 && `${picked}` !== `${members}`}
        onConfirm={(picked) => props.actions.cluster.act(`${opening}members ${picked.join(" ")}`)}
      />
      <ChangeUnderWay {...props} />
      <p class="note">{say("members-note")}</p>
    </div>
  );
}
