// Back, play, forward, the timeline, the clock and the speed.

import type { Status } from "../engine";
import type { Part, Session } from "../session";
import { h, icon, refiller, setAttribute, setText } from "./dom";

const SLOWDOWNS = [200, 100, 50, 25, 10, 3, 1];
const TICKS = 1000;
/** The clock and the timeline change in every frame, which nobody can read. */
const REFRESH_MS = 120;

function gradient({ bands, end }: Status): string {
  const percent = (share: number) => `${(share * 100).toFixed(1)}%`;
  const stops = bands.map(([start, color], at) => {
    // A gap, so that a new term does not show by its colour alone.
    const gap = at ? `var(--paper) 0 calc(${percent(start)} + 0.2em),` : "";
    return `${gap}${color} 0 ${percent(bands[at + 1]?.[0] ?? end)}`;
  });
  return `linear-gradient(90deg,${stops},var(--lane) 0)`;
}

function timeline(session: Session): Part {
  const bar = h("input", { type: "range", min: "0", max: `${TICKS}`, class: "timeline" });
  setAttribute(bar, "aria-label", session.say("page.timeline"));
  bar.oninput = () => session.attempt((engine) => engine.scrub(bar.valueAsNumber / TICKS));
  bar.onkeydown = (event) => {
    const forward = { ArrowRight: true, ArrowUp: true, ArrowLeft: false, ArrowDown: false }[
      event.key
    ];
    if (forward === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    session.attempt((engine) => (forward ? engine.nextEvent() : engine.previousEvent()));
  };
  bar.onpointerup = () => bar.blur();
  const clock = h("span", { class: "clock" });
  const parted = h(
    "b",
    { class: "parted", role: "img", ariaLabel: session.say("side.parting") },
    "≠",
  );
  let refreshed = Number.NEGATIVE_INFINITY;
  return {
    element: h("div", { class: "time" }, h("div", { class: "track" }, bar, parted), clock),
    update(status) {
      if (status.playing && performance.now() - refreshed < REFRESH_MS) return;
      refreshed = performance.now();
      const time = session.say("page.time", { time: Math.floor(status.time) });
      setText(clock, time);
      setAttribute(bar, "aria-valuetext", time);
      bar.valueAsNumber = Math.round(status.now * TICKS);
      bar.style.setProperty("--bands", gradient(status));
      setAttribute(parted, "hidden", status.parted === null);
      parted.style.setProperty("--at", `${status.parted}`);
    },
  };
}

function speed(session: Session): Part {
  const element = h("select", { class: "speed", ariaLabel: session.say("page.speed") });
  element.onchange = () => {
    session.speed = Number(element.value);
  };
  const refill = refiller(element);
  const option = (value: number) => {
    const factor = Number((value < 1 ? 1 / value : value).toPrecision(3));
    const key = value === 1 ? "page.realTime" : value < 1 ? "page.slower" : "page.faster";
    const selected = value === session.speed;
    return h("option", { value: `${value}`, selected }, session.say(key, { factor }));
  };
  return {
    element,
    update: () =>
      refill(session.speed, () => {
        const speeds = new Set([...SLOWDOWNS.map((slowdown) => 1 / slowdown), session.speed]);
        return [...speeds].sort((a, b) => a - b).map(option);
      }),
  };
}

export function transport(session: Session): Part {
  let steps = false;
  const control = (kind: string, onclick: () => void, ...paths: string[]) =>
    h("button", { type: "button", class: `round ${kind}`, onclick }, ...paths.map(icon));
  const back = control(
    "back",
    () => session.attempt((it) => (steps ? it.back() : it.previousEvent())),
    "M4 4h3v16H4zM21 4v16L8 12z",
  );
  const next = control(
    "next",
    () => (steps ? session.forward() : session.attempt((it) => it.nextEvent())),
    "M17 4h3v16h-3zM3 4v16l13-8z",
  );
  const play = control(
    "play",
    () => session.togglePlay(),
    "M8 5v14l12-7z",
    "M6 5h4v14H6zM14 5h4v14h-4z",
  );
  const parts = [timeline(session), speed(session)];
  const label = (target: HTMLElement, text: string) => {
    setAttribute(target, "aria-label", text);
    setAttribute(target, "title", text);
  };
  return {
    element: h("div", { class: "transport" }, back, play, next, ...parts.map((it) => it.element)),
    update(status) {
      steps = status.steps > 0 && !status.detour;
      label(back, session.say(steps ? "page.previousStep" : "page.previousEvent"));
      label(next, session.say(steps ? "page.nextStep" : "page.nextEvent"));
      label(play, session.say(status.playing ? "page.pause" : "page.play"));
      setAttribute(play, "data-playing", status.playing);
      // At the end of a step, the way on is what stands out.
      setAttribute(next, "data-due", steps && !status.playing && status.step < status.steps);
      for (const part of parts) part.update(status);
    },
  };
}
