// The election lab's two plots.

import { h, icon, setAttribute, setText } from "../ui/dom";
import type { Say } from "../words";

const [BARS, MARKS] = [24, 3];

const axis = (...marks: (Node | string)[]) =>
  h("p", { class: "axis" }, ...marks.map((mark) => h("span", {}, mark)));

/** Times to a leader. A bar's height is logarithmic, or the slow tail could not be seen. */
export function histogram(say: Say, play: (trial: number) => void) {
  let slowest: number[] = [];
  const bars = Array.from({ length: BARS }, (_, at) =>
    h("button", { type: "button", onclick: () => play(slowest[at] ?? 0) }),
  );
  const marks = Array.from({ length: MARKS }, () => h("span"));
  const plot = h("div", { class: "plot" }, ...bars, h("small", {}, say("lab.log")));
  return {
    element: h("div", {}, plot, h("p", { class: "axis ticked" }, ...marks)),
    /** A time is negative after a split vote. */
    show(times: number[], longest: number) {
      const round = 10 ** Math.floor(Math.log10(longest / BARS));
      const width = (Math.floor(longest / BARS / round) + 1) * round;
      const counts = bars.map(() => 0);
      slowest = [];
      times.forEach((signed, trial) => {
        const time = Math.abs(signed);
        const at = Math.floor(time / width);
        counts[at] = (counts[at] ?? 0) + 1;
        if (time >= Math.abs(times[slowest[at] ?? trial] ?? 0)) slowest[at] = trial;
      });
      bars.forEach((bar, at) => {
        const count = counts[at] ?? 0;
        const share = Math.log1p(count) / Math.log1p(Math.max(...counts));
        const label = say("lab.bar", { from: at * width, to: (at + 1) * width, count });
        bar.style.setProperty("--share", `${share * 100}%`);
        bar.disabled = !count;
        bar.title = label;
        setAttribute(bar, "aria-label", label);
      });
      marks.forEach((mark, at) => {
        setText(mark, say("page.time", { time: (at * width * BARS) / MARKS }));
      });
    },
  };
}

/** The split-vote rate against l, both from 0 to 1: the formula's curve, and the measured dot. */
export function ratePlot(say: Say) {
  const curve = icon("");
  curve.setAttribute("preserveAspectRatio", "none");
  const dot = h("i");
  const plot = h("div", { class: "plot" }, h("span", {}, say("lab.all")), curve, dot);
  return {
    element: h("div", {}, plot, axis("0", say("lab.l"), "1")),
    show(l: number, rate: number, formula: false | ((l: number) => number)) {
      const point = (_: unknown, x: number) => formula && `${x} ${24 - 24 * formula(x / 24)}`;
      const path = formula ? `M${Array.from({ length: 25 }, point).join("L")}` : "";
      curve.firstElementChild?.setAttribute("d", path);
      dot.style.cssText = `left:${Math.min(l || 0, 1) * 100}%;bottom:${rate * 100}%`;
    },
  };
}
