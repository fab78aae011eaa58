// The panel tabs. All but the first few wait in a menu.

import type { Panel } from "#wasm";
import type { Props } from "../store/actions";
import { ARROW_DOWN, Button, Icon } from "./controls";
import { Item, Menu } from "./menu";

const WITH_OWN_TAB: Panel[] = ["logs", "stores", "why", "network", "settings"];

export function Tabs({ state: { say, status, protocol, look }, actions }: Props) {
  const tabs =
    status.trace?.panels ?? protocol.panels.filter((panel) => WITH_OWN_TAB.includes(panel));
  const others = protocol.panels.filter((panel) => !WITH_OWN_TAB.includes(panel));
  const isOtherShown = status.panel !== "cluster" && others.includes(status.panel);
  const nameOf = (panel: Panel) => {
    const showsAcceptors = panel === "logs" && protocol.features.includes("single-value");
    return say(showsAcceptors ? "tab-acceptors" : `tab-${panel}`);
  };

  const label = (
    <>
      <span>{isOtherShown ? nameOf(status.panel) : say("tab-more")}</span>
      <Icon path={ARROW_DOWN} />
    </>
  );
  const items = () => (
    <>
      {others.map((panel) => (
        <Item
          key={panel}
          isCurrent={panel === status.panel}
          onChoose={() => actions.panels.show(panel)}
        >
          {nameOf(panel)}
        </Item>
      ))}
      <Item isCurrent={look.showsEditor} onChoose={actions.appearance.toggleEditor}>
        {say("editor-title")}
      </Item>
    </>
  );
  return (
    <div class="tabs">
      {tabs.map((panel) => (
        <Button
          key={panel}
          class="tab"
          aria-pressed={panel === status.panel}
          onClick={() => actions.panels.show(panel)}
        >
          {nameOf(panel)}
        </Button>
      ))}
      {!status.trace && (
        <Menu
          label={label}
          button={{ class: "tab more", "aria-current": isOtherShown || undefined }}
          items={items}
        />
      )}
    </div>
  );
}
