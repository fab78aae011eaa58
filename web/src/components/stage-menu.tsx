// The menu that opens at a server or a message. It stays inside the cluster, clear of the logs.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { StageMenu as Contents } from "#wasm";
import type { Props } from "../store/actions";
import { Button, flag, stageLength } from "./controls";

/** Between the menu and its owner, and between the menu and the cluster's edge. In stage units. */
const GAP = 6;
/** In a cluster that is lower than this, the items stand in two columns. */
const ROOMY_HEIGHT = 420;

const within = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(value, most));

/** The menu's corner: beside its owner, towards the middle of the ring, or else above or below it. */
function cornerOf({ anchor, room }: Contents, width: number, height: number) {
  const mostX = room.x + room.width - GAP - width;
  const mostY = room.y + room.height - GAP - height;
  const sides = [anchor.x + anchor.width + GAP, anchor.x - GAP - width];
  const isInLeftHalf = anchor.x + anchor.width / 2 <= room.x + room.width / 2 + 1;
  if (!isInLeftHalf) sides.reverse();
  const beside = sides.find((x) => x >= room.x && x <= mostX + GAP);
  if (beside !== undefined) {
    return { x: beside, y: within(anchor.y + (anchor.height - height) / 2, room.y + GAP, mostY) };
  }
  const isInUpperHalf = anchor.y + anchor.height / 2 < room.y + room.height / 2;
  const y = isInUpperHalf ? anchor.y + anchor.height + GAP : anchor.y - GAP - height;
  const x = anchor.x + (anchor.width - width) / 2;
  return { x: within(x, room.x + GAP, mostX), y: within(y, room.y + GAP, mostY) };
}

/** The item that a key moves to from this one, which is -1 if none has the focus. */
function itemAfter(key: string, focused: number, count: number): number | undefined {
  const next = (focused + 1) % count;
  const previous = (Math.max(focused, 0) + count - 1) % count;
  const moves: Record<string, number> = {
    ArrowDown: next,
    ArrowRight: next,
    ArrowUp: previous,
    ArrowLeft: previous,
    Home: 0,
    End: count - 1,
  };
  return moves[key];
}

export function StageMenu({
  state,
  actions,
  menu,
}: Props & { menu: Contents & { byKeyboard: boolean } }) {
  const list = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    const { unit } = state.size;
    const { x, y } = cornerOf(menu, element.offsetWidth / unit, element.offsetHeight / unit);
    element.style.translate = `${stageLength(x)} ${stageLength(y)}`;

    const items = [...element.querySelectorAll("button")];
    const opener = menu.byKeyboard && (element.getRootNode() as ShadowRoot).activeElement;
    if (menu.byKeyboard) items[0]?.focus();

    // A menu that the mouse has opened has no focus, so its keys are taken on their way to the page.
    const onKeyDown = (event: KeyboardEvent) => {
      const focused = items.findIndex((item) => item.matches(":focus"));
      const move = itemAfter(event.key, focused, items.length);
      const pressesItem = focused >= 0 && (event.key === "Enter" || event.key === " ");
      if (move !== undefined) items[move]?.focus();
      else if (pressesItem) items[focused]?.click();
      else if (!["Shift", "Control", "Alt", "Meta"].includes(event.key)) actions.menu.close();
      // Any other key, such as a clicker's, closes the menu and then does as usual.
      const isOurs = move !== undefined || pressesItem || ["Escape", "Tab"].includes(event.key);
      if (!isOurs) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    // The canvas closes the menu itself, so that the same press does not also kill a server.
    const onPointerDown = (event: Event) => {
      const path = event.composedPath();
      const canvas = element.parentElement?.querySelector("canvas");
      if (!path.includes(element) && path[0] !== canvas) actions.menu.close();
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    window.addEventListener("keydown", onKeyDown, options);
    window.addEventListener("pointerdown", onPointerDown, options);
    return () => {
      listening.abort();
      if (opener instanceof HTMLElement && element.matches(":focus-within")) opener.focus();
    };
  }, [menu]);

  const { room, title, items } = menu;
  return (
    <div
      ref={list}
      class="popup stage-menu"
      role="menu"
      aria-label={title}
      data-low={flag(room.height < ROOMY_HEIGHT && items.length > 4)}
      style={{
        maxWidth: stageLength(room.width - 2 * GAP),
        maxHeight: stageLength(room.height - 2 * GAP),
      }}
      onContextMenu={(event) => event.preventDefault()}
    >
      <p class="heading" aria-hidden="true">
        {title}
      </p>
      {items.map(({ label, action }) => (
        <Button
          key={label}
          class="item"
          role="menuitem"
          tabIndex={-1}
          onClick={() => actions.menu.choose(action)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}
