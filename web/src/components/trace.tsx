// What the header, the caption and the dialogs show of another implementation's trace.

import type { QuotedLine, TraceStatus } from "#wasm";
import type { Props } from "../store/actions";
import type { Say } from "../words";
import { Button, flag } from "./controls";

const EXAMPLE = `{"ev":"send","id":7,"from":0,"to":1,"body":{"Term":1,"LastLogIndex":0,"LastLogTerm":0}}
{"ev":"recv","id":7}
{"ev":"reply","id":7,"body":{"Term":1,"VoteGranted":true}}
{"ev":"return","id":7}`;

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
  // Once the viewer has turned to other things, the header needs its room.
  const isAsOpened =
    status.protocol === "raft" &&
    !status.altered &&
    !status.violation &&
    ["cluster", "logs"].includes(status.panel);
  if (!isSandbox || !isAsOpened || !look.isPage || look.isEmbedded) return null;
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
      <Button class="button strong" onClick={actions.share.pickFiles}>
        {say("report-choose")}
      </Button>
      <p>{say("report-drop")}</p>
      <p class="note">{say("report-formats")}</p>
      <p class="note">{say("report-example")}</p>
      <pre class="quote note">
        <code>{EXAMPLE}</code>
      </pre>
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

export function Quote({
  line: { file, number, text, request },
  say,
}: {
  line: QuotedLine;
  say: Say;
}) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div class="quote" tabIndex={0} key={`${file} ${number}`}>
      <p>
        <b>{say("report-line", { file, line: number })}</b> <code>{text}</code>
      </p>
      {request && (
        <p class="note">
          {say("report-request", { line: request.number })} <code>{request.text}</code>
        </p>
      )}
    </div>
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
