// What several panels share.

import type { Rule, View } from "#wasm";
import type { Props } from "../../store/actions";
import { Button, Chip, TickBox } from "../controls";
import { useKept } from "./kept";

/** `view` is of the side being inspected. */
export type PanelProps = Props & { view: View };

type RuleBoxProps = PanelProps & { rule: Rule; onSwitch?(): void };

/** Switches a rule. Each tick is a script line. */
export function RuleBox({ state, actions, view, rule, onSwitch }: RuleBoxProps) {
  const switchRule = (isOn: boolean) => {
    actions.cluster.switchRule(rule, isOn);
    onSwitch?.();
  };
  return (
    <TickBox isOn={view.rules.includes(rule)} onSwitch={switchRule}>
      <b>{rule}</b> {state.say(`rule-${rule}`)}
    </TickBox>
  );
}

interface PickerProps {
  ids: string[];
  /** Those that are picked at first. */
  suggested: string[];
  label: string;
  isAllowed(picked: string[]): boolean;
  onConfirm(picked: string[]): void;
}

/** A row of chips to pick some from, and a button that acts on them. */
export function Picker({ ids, suggested, label, isAllowed, onConfirm }: PickerProps) {
  const [picked, setPicked] = useKept(`${label}: ${suggested} of ${ids}`, suggested);
  const toggle = (toggled: string) =>
    setPicked(ids.filter((id) => picked.includes(id) !== (id === toggled)));
  return (
    <div class="row">
      {ids.map((id) => (
        <Chip key={id} isPressed={picked.includes(id)} onClick={() => toggle(id)}>
          {id}
        </Chip>
      ))}
      <Button class="button strong" disabled={!isAllowed(picked)} onClick={() => onConfirm(picked)}>
        {label}
      </Button>
    </div>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  options: readonly Value[];
  value: Value | undefined;
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: SelectProps<Value>) {
  return (
    <select
      aria-label={props.label}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value as Value)}
    >
      {props.options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}
