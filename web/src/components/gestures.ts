// Tells clicks, long presses, strokes and pans on the canvas apart.

import type { TargetedPointerEvent } from "preact";
import type { Target } from "#wasm";
import type { Actions } from "../store/actions";
import type { Point } from "../store/pointer";
import type { State } from "../store/state";

type CanvasEvent = TargetedPointerEvent<HTMLCanvasElement>;

const LONG_PRESS_MS = 500;
/** A finger that rests for this long before it moves means to draw, and not to scroll. */
const REST_MS = 250;
/** A pointer that moves further than this, in CSS pixels, is dragging and not clicking. */
const DRAG_DISTANCE = { mouse: 8, touch: 12 };
/** What a deck listens to for its swipes. */
const SWIPE_EVENTS = "pointerdown pointermove pointerup touchstart touchmove touchend".split(" ");

interface Press {
  pointerId: number;
  /** What was under the pointer when it went down. */
  target: Target | undefined;
  point: Point;
  time: number;
  /** A drag from here draws a stroke. */
  canDraw: boolean;
  /** What it has turned out to be. After a long press, or a slip off a server, it is `spent`. */
  kind: "click" | "stroke" | "pan" | "spent";
  /** Whether a finger's movement is ours or the page's. Its first movement decides. */
  isClaimed?: boolean;
  /** How far it has gone sideways, and up or down. */
  moved: Point;
  timer: number;
}

const canPan = (target: Target | undefined) =>
  target?.kind === "log" || target?.kind === "entry" || target?.kind === "moment";

/** Unlike clientX, offsetX is right in a slide that CSS has scaled. */
const pointOf = (event: MouseEvent, { size }: State): Point => ({
  x: event.offsetX / size.unit,
  y: event.offsetY / size.unit,
});

const documentScrolls = () => document.documentElement.scrollHeight > innerHeight;

export class Gestures {
  readonly #actions: Actions;
  #press: Press | undefined;
  /** The last touch began on the cluster. */
  #ownsTouch = false;
  #wasLongPress = false;

  constructor(actions: Actions) {
    this.#actions = actions;
  }

  /** The canvas's event handlers. */
  handlers(state: State) {
    return {
      onPointerDown: (event: CanvasEvent) => this.#down(event, state),
      onPointerMove: (event: CanvasEvent) =>
        this.#press ? this.#drag(this.#press, event, state) : this.#hover(event, state),
      onPointerUp: (event: CanvasEvent) => this.#up(event),
      onPointerCancel: () => this.#release(),
      onLostPointerCapture: () => this.#release(),
      onTouchMove: (event: TouchEvent) => this.#claimTouch(event, state),
      // Lifting the finger must not click the menu that has opened under it.
      onTouchEnd: (event: TouchEvent) =>
        this.#wasLongPress && event.cancelable && event.preventDefault(),
      onContextMenu: (event: MouseEvent) => this.#contextMenu(event, state),
      onWheel: (event: WheelEvent) => this.#wheel(event, state),
    };
  }

  /** Keeps touches on the cluster from the page around `lab`, where a deck would turn its slide. */
  shield(lab: Element, signal: AbortSignal): void {
    const forget = () => {
      this.#ownsTouch = false;
    };
    lab.addEventListener("pointerdown", forget, { capture: true, signal });
    for (const type of SWIPE_EVENTS) {
      const keep = (event: Event) => this.#ownsTouch && event.stopPropagation();
      lab.addEventListener(type, keep, { passive: true, signal });
    }
    signal.addEventListener("abort", () => this.#release());
  }

  #release(): void {
    if (!this.#press) return;
    clearTimeout(this.#press.timer);
    this.#press = undefined;
    this.#actions.stroke.cancel();
    this.#actions.pointer.holdStill(false);
  }

  #down(event: CanvasEvent, state: State): void {
    const { pointer, stroke, menu } = this.#actions;
    // A second finger ends what the first began, and is no press itself.
    const isSecondFinger = !!this.#press && this.#press.pointerId !== event.pointerId;
    this.#release();
    const point = pointOf(event, state);
    const isOnCluster = stroke.canBeginAt(point);
    this.#ownsTouch = isOnCluster && event.pointerType !== "mouse";
    this.#wasLongPress = false;
    menu.close();
    // A press beside an open menu does nothing but close it.
    if (event.button !== 0 || event.ctrlKey || isSecondFinger || state.menu) return;

    const target = pointer.targetAt(point);
    const caught = pointer.catchAt(point);
    const press: Press = {
      pointerId: event.pointerId,
      target,
      point,
      time: event.timeStamp,
      canDraw: isOnCluster && target?.kind !== "server",
      kind: "click",
      isClaimed: event.pointerType === "pen" || undefined,
      moved: { x: 0, y: 0 },
      timer: 0,
    };
    pointer.chooseSideAt(point);
    pointer.holdStill(isOnCluster);
    // A mouse may rest near a message before it draws, so it holds only what it is on.
    const canHold =
      event.pointerType !== "mouse" || target?.kind === "server" || target?.kind === "message";
    if (caught && canHold) {
      press.timer = setTimeout(() => {
        this.#wasLongPress = this.#showMore(caught, point);
        if (this.#wasLongPress) press.kind = "spent";
      }, LONG_PRESS_MS);
    }
    this.#press = press;
    if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
  }

  /** For a right-click or a long press. Tells whether the target has anything to show. */
  #showMore(target: Target, point: Point): boolean {
    const { menu, pointer } = this.#actions;
    if (menu.open(target, point)) return true;
    const hasPanel = target.kind === "client" || target.kind === "entry";
    if (hasPanel) pointer.inspect(target);
    return hasPanel;
  }

  #hover(event: CanvasEvent, state: State): void {
    if (event.pointerType === "touch") return;
    this.#ownsTouch = false;
    const { pointer, stroke } = this.#actions;
    const point = pointOf(event, state);
    const target = state.menu ? undefined : pointer.targetAt(point);
    const canDraw = !target && !state.menu && stroke.canBeginAt(point);
    const hint = target && pointer.hintFor(target);
    const isClickable = target && target.kind !== "log";
    pointer.hover(target, point);
    event.currentTarget.style.cursor = isClickable ? "pointer" : canDraw ? "crosshair" : "";
    event.currentTarget.title = hint ? state.say(hint) : canDraw ? state.say("hint-draw") : "";
  }

  #drag(press: Press, event: CanvasEvent, state: State): void {
    const { pointer, stroke, panels } = this.#actions;
    if (event.pointerId !== press.pointerId) return;
    const point = pointOf(event, state);
    const moved = { x: point.x - press.point.x, y: point.y - press.point.y };
    press.moved = moved;
    if (press.kind === "click") {
      const slack = DRAG_DISTANCE[event.pointerType === "mouse" ? "mouse" : "touch"];
      if (Math.hypot(moved.x, moved.y) * state.size.unit <= slack) return;
      clearTimeout(press.timer);
      pointer.leave();
      press.kind = canPan(press.target) ? "pan" : press.canDraw ? "stroke" : "spent";
      if (press.kind === "stroke") stroke.begin(press.point);
    }
    if (press.kind === "stroke") {
      stroke.extend(point);
    } else if (press.kind === "pan") {
      press.point = point;
      panels.pan(state.status.panel === "events" ? -moved.y : -moved.x);
    }
  }

  /** In a page that scrolls, a finger that goes straight up or down scrolls it. Any other draws. */
  #claimTouch(event: TouchEvent, { size }: State): void {
    const press = this.#press;
    if (!press?.canDraw) return;
    // A frame cannot see whether the page around it scrolls, but a phone's does.
    const pageScrolls = documentScrolls() || (window !== parent && size.isNarrow);
    const isUpright = Math.abs(press.moved.y) > 1.5 * Math.abs(press.moved.x);
    press.isClaimed ??= !pageScrolls || !isUpright || event.timeStamp - press.time > REST_MS;
    if (press.isClaimed && event.cancelable) event.preventDefault();
  }

  #up(event: CanvasEvent): void {
    const press = this.#press;
    if (press?.pointerId !== event.pointerId) return;
    if (press.kind === "stroke") this.#actions.stroke.finish();
    this.#release();
    if (press.kind === "click" && press.target) this.#actions.pointer.click(press.target);
  }

  #contextMenu(event: MouseEvent, state: State): void {
    const { pointer } = this.#actions;
    const point = pointOf(event, state);
    // A phone asks for a context menu during a long press, which has a timer of its own.
    const isPressing = !!this.#press || this.#wasLongPress;
    if (isPressing) event.preventDefault();
    const target = pointer.catchAt(point);
    if (!target || isPressing) return;
    pointer.chooseSideAt(point);
    if (this.#showMore(target, point)) event.preventDefault();
  }

  #wheel(event: WheelEvent, state: State): void {
    // An ordinary turn of the wheel belongs to a page that can scroll.
    const pageScrolls = documentScrolls() || window !== parent;
    const length = event.deltaX || (event.shiftKey || !pageScrolls ? event.deltaY : 0);
    const target = this.#actions.pointer.targetAt(pointOf(event, state));
    if (!canPan(target) || !length || event.ctrlKey) return;
    event.preventDefault();
    this.#actions.panels.pan(length / state.size.unit);
  }
}
