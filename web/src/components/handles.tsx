// The controls that lie over the servers, clients, messages and the wall. The keyboard reaches them
// all. A pointer sees only the small button that opens a menu, and only on what it rests on.

import type { Area, NodePlace, Target } from "#wasm";
import type { Props } from "../store/actions";
import { isSame } from "../store/targets";
import { Button, flag, Icon, over, stageLength } from "./controls";

const DOTS = "M2 12a2.6 2.6 0 1 0 0-.1zM9.4 12a2.6 2.6 0 1 0 0-.1zM16.8 12a2.6 2.6 0 1 0 0-.1z";

const centerOf = (area: Area | undefined) =>
  area ? { x: area.x + area.width / 2, y: area.y + area.height / 2 } : { x: 0, y: 0 };

const asksForMenu = ({ key, shiftKey }: KeyboardEvent) =>
  ["m", "ArrowDown", "ContextMenu"].includes(key) || (key === "F10" && shiftKey);

type MenuHandleProps = Props & { target: Target; area: Area; name: string };

/** It overlaps its owner's edge, so that the pointer gets there without leaving the owner. */
function MenuHandle({ state: { say, hover, menu }, actions, target, area, name }: MenuHandleProps) {
  const isHovered = isSame(hover?.target, target);
  const place = (isHovered && hover?.area) || area;
  const [right, down] = target.kind === "server" ? [0.9, 0.82] : [1, 0.5];
  const label = say("page-actions", { name });
  return (
    <button
      type="button"
      class="menu-handle"
      style={{
        left: stageLength(place.x + place.width * right),
        top: stageLength(place.y + place.height * down),
      }}
      title={label}
      aria-label={label}
      aria-haspopup="menu"
      aria-expanded={isSame(menu?.target, target)}
      data-shown={flag(isHovered)}
      onPointerMove={actions.pointer.keepCaught}
      // A click that comes from a key has no count.
      onClick={(event) => actions.menu.open(target, centerOf(place), event.detail === 0)}
    >
      <Icon path={DOTS} />
    </button>
  );
}

function NodeHandle(props: Props & { node: NodePlace }) {
  const {
    state,
    actions,
    node: { id, target, area },
  } = props;
  const isServer = target.kind === "server";
  const inspect = () => actions.panels.inspect(target);
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "i") inspect();
    else if (!asksForMenu(event) || !actions.menu.open(target, centerOf(area), true)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <>
      <Button
        class="handle"
        style={area && over(area)}
        aria-label={state.say(isServer ? "page-serverKeys" : "page-clientKeys", { id })}
        onClick={() => (isServer ? actions.cluster.toggleServer(id) : inspect())}
        onKeyDown={onKeyDown}
      />
      {isServer && area && <MenuHandle {...props} target={target} area={area} name={id} />}
    </>
  );
}

/** While the run plays, only the message under the pointer has a handle. */
function messagesWithHandles({ say, status, hover }: Props["state"]): NodePlace[] {
  const { messages } = status;
  if (hover?.target.kind !== "message") return messages;
  if (messages.some(({ target }) => isSame(target, hover.target))) return messages;
  return [...messages, { id: say("inspect-message"), target: hover.target, area: hover.area }];
}

export function Handles(props: Props) {
  const { say, status } = props.state;
  return (
    <>
      {status.nodes.map((node) => (
        <NodeHandle key={node.id} node={node} {...props} />
      ))}
      {status.areas.wall && (
        <Button
          class="handle"
          style={over(status.areas.wall)}
          aria-label={say("page-wallKeys")}
          onClick={props.actions.cluster.heal}
        />
      )}
      {messagesWithHandles(props.state).map(
        ({ id, target, area }) =>
          area && (
            <MenuHandle
              key={JSON.stringify(target)}
              {...props}
              target={target}
              area={area}
              name={id}
            />
          ),
      )}
    </>
  );
}
