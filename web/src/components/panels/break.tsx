// Switching safety rules off, comparing with and without a rule, and hunting for the failure.

import type { Rule } from "#wasm";
import { Button } from "../controls";
import { useKept } from "./kept";
import { type PanelProps, RuleBox, Select } from "./pieces";

export function BreakPanel(props: PanelProps) {
  const { say, status, protocol } = props.state;
  const { cluster, findFailure } = props.actions;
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
      <div class="row last">
        <Button class="button strong" onClick={findFailure}>
          {say("hunt-start")}
        </Button>
        {status.comparison ? (
          <Button onClick={() => cluster.act("sides off")}>{say("hunt-stop")}</Button>
        ) : (
          <>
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
