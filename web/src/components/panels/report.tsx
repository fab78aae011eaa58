// The Report panel: what the chapter on show finds in a trace, and the ways to its other chapters.

import type { Report, TraceContents } from "#wasm";
import { course } from "../../lessons";
import type { Props } from "../../store/actions";
import { Button, flag } from "../controls";
import { Quote } from "../trace";

type ContentsProps = Props & { contents: TraceContents };

function Ways({ state: { say, status, report, look }, actions }: Props) {
  const { steps, trace } = status;
  const test = trace?.test;
  const lesson = course.find(({ id }) => id === trace?.lesson);
  const offersLesson = lesson && !look.hiddenControls.includes("lessons");
  return (
    <div class="row">
      {steps > 1 && (
        <Button class="button strong" onClick={() => actions.playback.goTo(2, true)}>
          {say("report-steps")}
        </Button>
      )}
      {test !== undefined && steps > 0 && (
        <Button onClick={() => actions.open.chapter("whole", test)}>{say("report-whole")}</Button>
      )}
      {test !== undefined && !report?.contents?.showsSummary && (
        <Button onClick={() => actions.open.chapter("summary", test)}>
          {say("report-summary")}
        </Button>
      )}
      {offersLesson && (
        <Button onClick={() => actions.open.lesson(lesson.id)}>
          {say("report-lesson", { title: actions.translate(lesson.title) })}
        </Button>
      )}
    </div>
  );
}

function Findings({ state: { say }, actions, contents: { findings } }: ContentsProps) {
  if (findings.every(({ isOnShow }) => isOnShow)) return null;
  return (
    <>
      <p class="heading">{say("report-findings")}</p>
      <ul>
        {findings.map(({ label, text, isViolation, isOnShow }, nth) => (
          <li key={nth}>
            <Button
              class="link"
              aria-current={isOnShow || undefined}
              data-broken={flag(isViolation)}
              onClick={() => actions.open.chapter("finding", nth)}
            >
              {label}
            </Button>
            {!isOnShow && ` ${text}`}
          </li>
        ))}
      </ul>
    </>
  );
}

function TestChoice({ state: { say, status }, actions, contents: { tests } }: ContentsProps) {
  if (tests.length < 2) return null;
  return (
    <select
      aria-label={say("report-test")}
      value={status.trace?.test}
      onChange={(event) => actions.open.chapter("summary", Number(event.currentTarget.value))}
    >
      {tests.map((name, nth) => (
        <option key={name} value={nth}>
          {name}
        </option>
      ))}
    </select>
  );
}

function Reading({ state: { say }, contents }: ContentsProps) {
  const { heading, leaders, skipped, isCutShort } = contents;
  return (
    <div class="note">
      <p>{heading}</p>
      {leaders.length > 0 && (
        <details>
          <summary>{say("report-leaders")}</summary>
          <p>{leaders.join(" ")}</p>
        </details>
      )}
      {skipped.map(({ text, examples }) => (
        <details key={text}>
          <summary>{text}</summary>
          {examples.map((line) => (
            <Quote key={`${line.file} ${line.number}`} line={line} say={say} />
          ))}
        </details>
      ))}
      {isCutShort && <p>{say("report-cutShort")}</p>}
    </div>
  );
}

export function ReportPanel({ report, ...props }: Props & { report: Report }) {
  const { contents } = report;
  const [headline, ...paragraphs] = report.paragraphs;
  return (
    <div class="report">
      {contents && <TestChoice {...props} contents={contents} />}
      <h2>{headline}</h2>
      <Ways {...props} />
      {paragraphs.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      {contents && <Findings {...props} contents={contents} />}
      {contents && <Reading {...props} contents={contents} />}
      <p class="note">{props.state.say("report-inferred")}</p>
    </div>
  );
}
