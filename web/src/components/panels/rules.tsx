// The Rules panel: Figure 2 in short, and the roles as a diagram, with what just fired lit up.

import { Fragment } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { RulesSummary, Transition } from "#wasm";
import type { Say } from "../../words";
import type { PanelProps } from "./pieces";

/** The middle of each role's box. */
const ROLES = [
  { role: "follower", x: 125 },
  { role: "candidate", x: 335 },
  { role: "leader", x: 545 },
] as const;

const HEAD_RIGHT = "m-8-5l8 5-8 5";
const HEAD_UP = "m-5 8l5-8 5 8";
const HEAD_DOWN = "m-5-8l5 8 5-8";

/** Each arrow, and the middle of its words. */
const ARROWS: Record<Transition, { path: string; x: number; y: number }> = {
  starts: { path: `M8 42H67${HEAD_RIGHT}`, x: 32, y: 31 },
  stands: { path: `M180 42H277${HEAD_RIGHT}`, x: 230, y: 31 },
  retries: { path: `M320 26V5h30v19${HEAD_DOWN}`, x: 425, y: 13 },
  wins: { path: `M390 42H487${HEAD_RIGHT}`, x: 440, y: 35 },
  yields: { path: `M335 58V76H150V61${HEAD_UP}`, x: 245, y: 93 },
  deposed: { path: `M545 58V102H110V61${HEAD_UP}`, x: 470, y: 93 },
};

function RoleDiagram({ say, rules }: { say: Say; rules: RulesSummary }) {
  return (
    <svg viewBox="0 0 610 106" role="img" aria-label={say("figure-diagram")}>
      {ROLES.map(({ role, x }) => (
        <Fragment key={role}>
          <rect x={x - 55} y={26} width={110} height={32} rx={16} />
          <text x={x} y={48} class="role">
            {say(`role-${role}`)}
          </text>
        </Fragment>
      ))}
      {rules.transitions.map(({ name, hasFired }) => (
        <g key={name} aria-current={hasFired || undefined}>
          <path d={ARROWS[name].path} />
          <text x={ARROWS[name].x} y={ARROWS[name].y}>
            {say(`figure-${name}`)}
          </text>
        </g>
      ))}
    </svg>
  );
}

export function RulesPanel({ state: { say, rules } }: PanelProps) {
  const list = useRef<HTMLDListElement>(null);
  useLayoutEffect(() => {
    const fired = list.current?.querySelector<HTMLElement>("[aria-current]");
    const box = list.current?.closest(".content");
    // scrollIntoView would move the host page too.
    if (fired && box) box.scrollTop = fired.offsetTop - box.clientHeight / 2;
  }, [JSON.stringify(rules)]);

  if (!rules) return null;
  return (
    <div class="figure">
      {rules.transitions.length > 0 && <RoleDiagram say={say} rules={rules} />}
      <dl ref={list}>
        {rules.sections.map(({ heading, clauses }) => (
          <Fragment key={heading}>
            <dt>{say(heading === "all" ? "figure-all" : `role-${heading}`)}</dt>
            <dd>
              {clauses.map(({ name, hasFired }) => (
                <p key={name} aria-current={hasFired || undefined}>
                  <b>{hasFired && rules.firedAt}</b>
                  {say(`figure-${name}`)}
                </p>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}
