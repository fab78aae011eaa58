// Tells clicks, long presses and drags on the canvas apart.

import type { TargetedPointerEvent } from "preact";
import type { Target } from "#wasm";
import type { Actions } from "../store/actions";
import type { Point } from "../store/pointer";
import type { State } from "../store/state";

type CanvasEvent = TargetedPointerEvent<HTMLCanvasElement>;

const LONG_PRESS_MS = 500;
/** A pointer that moves further than this, in CSS pixels, is dragging and not clicking. */
const DRAG_DISTANCE = 8;

interface Press {
  /** What was under the pointer when it went down. A message moves on before it comes up. */
  target: Target | undefined;
  point: Point;
  /** It has become a drag or a long press. */
  isNoClick: boolean;
  timer: number;
}

const canPan = (target: Target | undefined) =>
  target?.kind === "log" || target?.kind === "entry" || target?.kind === "moment";

/** Unlike clientX, offsetX is right in a slide that CSS has scaled. */
const pointOf = (event: MouseEvent, { size }: State): Point => ({
  x: event.offsetX / size.unit,
  y: event.offsetY / size.unit,
});

export class Gestures {
  readonly #actions: Actions;
  #press: Press | undefined;

  constructor(actions: Actions) {
    this.#actions = actions;
  }

  /** The canvas's event handlers. */
  handlers(state: State) {
    return {
      onPointerDown: (event: CanvasEvent) => this.#down(event, state),
      onPointerMove: (event: CanvasEvent) =>
        this.#press ? this.#drag(this.#press, event, state) : this.#hover(event, state),
      onPointerUp: () => this.#up(),
      onPointerCancel: () => this.#release(),
      onPointerLeave: () => this.#release(),
      onContextMenu: (event: MouseEvent) => this.#contextMenu(event, state),
      onWheel: (event: WheelEvent) => this.#wheel(event, state),
    };
  }

  #release(): void {
    clearTimeout(this.#press?.timer);
    this.#press = undefined;
  }

  #down(event: CanvasEvent, state: State): void {
    const { pointer } = this.#actions;
    this.#release();
    if (event.button !== 0 || event.ctrlKey) return;
    const point = pointOf(event, state);
    const press: Press = { target: pointer.targetAt(point), point, isNoClick: false, timer: 0 };
    pointer.chooseSideAt(point);
    if (event.pointerType !== "mouse") {
      press.timer = setTimeout(() => {
        press.isNoClick = true;
        if (press.target) pointer.inspect(press.target);
      }, LONG_PRESS_MS);
    }
    this.#press = press;
    if (canPan(press.target) && event.isTrusted) {
      event.currentTarget.setPointerCapture(event.pointerId);
    }
  }

  #hover(event: CanvasEvent, state: State): void {
    const { pointer } = this.#actions;
    const target = pointer.targetAt(pointOf(event, state));
    const hint = target && pointer.hintFor(target);
    event.currentTarget.style.cursor = hint ? "pointer" : "";
    event.currentTarget.title = hint ? state.say(hint) : "";
  }

  #drag(press: Press, event: CanvasEvent, state: State): void {
    const point = pointOf(event, state);
    const moved = { x: point.x - press.point.x, y: point.y - press.point.y };
    if (!press.isNoClick && Math.hypot(moved.x, moved.y) * state.size.unit <= DRAG_DISTANCE) return;
    if (canPan(press.target)) {
      press.isNoClick = true;
      press.point = point;
      this.#actions.panels.pan(state.status.panel === "events" ? -moved.y : -moved.x);
    } else {
      // A press that slides off its target is taken back.
      const target = this.#actions.pointer.targetAt(point);
      if (JSON.stringify(target) !== JSON.stringify(press.target)) this.#release();
    }
  }

  #up(): void {
    const press = this.#press;
    this.#release();
    if (press?.target && !press.isNoClick) this.#actions.pointer.click(press.target);
  }

  #contextMenu(event: MouseEvent, state: State): void {
    const { pointer } = this.#actions;
    const point = pointOf(event, state);
    const target = pointer.targetAt(point);
    if (!target || target.kind === "log" || target.kind === "moment") return;
    event.preventDefault();
    pointer.chooseSideAt(point);
    this.#release();
    pointer.inspect(target);
  }

  #wheel(event: WheelEvent, state: State): void {
    // An ordinary turn of the wheel belongs to a page that can scroll.
    const pageScrolls = document.documentElement.scrollHeight > innerHeight || window !== parent;
    const length = event.deltaX || (event.shiftKey || !pageScrolls ? event.deltaY : 0);
    const target = this.#actions.pointer.targetAt(pointOf(event, state));
    if (!canPan(target) || !length || event.ctrlKey) return;
    event.preventDefault();
    this.#actions.panels.pan(length / state.size.unit);
  }
}
