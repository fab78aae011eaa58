// What the pointer does to the things on the canvas. Points are in stage units.

import type { Target } from "#wasm";
import type { Key } from "../words";
import type { Cluster } from "./cluster";
import type { Panels } from "./panels";
import type { QuizActions } from "./quiz";
import type { Session } from "./session";

export interface Point {
  x: number;
  y: number;
}

export type Pointer = ReturnType<typeof pointer>;

export function pointer(session: Session, cluster: Cluster, panels: Panels, quiz: QuizActions) {
  const { engine } = session;

  /** For a right-click or a long press. */
  const inspect = (target: Target) => {
    if (target.kind === "details") panels.inspect({ kind: "server", id: target.id });
    else if (target.kind === "entry") panels.ask(target);
    else if (["server", "client", "message"].includes(target.kind)) panels.inspect(target);
  };

  return {
    inspect,
    targetAt: ({ x, y }: Point) => engine.hit(x, y),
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
      else if (target.kind === "moment") session.attempt(() => engine.visitEvent(target.position));
      else inspect(target);
    },
    /** What a click would do, if anything. */
    hintFor(target: Target): Key | undefined {
      if (quiz.choiceAt(target) !== undefined) return "hint-answer";
      switch (target.kind) {
        case "server":
          return engine.isUp(target.id) ? "hint-kill" : "hint-revive";
        case "link":
          return "hint-link";
        case "entry":
          return "hint-why";
        case "moment":
          return "hint-visit";
        case "log":
          return undefined;
        default:
          return "hint-inspect";
      }
    },
  };
}
