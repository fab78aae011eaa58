// The election lab: its sliders and its two plots.

import { BAR_COUNT, type Results, type Setup } from "../../elections/trials";
import type { Props } from "../../store/actions";
import { Button } from "../controls";

/** All but the first two are in milliseconds. */
const SLIDERS: { name: keyof Setup; min: number; max: number; step: number }[] = [
  { name: "servers", min: 1, max: 15, step: 1 },
  { name: "down", min: 0, max: 8, step: 1 },
  { name: "latency", min: 0, max: 150, step: 1 },
  { name: "jitter", min: 0, max: 50, step: 1 },
  { name: "least", min: 10, max: 600, step: 10 },
  { name: "width", min: 0, max: 600, step: 5 },
];

/** The bars at whose left edge the axis names a time. */
const MARKED_BARS = [0, BAR_COUNT / 3, (2 * BAR_COUNT) / 3];

type PlotProps = Props & { results: Results };

/** Times to a leader. A bar's height is logarithmic, or the slow tail could not be seen. */
function Histogram({ state: { say }, actions, results }: PlotProps) {
  const { bars, barWidth, mean, median, tail } = results;
  const tallest = Math.max(...bars.map(({ count }) => count));
  return (
    <div>
      <b>{say("lab-time")}</b>
      <div class="plot">
        {bars.map(({ count, slowest }, at) => {
          const from = at * barWidth;
          const label = say("lab-bar", { from, to: from + barWidth, count });
          return (
            <Button
              key={at}
              class=""
              title={label}
              aria-label={label}
              disabled={!slowest}
              style={{ "--share": `${(100 * Math.log1p(count)) / Math.log1p(tallest)}%` }}
              onClick={() => slowest && actions.elections.play(slowest)}
            />
          );
        })}
        <small>{say("lab-log")}</small>
      </div>
      <p class="axis ticked">
        {MARKED_BARS.map((at) => (
          <span key={at}>{say("page-time", { time: at * barWidth })}</span>
        ))}
      </p>
      <p>{say("lab-times", { mean, median, tail })}</p>
    </div>
  );
}

/** The split-vote rate against l, both from 0 to 1: the formula's curve, and the measured dot. */
function RatePlot({ state: { say }, results: { splitRate, l, formula } }: PlotProps) {
  const percent = (share: number) => ({ rate: Math.round(share * 1000) / 10 });
  const curve = "curve" in formula ? formula.curve : [];
  const points = curve.map((rate, at) => `${at / (curve.length - 1)} ${1 - rate}`);
  const dot = { left: `${Math.min(l || 0, 1) * 100}%`, bottom: `${splitRate * 100}%` };
  return (
    <div>
      <b>{`● ${say("lab-split", percent(splitRate))}`}</b>
      <div class="plot">
        <span>{say("lab-all")}</span>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          {points.length > 0 && <path d={`M${points.join("L")}`} />}
        </svg>
        <i style={dot} />
      </div>
      <p class="axis">
        <span>0</span>
        <span>{say("lab-l")}</span>
        <span>1</span>
      </p>
      <span>
        {"unfit" in formula
          ? say("lab-unfit", { why: formula.unfit })
          : `— ${say("lab-formula", percent(formula.rate))}`}
      </span>
    </div>
  );
}

export function ElectionsPanel(props: Props) {
  const { say, elections } = props.state;
  const { setup, results, problem, canGoBack } = elections;
  const { set, goBack } = props.actions.elections;
  const progress = results && `${say("lab-trials", { count: results.count })} · ${say("lab-hint")}`;
  // The arrow keys move the slider, and not the run.
  const keepArrows = (event: KeyboardEvent) => {
    if (event.key.startsWith("Arrow")) event.stopPropagation();
  };
  return (
    <div class="elections">
      <div>
        {SLIDERS.map(({ name, ...range }) => (
          <label key={name}>
            <span>{say(`slider-${name}`, { value: setup[name] })}</span>
            <input
              type="range"
              {...range}
              value={setup[name]}
              onInput={(event) => set(name, event.currentTarget.valueAsNumber)}
              onKeyDown={keepArrows}
            />
          </label>
        ))}
      </div>
      <p class={problem ? "progress problem" : "progress"}>{problem ?? progress}</p>
      {results && (
        <div class="plots">
          <Histogram {...props} results={results} />
          <RatePlot {...props} results={results} />
        </div>
      )}
      {canGoBack && <Button onClick={goBack}>{say("lab-back")}</Button>}
    </div>
  );
}
