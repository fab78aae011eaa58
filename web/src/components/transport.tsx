// Back, play, forward, the timeline, the clock and the speed.

import type { Timeline } from "#wasm";
import { NORMAL_SPEED } from "../speed";
import type { Props } from "../store/actions";
import { isInLesson } from "../store/state";
import { Button, flag, Icon } from "./controls";

const BACK = "M4 4h3v16H4zM21 4v16L8 12z";
const NEXT = "M17 4h3v16h-3zM3 4v16l13-8z";
const PLAY = "M8 5v14l12-7z";
const PAUSE = "M6 5h4v14H6zM14 5h4v14h-4z";

const SLOWDOWNS = [200, 100, 50, 25, 10, 3, 1];
/** The places that the timeline's slider can stand at. */
const TICKS = 1000;

/** A band of colour for each term. */
function gradient({ bands, end }: Timeline): string {
  const percent = (share: number) => `${(share * 100).toFixed(1)}%`;
  const stops = bands.map(({ start, color }, at) => {
    // A gap, so that a new term does not show by its colour alone.
    const gap = at ? `var(--paper) 0 calc(${percent(start)} + 0.2em),` : "";
    return `${gap}${color} 0 ${percent(bands[at + 1]?.start ?? end)}`;
  });
  return `linear-gradient(90deg,${stops},var(--lane) 0)`;
}

function TimelineBar({ state: { say, timeline }, actions: { playback } }: Props) {
  const time = say("page-time", { time: Math.floor(timeline.time) });
  const moves: Record<string, () => void> = {
    ArrowRight: playback.nextEvent,
    ArrowUp: playback.nextEvent,
    ArrowLeft: playback.previousEvent,
    ArrowDown: playback.previousEvent,
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    event.stopPropagation();
    move();
  };
  return (
    <div class="time">
      <div class="track">
        <input
          type="range"
          class="timeline"
          min={0}
          max={TICKS}
          value={Math.round(timeline.now * TICKS)}
          style={{ "--bands": gradient(timeline) }}
          aria-label={say("page-timeline")}
          aria-valuetext={time}
          onInput={(event) => playback.scrub(event.currentTarget.valueAsNumber / TICKS)}
          onKeyDown={onKeyDown}
          onPointerUp={(event) => event.currentTarget.blur()}
        />
        {timeline.parting !== undefined && (
          <b
            class="parted"
            role="img"
            aria-label={say("side-parting")}
            style={{ "--at": timeline.parting }}
          >
            ≠
          </b>
        )}
      </div>
      {/* Many lessons never let the clock run. */}
      <span class="clock">{timeline.time >= 1 && time}</span>
    </div>
  );
}

function SpeedChoice({ state: { say, speed, pace }, actions }: Props) {
  const speeds = [...new Set([...SLOWDOWNS.map((slowdown) => 1 / slowdown), speed])];
  const nameOf = (value: number) => {
    if (value === 1) return say("page-realTime");
    const factor = Number(Math.max(value, 1 / value).toPrecision(3));
    return say(value < 1 ? "page-slower" : "page-faster", { factor });
  };
  const options = speeds.toSorted((a, b) => a - b);
  return (
    <select
      class="speed"
      aria-label={say("page-speed")}
      value={pace === "guided" ? pace : `${speed}`}
      onChange={({ currentTarget: { value } }) => {
        if (value === "guided") actions.playback.choose(value, NORMAL_SPEED);
        else actions.playback.choose("steady", Number(value));
      }}
    >
      <option value="guided">{say("page-guided")}</option>
      {options.map((value) => (
        <option key={value} value={`${value}`}>
          {nameOf(value)}
        </option>
      ))}
    </select>
  );
}

export function Transport(props: Props) {
  const { say, status } = props.state;
  const { playback } = props.actions;
  const bySteps = isInLesson(status);
  const labelled = (label: string) => ({ title: label, "aria-label": label });
  return (
    <div class="transport">
      <Button
        class="round back"
        {...labelled(say(bySteps ? "page-previousStep" : "page-previousMoment"))}
        onClick={playback.previousMoment}
      >
        <Icon path={BACK} />
      </Button>
      <Button
        class="round play"
        {...labelled(say(status.playing ? "page-pause" : "page-play"))}
        onClick={playback.toggle}
      >
        <Icon path={status.playing ? PAUSE : PLAY} />
      </Button>
      <Button
        class="round next"
        {...labelled(say(bySteps ? "page-nextStep" : "page-nextMoment"))}
        // At the end of a step, the way on is what stands out.
        data-due={flag(bySteps && !status.playing && status.step < status.steps)}
        onClick={playback.nextMoment}
      >
        <Icon path={NEXT} />
      </Button>
      <TimelineBar {...props} />
      <SpeedChoice {...props} />
    </div>
  );
}
