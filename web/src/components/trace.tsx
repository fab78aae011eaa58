// What the header, the caption and the dialogs show of another implementation's trace.

import type { QuotedLine, TraceStatus } from "#wasm";
import type { Props } from "../store/actions";
import type { Say } from "../words";
import { Button, flag } from "./controls";

/** The way in, on the page's first screen. Once a lesson has replaced a trace, the way back. */
export function TraceDoor({ state, actions, isSandbox }: Props & { isSandbox: boolean }) {
  const { say, status, look } = state;
  if (status.keptTrace !== undefined) {
    return (
      <Button class="trace-door" title={status.keptTrace} onClick={() => actions.open.chapter()}>
        {say("report-back")}
      </Button>
    );
  }
  if (!isSandbox || !look.isPage || look.isEmbedded) return null;
  return (
    <Button class="trace-door" onClick={() => actions.dialogs.inviteTrace()}>
      {say("report-door")}
    </Button>
  );
}

export function TraceInvitation({ state: { say }, actions }: Props) {
  return (
    <>
      <p>{say("report-invite")}</p>
      <p class="note">{say("report-formats")}</p>
      <Button class="button strong" onClick={actions.share.pickFiles}>
        {say("report-choose")}
      </Button>
      <p>{say("report-drop")}</p>
    </>
  );
}

/** A trace can prove that a rule is broken, but never that the implementation is safe. */
export function TraceVerdict({ state: { say }, actions, trace }: Props & { trace: TraceStatus }) {
  const { brokenRule } = trace;
  return (
    <div class="verdict">
      <Button
        class="safety"
        data-broken={flag(!!brokenRule)}
        onClick={() => actions.panels.show("report")}
      >
        {brokenRule ? say("page-unsafe", { property: brokenRule }) : say("report-clean")}
      </Button>
    </div>
  );
}

export function Quote({ line: { file, number, text }, say }: { line: QuotedLine; say: Say }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <p class="quote" tabIndex={0} key={`${file} ${number}`}>
      <b>{say("report-line", { file, line: number })}</b> <code>{text}</code>
    </p>
  );
}

/** After a tour's last step. */
export function WaysOnInTrace({ state: { say, status, ending }, actions }: Props) {
  const test = status.trace?.test;
  if (!ending || status.panel === "report") return null;
  return (
    <div>
      <Button class="button strong" onClick={() => actions.panels.show("report")}>
        {say("tab-report")}
      </Button>
      {test !== undefined && (
        <Button onClick={() => actions.open.chapter("whole", test)}>{say("report-whole")}</Button>
      )}
    </div>
  );
}
