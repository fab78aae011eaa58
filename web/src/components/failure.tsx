// Says in the element's own box why it cannot show anything.

import type { ComponentChildren } from "preact";
import type { Props } from "../store/actions";
import { Button } from "./controls";

/** It is empty and unseen without a message. */
export function FailureBox(props: { message?: string; children?: ComponentChildren }) {
  return (
    <div class="failure" role="alert">
      {props.message !== undefined && (
        <>
          <p>{props.message}</p>
          <div class="row">{props.children}</div>
        </>
      )}
    </div>
  );
}

/** With the ways on that the failure offers. */
export function Failure({ state: { failure, say }, actions }: Props) {
  return (
    <FailureBox message={failure?.message}>
      {failure?.offersSandbox && (
        <Button onClick={() => actions.open.sandbox()}>{say("open-afresh")}</Button>
      )}
      {failure?.offersLastRun && (
        <Button onClick={() => actions.open.dismissFailure()}>{say("open-keep")}</Button>
      )}
      {failure?.rescued && (
        <>
          <textarea
            readOnly
            rows={6}
            value={failure.rescued.script}
            aria-label={say("editor-script")}
          />
          <a href={failure.rescued.address} download="raftlab.raft">
            {say("share-script")}
          </a>
        </>
      )}
    </FailureBox>
  );
}
