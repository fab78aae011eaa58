// The canvas, and the pointer and keyboard on it.

import { type Part, type Session, targetOf } from "../session";
import type { Key } from "../words";
import { button, h, place, refiller, setAttribute } from "./dom";

const LONG_PRESS_MS = 500;
/** A pointer that moves further than this, in CSS pixels, is dragging and not clicking. */
const SLOP = 8;
const PAN_BY_KEY = 140;

const pans = (target: string) => /^(log|entry|moment)/.test(target);

export interface Stage extends Part {
  /** `unit`: CSS pixels for each stage unit. Tells whether the canvas has been cleared. */
  resize(unit: number): boolean;
  /** In CSS pixels from the stage's corner. */
  locate(target: string): number[] | undefined;
}

function listen(session: Session, canvas: HTMLCanvasElement, unit: () => number): void {
  const { engine, say } = session;
  // Unlike clientX, offsetX is right in a slide that CSS has scaled.
  const hit = (event: MouseEvent) =>
    engine.hit(event.offsetX / unit(), event.offsetY / unit()) ?? "";
  const choose = (event: MouseEvent) => {
    engine.chooseSide("", event.offsetX / unit(), event.offsetY / unit());
    session.draw();
  };
  const inspect = (target: string) => {
    if (/^(server|details|client|message)/.test(target))
      session.inspect(target.replace("details", "server"));
    else if (target.startsWith("entry")) session.ask(target);
  };
  const activate = (target: string) => {
    const [kind, a = "", b = ""] = target.split(" ");
    const answer = session.answer(target);
    if (answer) return answer();
    if (kind === "server") return session.toggle(a);
    if (kind === "moment") return session.visit(Number(a), true);
    if (kind !== "link") return inspect(target);
    const cut = session.view.cuts.some((link) => link.includes(a) && link.includes(b));
    session.act(`${cut ? "heal" : "cut"} ${a} <-> ${b}`);
  };

  // What was under the pointer when it went down: a message moves on before it comes up.
  let press: { target: string; x: number; y: number; spent: boolean; timer: number } | undefined;
  const release = () => {
    clearTimeout(press?.timer);
    press = undefined;
  };
  canvas.onpointerdown = (event) => {
    release();
    if (event.button !== 0 || event.ctrlKey) return;
    const target = hit(event);
    choose(event);
    const hold = () => {
      if (press) press.spent = true;
      inspect(target);
    };
    const timer = event.pointerType === "mouse" ? 0 : setTimeout(hold, LONG_PRESS_MS);
    press = { target, x: event.offsetX, y: event.offsetY, spent: false, timer };
    if (pans(target) && event.isTrusted) canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!press) {
      const [kind = "", id] = hit(event).split(" ");
      const up = kind === "server" && session.view.servers.find((it) => it.id === id)?.up;
      const hints: Record<string, Key> = {
        server: up ? "hint.kill" : "hint.revive",
        link: "hint.link",
        entry: "hint.why",
        moment: "hint.visit",
      };
      const clickable = kind !== "" && kind !== "log";
      canvas.style.cursor = clickable ? "pointer" : "";
      canvas.title = clickable
        ? say(session.answer(hit(event)) ? "hint.answer" : (hints[kind] ?? "hint.inspect"))
        : "";
    } else if (press.spent || Math.hypot(event.offsetX - press.x, event.offsetY - press.y) > SLOP) {
      if (!pans(press.target)) return hit(event) === press.target ? undefined : release();
      press.spent = true;
      const down = session.panel === "events";
      engine.pan((down ? press.y - event.offsetY : press.x - event.offsetX) / unit());
      [press.x, press.y] = [event.offsetX, event.offsetY];
      session.wake();
    }
  };
  canvas.onpointerup = () => {
    if (press && !press.spent) activate(press.target);
    release();
  };
  canvas.onpointercancel = canvas.onpointerleave = release;
  canvas.oncontextmenu = (event) => {
    const target = hit(event);
    if (/^(log|moment|$)/.test(target)) return;
    event.preventDefault();
    choose(event);
    release();
    inspect(target);
  };
  const wheel = (event: WheelEvent) => {
    // An ordinary turn of the wheel belongs to a page that can scroll.
    const scrolls = document.documentElement.scrollHeight > innerHeight || window !== parent;
    const length = event.deltaX || (event.shiftKey || !scrolls ? event.deltaY : 0);
    if (!pans(hit(event)) || !length || event.ctrlKey) return;
    event.preventDefault();
    engine.pan(length / unit());
    session.wake();
  };
  canvas.addEventListener("wheel", wheel, { passive: false });
}

/** Unseen controls that lie over the servers and the logs, for the keyboard. */
function handles(session: Session): Part {
  const { engine, say } = session;
  const servers = h("div");
  const refill = refiller(servers);
  const log = h("div", {
    class: "handle log",
    tabIndex: 0,
    role: "group",
    ariaLabel: say("page.logKeys"),
  });
  const pan = (length: number) => session.attempt(() => engine.pan(length));
  log.onkeydown = (event) => {
    const [back, on] = [-PAN_BY_KEY, PAN_BY_KEY];
    const lengths = { ArrowLeft: back, ArrowUp: back, ArrowRight: on, ArrowDown: on };
    const length = { ...lengths, Home: -1e12, End: 1e12 }[event.key];
    if (!length) return;
    event.preventDefault();
    event.stopPropagation();
    pan(length);
  };
  const follow = button(say("page.followLog"), () => pan(1e12), "button follow");
  const handle = (id: string) => {
    const isServer = id.startsWith("S");
    const onclick = () => (isServer ? session.toggle(id) : session.inspect(targetOf(id)));
    const target = h("button", { type: "button", class: "handle", onclick });
    setAttribute(
      target,
      "aria-label",
      say(isServer ? "page.serverKeys" : "page.clientKeys", { id }),
    );
    target.onkeydown = (event) => {
      if (event.key === "i") session.inspect(targetOf(id));
    };
    return target;
  };
  return {
    element: h("div", {}, servers, log, follow),
    update(status) {
      refill(status.nodes, () => status.nodes.map(handle));
      servers.querySelectorAll("button").forEach((target, at) => {
        place(target, engine.locate(targetOf(status.nodes[at] ?? "")));
      });
      const logs = engine.locate("log");
      if (logs) place(log, logs);
      setAttribute(log, "hidden", !logs);
      setAttribute(follow, "hidden", !logs || !status.panned);
    },
  };
}

export function stage(session: Session): Stage {
  const { engine } = session;
  const canvas = h("canvas", { role: "img", ariaLabel: session.say("page.stage") });
  const keys = handles(session);
  const element = h("div", { class: "stage" }, canvas, keys.element);
  let [unit, fitted] = [1, ""];
  listen(session, canvas, () => unit);
  return {
    element,
    update(status) {
      keys.update(status);
      setAttribute(canvas, "data-table", session.panel === "events");
    },
    resize(newUnit) {
      unit = newUnit;
      // A stage with no room yet still has to lay out a first frame.
      const [width, height] = [element.clientWidth || 1280, element.clientHeight || 500];
      // A slide's scale is hidden from a frame, and may change unannounced.
      const scale = element.getBoundingClientRect().width / width || 1;
      const unsure = window !== parent || Math.abs(scale - 1) > 0.01;
      // Rounded up, or a zooming transition would clear the canvas again and again.
      const wanted = unsure ? Math.ceil(Math.max(devicePixelRatio * scale, 2)) : devicePixelRatio;
      // One that is not laid out needs no memory.
      const density = element.clientWidth ? Math.max(wanted, 1) : 0.01;
      if (fitted === `${[width, height, unit, density]}`) return false;
      fitted = `${[width, height, unit, density]}`;
      canvas.width = Math.round(width * density);
      canvas.height = Math.round(height * density);
      const context = canvas.getContext("2d", { alpha: false });
      session.context = context;
      if (context) engine.attach(context, width / unit, height / unit, density * unit);
      return true;
    },
    locate(target) {
      const box = engine.locate(target);
      return box && Array.from(box, (length) => length * unit);
    },
  };
}
