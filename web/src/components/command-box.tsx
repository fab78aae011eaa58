// The presets and the command box, and above them the reason why the last action was refused.

import { useRef } from "preact/hooks";
import type { Props } from "../store/actions";
import { exampleOf, proposerOf, takesValues } from "../store/command";
import { Button } from "./controls";
import { Presets } from "./presets";

export function CommandBox(props: Props) {
  const { state } = props;
  const { command } = props.actions;
  const { say, notice, status } = state;
  const box = useRef<HTMLInputElement>(null);

  const submit = () => {
    const column = command.submit();
    if (column === undefined || !box.current) return;
    // A column counts characters, and the caret counts UTF-16 units.
    const caret = [...box.current.value].slice(0, column - 1).join("").length;
    box.current.setSelectionRange(caret, caret);
  };
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Enter") submit();
    if (key === "Escape") box.current?.blur();
  };

  const refusal = (
    // biome-ignore lint/a11y/useKeyWithClickEvents: any key that acts dismisses it too.
    <p class="notice" role="alert" onClick={command.dismissNotice}>
      {notice?.text}
    </p>
  );
  if (status.trace) return <div class="command">{refusal}</div>;

  // This is no <form>, since a sandboxed frame would refuse to submit one.
  return (
    <div class="command">
      {refusal}
      <Presets {...props} />
      {takesValues(state) && (
        <select
          aria-label={say("role-proposer")}
          value={proposerOf(state)}
          onChange={(event) => command.pickProposer(event.currentTarget.value)}
        >
          {status.nodes.map(({ id }) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      )}
      <input
        ref={box}
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={state.command.text}
        placeholder={exampleOf(state)}
        aria-label={say("page-command")}
        aria-invalid={notice?.isAboutCommand}
        onInput={(event) => command.type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <Button class="button strong" onClick={submit}>
        {say(takesValues(state) ? "page-propose" : "page-submit")}
      </Button>
    </div>
  );
}
