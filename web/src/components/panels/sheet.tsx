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
import { ReportPanel } from "./report";
import { RulesPanel } from "./rules";
import { SettingsPanel } from "./settings";
import { WhyPanel } from "./why";

/** `null` for a panel that is drawn on the canvas. A trace has no view, and so its report is apart. */
const FORMS: Record<Exclude<Panel, "report">, FunctionComponent<PanelProps> | null> = {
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
  const { say, status, view, report, opened } = props.state;
  const kept = useMemo(() => new Map<string, unknown>(), [status.protocol]);
  const Form = status.panel === "report" ? null : FORMS[status.panel];
  const form = Form && view && <Form {...props} view={view} />;
  const content = report ? <ReportPanel {...props} report={report} /> : form;
  if (!content || !status.areas.form) return null;
  return (
    <div class="sheet" style={over(status.areas.form)}>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset does not scroll alike everywhere. */}
      <div
        // Each panel starts scrolled to its top.
        key={`${status.panel} ${status.protocol} ${report && opened}`}
        class="content"
        role="group"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        tabIndex={0}
        aria-label={say(`tab-${status.panel}`)}
      >
        <KeptValues.Provider value={kept}>{content}</KeptValues.Provider>
      </div>
    </div>
  );
}
