// The list of keyboard shortcuts. host/keys.ts carries them out.

import { Fragment } from "preact";
import type { Key, Say } from "../words";

type Shortcut = [keys: string[], does: Key];

/** Without `canAct`, it leaves out the keys that change the run. */
export function KeyList({ say, canAct }: { say: Say; canAct: boolean }) {
  const shift = say("cap-shift");
  const acting: Shortcut[] = [
    [["1…9", "0"], "keys-server"],
    [[`${shift}+1…5`], "keys-highServer"],
    [["L"], "keys-leader"],
    [["M"], "keys-menu"],
    [["H"], "keys-heal"],
    [["S"], "keys-submit"],
    [["C"], "keys-command"],
    [["R"], "page-resume"],
  ];
  const shortcuts: Shortcut[] = [
    [[say("cap-down"), "→"], "keys-next"],
    [[say("cap-up"), "←"], "keys-previous"],
    [[`${shift}+→`, `${shift}+←`], "keys-event"],
    [[say("cap-space")], "keys-play"],
    ...(canAct ? acting : []),
    [["F"], "keys-present"],
    [["?"], "keys-list"],
  ];
  return (
    <dl>
      {shortcuts.map(([keys, does]) => (
        <Fragment key={does}>
          <dt>
            {keys.map((key) => (
              <kbd key={key}>{key}</kbd>
            ))}
          </dt>
          <dd>{say(does)}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
