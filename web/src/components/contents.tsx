// The menu of lessons: where to start or go on, and the chapters, with the first hour and what is
// finished marked.

import { useMemo } from "preact/hooks";
import { type CourseEntry, course } from "../lessons";
import type { Props } from "../store/actions";
import { finishedLessons } from "../store/ending";
import { ARROW_DOWN, flag, Icon } from "./controls";
import { Heading, Item, Menu } from "./menu";

export function Contents({ state: { say, status }, actions }: Props) {
  const finished = useMemo(finishedLessons, []);
  const chapters = [...new Set(course.map(({ chapter }) => chapter))];
  const next = course.find(({ id }) => !finished.includes(id));

  const lessonItem = ({ id, title, firstHour }: CourseEntry) => {
    const isDone = finished.includes(id);
    const marks = [firstHour && say("course-firstHour"), isDone && say("course-finished")];
    return (
      <Item
        key={id}
        isCurrent={title === status.title?.written}
        onChoose={() => actions.open.lesson(id)}
        title={marks.filter(Boolean).join(", ") || undefined}
        data-first={flag(firstHour)}
        data-done={flag(isDone)}
      >
        {actions.translate(title)}
      </Item>
    );
  };
  return (
    <>
      <div class="ways">
        {next && (
          <Item data-next="" onChoose={() => actions.open.lesson(next.id)}>
            {say(finished.length ? "course-continue" : "course-start", {
              title: actions.translate(next.title),
            })}
          </Item>
        )}
        <Item isCurrent={!status.title && !status.steps} onChoose={() => actions.open.sandbox()}>
          {say("page-sandbox", { protocol: say("protocol-raft") })}
        </Item>
        <Item onChoose={() => actions.open.practice()}>{say("practice-title")}</Item>
        <Item onChoose={() => actions.dialogs.inviteTrace()}>{say("report-door")}</Item>
        {status.keptTrace !== undefined && (
          <Item onChoose={() => actions.open.chapter()}>{say("report-back")}</Item>
        )}
        <Heading>{`● ${say("course-firstHour")}\u2003✓ ${say("course-finished")}`}</Heading>
      </div>
      <div class="chapters">
        {chapters.map((name) => (
          <div key={name}>
            <Heading>{say(`chapter-${name}`)}</Heading>
            {course.filter(({ chapter }) => chapter === name).map(lessonItem)}
          </div>
        ))}
      </div>
    </>
  );
}

/** The sandbox's door to the lessons. It invites a viewer who has yet to finish one. */
export function LessonsButton(props: Props) {
  const { say } = props.state;
  const isNewcomer = useMemo(() => finishedLessons().length === 0, []);
  const label = (
    <>
      {say("course-lessons")}
      {isNewcomer && <span>{say("course-invite")}</span>}
      <Icon path={ARROW_DOWN} />
    </>
  );
  return <Menu label={label} button={{ class: "door" }} items={() => <Contents {...props} />} />;
}
