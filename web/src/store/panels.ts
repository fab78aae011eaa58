// Turning to a panel. The engine owns which panel is on show and what is selected in it, because a
// script can turn to a panel too. The page only asks for changes, and reads the result in `status`.

import { describeProtocol, type Panel, type Side, type Target, type Topic } from "#wasm";
import { readView } from "../simulation";
import type { Session } from "./session";
import type { State } from "./state";

/** The most entries of each log, and keys of each store, that a form reads. */
const VIEW_LIMIT = 200;

/** The view of the side being inspected, with only the ends of its logs. */
export function inspectedView({ engine, state }: Session) {
  const view = readView(engine, VIEW_LIMIT);
  const isRight = state.status.comparison?.side === "right";
  return (isRight && view.comparison?.right) || view;
}

export type Panels = ReturnType<typeof panels>;

export function panels(session: Session) {
  const { engine, store } = session;

  /** A report changes only with its chapter and its language. */
  let reported: Pick<State, "opened" | "say"> | undefined;
  const report = () => {
    const { opened, say, report } = store.state;
    if (report && reported?.opened === opened && reported.say === say) return report;
    reported = { opened, say };
    return engine.report();
  };

  session.screen.onStatus(({ panel, areas, protocol, trace }) => {
    if (protocol !== store.state.protocol.name) store.set({ protocol: describeProtocol(protocol) });
    store.set({
      view: areas.form && !trace ? inspectedView(session) : undefined,
      report: panel === "report" ? report() : undefined,
      rules: panel === "rules" ? engine.rulesSummary() : undefined,
      settings: panel === "settings" ? engine.settings() : undefined,
    });
  });

  /** Unlike an attempt, a look at another panel leaves a notice in place. */
  const turn = (action: () => void) => {
    action();
    session.changed();
  };
  return {
    show: (panel: Panel) => turn(() => engine.showPanel(panel)),
    inspect: (target: Target) => turn(() => engine.inspect(target)),
    /** Asks "why?" about a target, or else about the cluster. */
    ask: (target?: Target) => turn(() => engine.ask(target)),
    chooseSide: (side: Side) => session.attempt(() => engine.chooseSide(side)),
    /** Moves the panel's window on by a length in stage units. */
    pan: (length: number) => turn(() => engine.pan(length)),
    toggleTopic: (topic: Topic) => turn(() => engine.toggleTopic(topic)),
    /** Shows the events of one server or client, or else of all. */
    showEventsOf: (target?: Target) => turn(() => engine.showEventsOf(target)),
  };
}
