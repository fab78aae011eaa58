// The canvas, with the cues, handles and menu that lie over it.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Props } from "../store/actions";
import { Button, flag, over } from "./controls";
import { Cues } from "./cues";
import { Gestures } from "./gestures";
import { Handles } from "./handles";
import { StageMenu } from "./stage-menu";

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
  const stage = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const root = stage.current?.getRootNode();
    if (root instanceof ShadowRoot) gestures.shield(root.host, listening.signal);
    return () => listening.abort();
  }, [gestures]);
  return (
    <div class="stage" ref={stage} onPointerLeave={actions.pointer.leave}>
      <canvas
        // A canvas that was opaque once stays so, and the page's background must show through.
        key={state.look.chosenTheme === "host"}
        ref={actions.mountCanvas}
        role="img"
        aria-label={state.say("page-stage")}
        data-table={flag(state.status.panel === "events")}
        {...gestures.handlers(state)}
      />
      <Cues {...props} />
      <div>
        {!state.status.trace && <Handles {...props} />}
        <LogHandle {...props} />
      </div>
      {state.menu && <StageMenu {...props} menu={state.menu} />}
    </div>
  );
}
