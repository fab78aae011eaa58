// Tick boxes that switch rules. Each tick is a script line.

import type { Part, Session } from "../session";
import type { Protocol } from "../view";
import { h } from "./dom";

export const EXTENSIONS = {
  raft: ["no-op", "pre-vote", "stickiness", "check-quorum", "pipeline", "fast-backtrack", "fifo"],
  paxos: ["accept-first", "accept-last", "fifo"],
  "multi-paxos": ["naive", "fifo"],
} as const;

const PAXOS = ["keep-promise", "adopt-value", "persist-promise"] as const;
export const SAFEGUARDS = {
  raft: [
    "one-vote",
    "persist-vote",
    "persist-log",
    "election-restriction",
    "consistency-check",
    "current-term-commit",
    "stale-term-check",
    "sessions",
    "read-index",
    "joint-consensus",
  ],
  paxos: PAXOS,
  "multi-paxos": [...PAXOS, "sessions"],
} as const;

type Rule = (typeof EXTENSIONS | typeof SAFEGUARDS)[Protocol][number];

export function tickBox(
  label: (Node | string)[],
  isOn: () => boolean,
  turn: (on: boolean) => void,
): Part {
  const box = h("input", { type: "checkbox", onchange: () => turn(box.checked) });
  return {
    element: h("label", { class: "tick" }, box, h("span", {}, ...label)),
    update() {
      box.checked = isOn();
    },
  };
}

export function ruleBox(session: Session, rule: Rule): Part {
  return tickBox(
    [h("b", {}, rule), " ", session.say(`rule.${rule}`)],
    () => session.view.rules.includes(rule),
    (on) => session.act(session.sided(`${on ? "enable" : "disable"} ${rule}`)),
  );
}
