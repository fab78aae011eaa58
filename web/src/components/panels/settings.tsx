// The settings form. Each field is the rest of a script line, so the script's parser judges it.

import { type Parameter, protocols, type SettingsProblem } from "#wasm";
import { Button, Chip, TickBox } from "../controls";
import { Heading } from "../menu";
import { useKept } from "./kept";
import { type PanelProps, RuleBox } from "./pieces";

function Fields({ state: { say, settings = [] }, actions }: PanelProps) {
  /** What the viewer has typed stays, whatever the run does meanwhile. */
  const [typed, setTyped] = useKept<Partial<Record<Parameter, string>>>("typed settings", {});
  const [problem, setProblem] = useKept<SettingsProblem | undefined>("settings problem", undefined);
  const fields = settings.map(({ name, value }) => ({ name, value: typed[name] ?? value }));

  const apply = (restarts: boolean) => {
    const found = actions.cluster.applySettings(fields, restarts);
    setProblem(found);
    if (!found) setTyped({});
  };
  const describe = ({ name, column, cause }: SettingsProblem) =>
    say("settings-problem", { field: say(`settings-${name}`), column, cause });

  return (
    <>
      <div class="fields">
        {fields.map(({ name, value }) => (
          <label key={name}>
            <span>{say(`settings-${name}`)}</span>
            <input
              type="text"
              name={name}
              value={value}
              autocomplete="off"
              spellcheck={false}
              aria-invalid={problem?.name === name || undefined}
              onInput={(event) => setTyped({ ...typed, [name]: event.currentTarget.value })}
              onKeyDown={(event) => event.key === "Enter" && apply(false)}
            />
          </label>
        ))}
      </div>
      <div class="row">
        <Button class="button strong" onClick={() => apply(false)}>
          {say("settings-apply")}
        </Button>
        <Button onClick={() => apply(true)}>{say("settings-restart")}</Button>
      </div>
      <p class="problem" role="alert">
        {problem && describe(problem)}
      </p>
    </>
  );
}

export function SettingsPanel(props: PanelProps) {
  const { say, status, protocol } = props.state;
  const { cluster, panels } = props.actions;
  const showCounts = (isOn: boolean) => {
    cluster.act(isOn ? "show counts" : "hide counts");
    if (isOn) panels.show("logs");
  };
  return (
    <div>
      <div class="row">
        {protocols().map((name) => (
          <Chip
            key={name}
            isPressed={name === protocol.name}
            onClick={() => name !== protocol.name && cluster.switchProtocol(name)}
          >
            {say(`protocol-${name}`)}
          </Chip>
        ))}
      </div>
      <Fields {...props} />
      <p class="note">{say("settings-note")}</p>
      <Heading>{say("settings-extensions")}</Heading>
      {protocol.extensions.map((rule) => (
        <RuleBox key={rule} {...props} rule={rule} />
      ))}
      <TickBox isOn={status.showsCounts} onSwitch={showCounts}>
        {say("settings-counts")}
      </TickBox>
    </div>
  );
}
