// The button that plays a run from empty logs to the first state of the run on show.

import type { Props } from "../store/actions";
import { Button } from "./controls";

export function ShowHow({ state: { say, status }, actions }: Props) {
  if (!status.canShowHow || status.asksWhetherPossible) return null;
  return (
    <Button title={say("witness-hint")} onClick={actions.showHow}>
      {say("witness-button")}
    </Button>
  );
}
