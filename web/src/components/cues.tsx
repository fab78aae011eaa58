// What lies over the canvas while the viewer points or draws: a stroke with those that it would cut
// off, or the link or wall that a click would change.

import type { Area } from "#wasm";
import type { Props } from "../store/actions";
import type { Stroke } from "../store/state";
import { over, stageLength } from "./controls";

/** How far the ring round a node that would be cut off stands from it, in stage units. */
const RING_GAP = 6;

function Ring({ x, y, width, height }: Area) {
  const isDisc = Math.abs(width - height) < 1;
  return (
    <rect
      x={x - RING_GAP}
      y={y - RING_GAP}
      width={width + 2 * RING_GAP}
      height={height + 2 * RING_GAP}
      rx={isDisc ? width : 2 * RING_GAP}
    />
  );
}

function StrokeCue({
  state: { say },
  stroke: { points, room, preview },
}: Props & { stroke: Stroke }) {
  const viewBox = `${room.x} ${room.y} ${room.width} ${room.height}`;
  return (
    <div class="stroke" style={over(room)}>
      <svg viewBox={viewBox} aria-hidden="true">
        {preview && <path class="guide" d={preview.path} />}
        {preview?.areas.map((area) => (
          <Ring key={`${area.x} ${area.y}`} {...area} />
        ))}
        <polyline points={points.join(" ")} class={preview && "parting"} />
      </svg>
      {preview && <p class="cue">{say("hint-cutsOff", { nodes: preview.names.join(", ") })}</p>}
    </div>
  );
}

export function Cues(props: Props) {
  const { hover, stroke, size } = props.state;
  if (stroke) return <StrokeCue {...props} stroke={stroke} />;
  if (!hover?.line) return null;
  const { path, cue, x, y } = hover.line;
  return (
    <div class="pointed">
      <svg aria-hidden="true">
        <path d={path} transform={`scale(${size.unit})`} />
      </svg>
      <p class="cue" style={{ "--x": stageLength(x), "--y": stageLength(y) }}>
        {cue}
      </p>
    </div>
  );
}
