// A line or a loop that the viewer draws to partition the cluster. The engine reads its meaning.

import type { Point } from "./pointer";
import type { Session } from "./session";

export function stroke(session: Session) {
  const { engine, store } = session;
  const cancel = () => store.state.stroke && store.set({ stroke: undefined });
  return {
    canBeginAt: ({ x, y }: Point) => !!engine.clusterAt(x, y),
    begin({ x, y }: Point) {
      const room = engine.clusterAt(x, y);
      store.set({ stroke: room && { points: [x, y], room }, notice: undefined });
    },
    extend({ x, y }: Point) {
      const { stroke } = store.state;
      if (!stroke) return;
      const points = [...stroke.points, x, y];
      const preview = engine.previewStroke(Float32Array.from(points));
      store.set({ stroke: { ...stroke, points, preview } });
    },
    finish() {
      const { stroke, say } = store.state;
      if (!stroke) return;
      cancel();
      if (stroke.preview)
        session.edit(() => engine.partitionAlong(Float32Array.from(stroke.points)));
      else store.set({ notice: { text: say("hint-nothingParted") } });
    },
    cancel,
  };
}
