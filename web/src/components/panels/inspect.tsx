// The details of one server, client or message, and what can be done to it.

import { Fragment } from "preact";
import type { Target } from "#wasm";
import { details } from "../../facts";
import { isSame } from "../../store/targets";
import { Button, Chip } from "../controls";
import { Heading } from "../menu";
import type { PanelProps } from "./pieces";
import { RoundForm } from "./round-form";
import { Answers, NodeChips, SideChips } from "./why";

const MAX_MESSAGES = 40;

function MessagesInFlight({ state: { say, status }, actions, view }: PanelProps) {
  if (status.playing) {
    return <Chip onClick={actions.playback.pause}>{say("inspect-pauseToPick")}</Chip>;
  }
  if (view.messages.length === 0) return say("inspect-none");
  return view.messages.slice(0, MAX_MESSAGES).map(({ id, from, to, type }) => {
    const target: Target = { kind: "message", id };
    return (
      <Chip
        key={id}
        isPressed={isSame(target, status.selected)}
        onClick={() => actions.panels.inspect(target)}
      >
        {`${from} → ${to} ${type}`}
      </Chip>
    );
  });
}

export function InspectPanel(props: PanelProps) {
  const { state, actions, view } = props;
  const { facts, offers } = details(state, view);
  return (
    <div class="inspector">
      <div class="row">
        <SideChips {...props} />
        <NodeChips {...props} onSelect={actions.panels.inspect} />
      </div>
      <div class="row">
        {/* They are keyed by their place, so that the focus stays when Kill becomes Revive. */}
        {offers.map(([label, lines], place) => (
          <Button key={place} onClick={() => actions.cluster.act(lines)}>
            {state.say(label)}
          </Button>
        ))}
      </div>
      <RoundForm {...props} />
      <dl>
        {facts.map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
      <Answers {...props} />
      <Heading>{state.say("inspect-inFlight")}</Heading>
      <div class="row">
        <MessagesInFlight {...props} />
      </div>
    </div>
  );
}
