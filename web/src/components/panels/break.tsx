// Switching safety rules off, comparing with and without a rule, and hunting for the failure.

import type { Rule } from "#wasm";
import { Button } from "../controls";
import { useKept } from "./kept";
import { type PanelProps, RuleBox, Select } from "./pieces";

/** Searches without the rules that are off. While all are on, a list says which to leave out. */
function HuntRow({ state: { say, protocol }, actions, view }: PanelProps) {
  const { safeguards } = protocol;
  const switchedOff = safeguards.filter((rule) => !view.rules.includes(rule));
  const [chosen, setChosen] = useKept<string>("rule to search without", safeguards[0] ?? "");
  const without = switchedOff.length ? undefined : safeguards.find((rule) => rule === chosen);
  return (
    <>
      <span>{say("hunt-leftOut")}</span>
      {switchedOff.length ? (
        <b>{switchedOff.join(", ")}</b>
      ) : (
        <select
          aria-label={say("hunt-leftOut")}
          value={chosen}
          onChange={(event) => setChosen(event.currentTarget.value)}
        >
          {safeguards.map((rule) => (
            <option key={rule}>{rule}</option>
          ))}
          <option value="">{say("hunt-allOn")}</option>
        </select>
      )}
      <Button class="button strong" onClick={() => actions.findFailure(without)}>
        {say("hunt-start")}
      </Button>
    </>
  );
}

export function BreakPanel(props: PanelProps) {
  const { say, status, protocol } = props.state;
  const { cluster } = props.actions;
  const rules = [...protocol.safeguards, ...protocol.extensions];
  const [compared, setCompared] = useKept("compared rule", rules[0]);
  return (
    <div>
      <p class="note">{say("hunt-hint", { protocol: say(`protocol-${protocol.name}`) })}</p>
      <div>
        {protocol.safeguards.map((rule) => (
          <RuleBox key={rule} {...props} rule={rule} onSwitch={() => setCompared(rule)} />
        ))}
      </div>
      <div class="experiments">
        <HuntRow {...props} />
        {status.comparison ? (
          <Button onClick={() => cluster.act("sides off")}>{say("hunt-stop")}</Button>
        ) : (
          <>
            <span>{say("hunt-beside")}</span>
            <Select<Rule>
              label={say("hunt-rule")}
              options={rules}
              value={compared}
              onChange={setCompared}
            />
            <Button onClick={() => compared && cluster.compare(compared)}>
              {say("hunt-compare")}
            </Button>
          </>
        )}
      </div>
    </div>
  );
}
