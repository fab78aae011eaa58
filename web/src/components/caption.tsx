// The caption, and beside it the command box's answer, a question's choices and the ways on.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Props } from "../store/actions";
import { captionOf, isInLesson } from "../store/state";
import { Button, Icon, WholeText } from "./controls";
import { ShowHow } from "./show-how";
import { Quote, WaysOnInTrace } from "./trace";

const FAST_FORWARD = "M2 5v14l10-7zM12 5v14l10-7z";

/** A caption that overflows is set smaller, by these shares in turn. */
const SIZES = [1, 0.92, 0.83, 0.75, 0.67];

function shrinkToFit(text: HTMLElement | null): void {
  if (!text) return;
  for (const size of SIZES) {
    text.style.setProperty("--size", `${size}`);
    if (text.scrollHeight <= text.clientHeight + 2) return;
  }
}

/** The command that waits for its answer, or else the last one with its answer. */
function CommandStatus({ state: { say, status } }: Props) {
  const { waiting, answered, hasLeader } = status;
  const count = waiting.length;
  const one = hasLeader ? "page-waitingAnswer" : "page-waiting";
  const many = hasLeader ? "page-waitingAnswerMany" : "page-waitingMany";
  return (
    <>
      <span class="waiting" role="status">
        {count > 0 && (
          <>
            {say(count > 1 ? many : one, { count })}
            <b>{waiting[0]}</b>
          </>
        )}
      </span>
      <span class="answer" role="status">
        {count === 0 && answered && (
          <>
            <span>{answered.command}</span>
            <b>{`→ ${answered.answer}`}</b>
          </>
        )}
      </span>
    </>
  );
}

function Choices({ state: { say, quiz }, actions }: Props) {
  if (quiz.answer) {
    return (
      <p class="revealed" role="status">
        {quiz.answer.wasFirstTry ? `✓ ${say("quiz-right")}` : say("quiz-answer")}
        <b data-letter={quiz.answer.letter}>{quiz.answer.label}</b>
      </p>
    );
  }
  if (quiz.isFolded) return <Button onClick={actions.quiz.tryAgain}>{say("quiz-again")}</Button>;
  return quiz.choices.map(({ letter, label, isRejected }, nth) => (
    <Button
      key={letter}
      data-letter={letter}
      aria-description={letter}
      aria-invalid={isRejected || undefined}
      onClick={() => actions.quiz.pick(nth)}
    >
      {label}
    </Button>
  ));
}

function WaysOn(props: Props) {
  const { say, ending } = props.state;
  const { open, translate } = props.actions;
  if (ending?.nextSeed !== undefined) {
    return (
      <span class="practice">
        <Button class="button strong" onClick={() => open.practice(ending.nextSeed)}>
          {say("course-another")}
        </Button>
        <ShowHow {...props} />
      </span>
    );
  }
  if (!ending?.lesson) return null;
  const { next } = ending.lesson;
  return (
    <div>
      {next && (
        <Button
          class="button strong"
          title={translate(next.title)}
          onClick={() => open.lesson(next.id)}
        >
          {say("course-next")}
        </Button>
      )}
      <Button onClick={() => open.sandbox()}>{say("course-sandbox")}</Button>
    </div>
  );
}

export function Caption(props: Props) {
  const { say, status } = props.state;
  const caption = captionOf(props.state);
  const box = useRef<HTMLDivElement>(null);
  const text = useRef<HTMLParagraphElement>(null);
  const aside = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => shrinkToFit(text.current), [caption]);
  useLayoutEffect(() => {
    const sizes = new ResizeObserver(() => shrinkToFit(text.current));
    for (const { current } of [box, aside]) if (current) sizes.observe(current);
    return () => sizes.disconnect();
  }, []);

  const isChallenge = status.goalIsMet !== undefined;
  return (
    <div class="caption" ref={box}>
      {status.hurrying && (
        <span class="hurry" aria-hidden="true">
          <Icon path={FAST_FORWARD} />
          {say("page-hurrying")}
        </span>
      )}
      <p class="text" ref={text}>
        <WholeText text={caption} />
      </p>
      <div class="aside" ref={aside}>
        <CommandStatus {...props} />
        {status.detour && (
          <Button onClick={props.actions.playback.resume}>
            {say(isChallenge ? "settings-restart" : "page-resume")}
          </Button>
        )}
        <div class="choices">
          <Choices {...props} />
        </div>
        <div class="onward">
          {status.trace ? <WaysOnInTrace {...props} /> : <WaysOn {...props} />}
        </div>
        <span class="count">{isInLesson(status) && `${status.step} / ${status.steps}`}</span>
      </div>
      {status.trace?.line ? (
        <Quote line={status.trace.line} say={say} />
      ) : (
        // In a whole run the line comes and goes, and the caption must not jump.
        status.trace && !status.steps && <p class="quote" />
      )}
    </div>
  );
}
