// The whole of a running <raft-lab>: header, stage, caption and footer, and what lies over them.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { isDarkTheme, themeColors } from "#wasm";
import { guardFocus } from "../host/focus";
import type { Props } from "../store/actions";
import { isEditing } from "../store/state";
import { Caption } from "./caption";
import { CommandBox } from "./command-box";
import { flag } from "./controls";
import { DialogBox } from "./dialog";
import { Editor } from "./editor";
import { Filters } from "./filters";
import { Header } from "./header";
import { Sheet } from "./panels/sheet";
import { Speech } from "./speech";
import { Stage } from "./stage";
import { Transport } from "./transport";

function themeStyle(theme: string): Record<string, string> {
  const variables = Object.entries(themeColors(theme)).map(([name, color]) => [`--${name}`, color]);
  const colorScheme = isDarkTheme(theme) ? "dark" : "light";
  return { ...Object.fromEntries(variables), colorScheme };
}

interface AppProps extends Props {
  lab: HTMLElement;
  onKeyDown(event: KeyboardEvent): void;
}

export function App({ lab, onKeyDown, ...props }: AppProps) {
  const { say, look, size, status, warning, editor, dialog, failure, isConnected } = props.state;
  const colors = useMemo(() => themeStyle(look.theme), [look.theme]);
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (root.current) guardFocus(root.current, lab, onKeyDown);
  }, [lab, onKeyDown]);

  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for forms, and cannot be a grid.
    <div
      ref={root}
      class="lab"
      role="group"
      aria-label="Raftlab"
      lang={say("language")}
      inert={!!failure}
      style={{ ...colors, "--unit": `${size.unit}px`, fontFamily: look.font?.family }}
      data-on-slide={flag(look.isOnSlide)}
      data-host={flag(look.chosenTheme === "host")}
      data-narrow={flag(size.isNarrow)}
      data-editing={flag(isEditing(props.state))}
      data-trace={flag(!!status.trace)}
      data-without={look.hiddenControls.join(" ")}
    >
      <div class="parts" inert={!!dialog}>
        <Header {...props} />
        <Stage {...props} />
        <Speech {...props} />
        <Caption {...props} />
        {/* The host page has the landmarks. */}
        <footer role="none">
          <Transport {...props} />
          <CommandBox {...props} />
        </footer>
        {/* This comes late in the order, so that the command box is the first text box. */}
        <Sheet {...props} />
        <Filters {...props} />
        {/* CodeMirror listens to the window, which would keep a removed element alive. */}
        {isEditing(props.state) && isConnected && editor && <Editor {...props} editor={editor} />}
        <p class="warning" role="alert">
          {warning && say(...warning)}
        </p>
      </div>
      {dialog && <DialogBox {...props} dialog={dialog} />}
    </div>
  );
}
