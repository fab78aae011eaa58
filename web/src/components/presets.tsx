// The menu of situations that one click sets up in the sandbox.

import type { Props } from "../store/actions";
import { Icon } from "./controls";
import { Item, Menu } from "./menu";

const ARROW_UP = "M5 16h14l-7-8z";

export function Presets({ state: { say, status }, actions: { cluster } }: Props) {
  if (!status.hasPresets) return null;
  const label = (
    <>
      <span>{say("preset-menu")}</span>
      <Icon path={ARROW_UP} />
    </>
  );
  const items = () =>
    cluster.presets().map((name, nth) => (
      <Item key={name} onChoose={() => cluster.setUpPreset(nth)}>
        {name}
      </Item>
    ));
  return <Menu label={label} button={{ class: "presets" }} items={items} />;
}
