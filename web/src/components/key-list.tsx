// The list of keyboard shortcuts. host/keys.ts carries them out.

import { Fragment } from "preact";
import type { Key, Say } from "../words";

export function KeyList({ say }: { say: Say }) {
  const shift = say("cap-shift");
  const shortcuts: [keys: string[], does: Key][] = [
    [[say("cap-down"), "→"], "keys-next"],
    [[say("cap-up"), "←"], "keys-previous"],
    [[`${shift}+→`, `${shift}+←`], "keys-event"],
    [[say("cap-space")], "keys-play"],
    [["1…9", "0"], "keys-server"],
    [[`${shift}+1…5`], "keys-highServer"],
    [["L"], "keys-leader"],
    [["M"], "keys-menu"],
    [["H"], "keys-heal"],
    [["S"], "keys-submit"],
    [["C"], "keys-command"],
    [["R"], "page-resume"],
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
