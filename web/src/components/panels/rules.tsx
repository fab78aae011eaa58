// The Rules panel: the rule that has just fired, the roles as a diagram, and on request all of
// Figure 2 in short.

import { Fragment } from "preact";
import type { Heading, RulesSummary, Transition } from "#wasm";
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

type RulesProps = { say: Say; rules: RulesSummary };

function RoleDiagram({ say, rules }: RulesProps) {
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

const headingWords = (say: Say, heading: Heading) =>
  say(heading === "all" ? "figure-all" : `role-${heading}`);

function FiredRules({ say, rules }: RulesProps) {
  const fired = rules.sections.flatMap(({ heading, clauses }) =>
    clauses.filter(({ hasFired }) => hasFired).map(({ name }) => ({ heading, name })),
  );
  return (
    <div class="fired">
      {fired.map(({ heading, name }) => (
        <p key={name} aria-current>
          <b>{`${rules.firedAt} · ${headingWords(say, heading)}`}</b>
          {say(`figure-${name}`)}
        </p>
      ))}
      {fired.length === 0 && <p class="note">{say("figure-waiting")}</p>}
    </div>
  );
}

function AllRules({ say, rules }: RulesProps) {
  return (
    <details>
      <summary>{say("figure-showAll")}</summary>
      <dl>
        {rules.sections.map(({ heading, clauses }) => (
          <Fragment key={heading}>
            <dt>{headingWords(say, heading)}</dt>
            <dd>
              {clauses.map(({ name, hasFired }) => (
                <p key={name} aria-current={hasFired || undefined}>
                  {say(`figure-${name}`)}
                </p>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}

export function RulesPanel({ state: { say, rules } }: PanelProps) {
  if (!rules) return null;
  return (
    <div class="figure">
      {rules.transitions.length > 0 && <RoleDiagram say={say} rules={rules} />}
      <FiredRules say={say} rules={rules} />
      <AllRules say={say} rules={rules} />
    </div>
  );
}
