// The canvas, with unseen controls over it for the keyboard.

import { useMemo } from "preact/hooks";
import type { NodePlace } from "#wasm";
import type { Props } from "../store/actions";
import { Button, flag, over } from "./controls";
import { Gestures } from "./gestures";

/** In stage units. */
const PAN_BY_KEY = 140;
const PAN_TO_END = 1e12;

const PANNING_KEYS: Record<string, number> = {
  ArrowLeft: -PAN_BY_KEY,
  ArrowUp: -PAN_BY_KEY,
  ArrowRight: PAN_BY_KEY,
  ArrowDown: PAN_BY_KEY,
  Home: -PAN_TO_END,
  End: PAN_TO_END,
};

function NodeHandle({ state, actions, node: { id, target, area } }: Props & { node: NodePlace }) {
  const isServer = target.kind === "server";
  const inspect = () => actions.panels.inspect(target);
  return (
    <Button
      class="handle"
      style={area && over(area)}
      aria-label={state.say(isServer ? "page-serverKeys" : "page-clientKeys", { id })}
      onClick={() => (isServer ? actions.cluster.toggleServer(id) : inspect())}
      onKeyDown={(event) => event.key === "i" && inspect()}
    />
  );
}

function LogHandle({ state: { say, status }, actions }: Props) {
  if (!status.areas.log) return null;
  const onKeyDown = (event: KeyboardEvent) => {
    const length = PANNING_KEYS[event.key];
    if (!length) return;
    event.preventDefault();
    event.stopPropagation();
    actions.panels.pan(length);
  };
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: it holds no fields. */}
      <div
        class="handle log"
        role="group"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        tabIndex={0}
        aria-label={say("page-logKeys")}
        style={over(status.areas.log)}
        onKeyDown={onKeyDown}
      />
      {status.panned && (
        <Button class="button follow" onClick={() => actions.panels.pan(PAN_TO_END)}>
          {say("page-followLog")}
        </Button>
      )}
    </>
  );
}

export function Stage(props: Props) {
  const { state, actions } = props;
  const gestures = useMemo(() => new Gestures(actions), [actions]);
  return (
    <div class="stage">
      <canvas
        ref={actions.mountCanvas}
        role="img"
        aria-label={state.say("page-stage")}
        data-table={flag(state.status.panel === "events")}
        {...gestures.handlers(state)}
      />
      <div>
        {state.status.nodes.map((node) => (
          <NodeHandle key={node.id} node={node} {...props} />
        ))}
        <LogHandle {...props} />
      </div>
    </div>
  );
}
