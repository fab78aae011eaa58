// The panels that are made of DOM. They lie exactly where the logs do, clear of the cluster.

import type { FunctionComponent } from "preact";
import { useMemo } from "preact/hooks";
import type { Panel } from "#wasm";
import type { Props } from "../../store/actions";
import { over } from "../controls";
import { BreakPanel } from "./break";
import { ElectionsPanel } from "./elections";
import { InspectPanel } from "./inspect";
import { KeptValues } from "./kept";
import { MembersPanel } from "./members";
import { NetworkPanel } from "./network";
import type { PanelProps } from "./pieces";
import { RulesPanel } from "./rules";
import { SettingsPanel } from "./settings";
import { WhyPanel } from "./why";

/** `null` for a panel that is drawn on the canvas. */
const FORMS: Record<Panel, FunctionComponent<PanelProps> | null> = {
  logs: null,
  stores: null,
  clients: null,
  messages: null,
  events: null,
  cluster: null,
  why: WhyPanel,
  network: NetworkPanel,
  settings: SettingsPanel,
  rules: RulesPanel,
  break: BreakPanel,
  inspect: InspectPanel,
  members: MembersPanel,
  elections: ElectionsPanel,
};

export function Sheet(props: Props) {
  const { say, status, view } = props.state;
  const kept = useMemo(() => new Map<string, unknown>(), [status.protocol]);
  const Form = FORMS[status.panel];
  if (!Form || !view || !status.areas.form) return null;
  return (
    <div class="sheet" style={over(status.areas.form)}>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset does not scroll alike everywhere. */}
      <div
        // Each panel starts scrolled to its top.
        key={`${status.panel} ${status.protocol}`}
        class="content"
        role="group"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        tabIndex={0}
        aria-label={say(`tab-${status.panel}`)}
      >
        <KeptValues.Provider value={kept}>
          <Form {...props} view={view} />
        </KeptValues.Provider>
      </div>
    </div>
  );
}
