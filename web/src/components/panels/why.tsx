// The Why? panel, whose parts the inspector uses too.

import type { Reason, Target } from "#wasm";
import { isSame } from "../../store/targets";
import { Button, Chip } from "../controls";
import { ShowHow } from "../show-how";
import type { PanelProps } from "./pieces";

/** How many of a server's entries the keyboard can ask about. */
const LAST_ENTRIES = 6;

/** Side by side, chips that choose the side to inspect. */
export function SideChips({ state: { status }, actions }: PanelProps) {
  return status.comparison?.sides.map(({ side, title }) => (
    <Chip
      key={side}
      isPressed={side === status.comparison?.side}
      onClick={() => actions.panels.chooseSide(side)}
    >
      {title}
    </Chip>
  ));
}

/** Chips that select a server or a client. */
export function NodeChips({ state, onSelect }: PanelProps & { onSelect(target: Target): void }) {
  return state.status.nodes.map(({ id, target }) => (
    <Chip
      key={id}
      isPressed={isSame(target, state.status.selected)}
      onClick={() => onSelect(target)}
    >
      {id}
    </Chip>
  ));
}

/** These are for the keyboard. A pointer clicks the entry itself. */
function EntryChips({ state: { say, status }, actions, view }: PanelProps) {
  const { selected } = status;
  const owner = selected && "id" in selected && view.servers.find(({ id }) => id === selected.id);
  if (!owner) return null;
  return owner.log.slice(-LAST_ENTRIES).map(({ index }) => {
    const target: Target = { kind: "entry", id: owner.id, index };
    return (
      <Chip
        key={index}
        class="chip keys-only"
        isPressed={isSame(target, selected)}
        onClick={() => actions.panels.ask(target)}
      >
        {say("entries-one", { index })}
      </Chip>
    );
  });
}

type AnswerProps = PanelProps & { reason: Reason; isFirst: boolean };

/** One answer is open at a time, so that it can be large and the other questions stay in view. */
function Answer({ state, actions, reason, isFirst }: AnswerProps) {
  const { say, answers } = state;
  const { question, knower, known, unseen, lit, causes } = reason;
  const light = () => actions.answers.light(lit);
  return (
    <details class="reason" name="answer" open={isFirst} onPointerEnter={light} onFocusIn={light}>
      <summary>{question}</summary>
      {known.length > 0 && <p>{known.join(" ")}</p>}
      {unseen.length > 0 && (
        <p class="unseen-by">
          <i>{knower ? say("ask-beyond", { node: knower }) : say("ask-onlooker")}</i>
          {unseen.map((sentence) => (unseen.length > 2 ? "\n" : " ") + sentence).join("")}
        </p>
      )}
      {reason.isAboutStart && <ShowHow state={state} actions={actions} />}
      {causes.length > 0 && (
        <ol>
          {causes.map(({ position, time, text }) => (
            <li key={`${position} ${text}`}>
              <Button
                class="link"
                aria-current={position === answers.visiting || undefined}
                onClick={() => actions.answers.visit(position)}
              >
                {text}
              </Button>
              {time > 0 && <i>{say("page-time", { time })}</i>}
            </li>
          ))}
        </ol>
      )}
    </details>
  );
}

export function Answers(props: PanelProps) {
  const { say, answers } = props.state;
  return (
    <div>
      {answers.visiting !== undefined && (
        <Chip onClick={props.actions.answers.backToQuestion}>{say("ask-back")}</Chip>
      )}
      {answers.reasons.map((reason, at) => (
        <Answer key={reason.question} {...props} reason={reason} isFirst={at === 0} />
      ))}
    </div>
  );
}

export function WhyPanel(props: PanelProps) {
  const { say, status, answers } = props.state;
  const { ask } = props.actions.panels;
  return (
    <div class="why">
      <div class="row">
        <SideChips {...props} />
        <Chip isPressed={!status.selected} onClick={() => ask()}>
          {say("ask-cluster")}
        </Chip>
        <NodeChips {...props} onSelect={ask} />
        <EntryChips {...props} />
      </div>
      {answers.reasons.length > 0 ? <Answers {...props} /> : <div>{say("ask-nothing")}</div>}
      <p class="note">{say("ask-hint")}</p>
    </div>
  );
}
