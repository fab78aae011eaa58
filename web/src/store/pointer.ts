// What the pointer does to the things on the canvas. Points are in stage units.

import type { Target } from "#wasm";
import type { Key } from "../words";
import type { Cluster } from "./cluster";
import type { Panels } from "./panels";
import type { QuizActions } from "./quiz";
import type { Session } from "./session";
import type { Hover } from "./state";
import { isSame } from "./targets";

export interface Point {
  x: number;
  y: number;
}

/** A message waits for this long under a pointer that has just moved onto it. */
const CATCH_MS = 1200;

export type Pointer = ReturnType<typeof pointer>;

export function pointer(session: Session, cluster: Cluster, panels: Panels, quiz: QuizActions) {
  const { engine, store, screen } = session;
  let catchTimer = 0;

  const describe = (target: Target, { x, y }: Point): Hover | undefined => {
    const { say } = store.state;
    const line = (cue: string) => ({
      target,
      line: { path: engine.pathOf(target) ?? "", cue, x, y },
    });
    if (target.kind === "wall") return line(say("hint-heal"));
    if (target.kind === "link") {
      const { from, to } = target;
      return line(say(engine.isCut(from, to) ? "hint-mend" : "hint-cut", { from, to }));
    }
    const hasMenu = target.kind === "server" || target.kind === "message";
    return hasMenu ? { target, area: engine.areaOf(target, x, y) } : undefined;
  };
  const leave = () => {
    clearTimeout(catchTimer);
    screen.hold("hover", false);
    if (store.state.hover) store.set({ hover: undefined });
  };
  /** The pointer is on a message or on its handle. */
  const keepCaught = () => {
    if (store.state.hover?.target.kind !== "message") return;
    clearTimeout(catchTimer);
    screen.hold("hover", true);
    catchTimer = setTimeout(
      () => (store.state.status.playing ? leave() : screen.hold("hover", false)),
      CATCH_MS,
    );
  };
  // A cue must not outlast the picture that it was made for.
  let seenEdition = 0;
  screen.onStatus(() => {
    if (store.state.edition !== seenEdition) leave();
    seenEdition = store.state.edition;
  });

  const inspect = (target: Target) => {
    if (target.kind === "details") panels.inspect({ kind: "server", id: target.id });
    else if (target.kind === "entry") panels.ask(target);
    else if (["server", "client", "message"].includes(target.kind)) panels.inspect(target);
  };

  return {
    inspect,
    targetAt: ({ x, y }: Point) => engine.hit(x, y),
    /** The same, or else a message that has only just been missed. */
    catchAt: ({ x, y }: Point) => engine.hitOrCatch(x, y),
    /** Shows the handle of a server or a message, or what a click does to a link or the wall. */
    hover(target: Target | undefined, at: Point) {
      if (!isSame(target, store.state.hover?.target)) {
        leave();
        const hover = target && describe(target, at);
        if (hover) store.set({ hover });
      }
      keepCaught();
    },
    keepCaught,
    leave,
    /** What is pressed stays where it is, and so does a ring that is being drawn on. */
    holdStill: (isOn: boolean) => screen.hold("press", isOn),
    /** Side by side, turns to the side under the pointer. */
    chooseSideAt({ x, y }: Point) {
      engine.chooseSideAt(x, y);
      session.screen.draw();
    },
    click(target: Target) {
      const choice = quiz.choiceAt(target);
      if (choice !== undefined) quiz.pick(choice);
      else if (target.kind === "server") cluster.toggleServer(target.id);
      else if (target.kind === "link") cluster.toggleLink(target.from, target.to);
      else if (target.kind === "wall") cluster.heal();
      else if (target.kind === "moment") session.attempt(() => engine.visitEvent(target.position));
      else inspect(target);
    },
    /** The tooltip that says what a click would do. A link and the wall have a cue in its place. */
    hintFor(target: Target): Key | undefined {
      if (quiz.choiceAt(target) !== undefined) return "hint-answer";
      switch (target.kind) {
        case "server":
          return engine.isUp(target.id) ? "hint-kill" : "hint-revive";
        case "message":
          return "hint-message";
        case "entry":
          return "hint-why";
        case "moment":
          return "hint-visit";
        case "link":
        case "wall":
        case "log":
          return undefined;
        default:
          return "hint-inspect";
      }
    },
  };
}
