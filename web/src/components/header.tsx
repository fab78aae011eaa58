// The title and its menu, the safety light, the panel tabs, and the Share and View menus.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Props } from "../store/actions";
import { Contents, LessonsButton } from "./contents";
import { ARROW_DOWN, Button, flag, Icon } from "./controls";
import { Menu } from "./menu";
import { ShareMenu } from "./share-menu";
import { Tabs } from "./tabs";
import { TraceDoor, TraceVerdict } from "./trace";
import { FullScreenButton, ViewMenu } from "./view-menu";

/** A title that would be cut short is set smaller, by these shares in turn. */
const TITLE_SIZES = [1, 0.9, 0.8, 0.7, 0.62];

/** `beside` stands for what else takes room in the header, so that a change there fits it again. */
function FittedTitle({ text, beside }: { text: string; beside: string }) {
  const span = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const title = span.current;
    const header = title?.closest("header");
    if (!title || !header) return;
    const fit = () => {
      for (const size of TITLE_SIZES) {
        title.style.fontSize = `${size}em`;
        if (title.scrollWidth <= title.clientWidth) return;
      }
    };
    fit();
    const sizes = new ResizeObserver(fit);
    sizes.observe(header);
    return () => sizes.disconnect();
  }, [text, beside]);
  return <span ref={span}>{text}</span>;
}

function Verdict({ state: { say, status, protocol }, actions }: Props) {
  const { violation, altered, impossible, asksWhetherPossible } = status;
  const hint = say(protocol.features.includes("terms") ? "page-safe-hint" : "paxos-safe");
  return (
    <div class="verdict">
      <Button class="altered" hidden={!altered} onClick={() => actions.panels.show("break")}>
        {altered}
      </Button>
      <Button
        class="safety"
        // No violation so far does not make a broken protocol safe.
        hidden={(!!altered || asksWhetherPossible) && !violation && !impossible}
        data-broken={flag(!!violation || !!impossible)}
        title={impossible ?? (violation ? undefined : hint)}
        onClick={() => actions.panels.ask()}
      >
        {violation
          ? say("page-unsafe", { property: violation })
          : say(impossible ? "page-impossible" : "page-safe")}
      </Button>
    </div>
  );
}

export function Header(props: Props) {
  const { say, status } = props.state;
  const protocol = say(`protocol-${status.protocol}`);
  const title =
    status.title?.translated ?? say(status.steps ? "page-untitled" : "page-sandbox", { protocol });
  const isSandbox = !status.title && !status.steps;
  const beside = [
    status.altered,
    status.violation,
    status.panel,
    status.keptTrace,
    say("language"),
  ].join();
  const label = (
    <>
      <FittedTitle text={title} beside={beside} />
      {!isSandbox && <Icon path={ARROW_DOWN} />}
    </>
  );
  return (
    // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the host page has the landmarks.
    <header role="none">
      <Menu label={label} button={{ class: "title" }} items={() => <Contents {...props} />} />
      {isSandbox && <LessonsButton {...props} />}
      {/* This stands in for the menu where the `controls` attribute leaves out the lessons. */}
      <p class="name">
        <FittedTitle text={title} beside={beside} />
      </p>
      <TraceDoor {...props} isSandbox={isSandbox} />
      {status.trace ? <TraceVerdict {...props} trace={status.trace} /> : <Verdict {...props} />}
      <Tabs {...props} />
      <div class="menus">
        <ShareMenu {...props} />
        <ViewMenu {...props} />
        <FullScreenButton {...props} />
      </div>
    </header>
  );
}
