// A dialog inside the element's box. A modal <dialog> would escape a scaled slide and stop its deck.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Props } from "../store/actions";
import type { Dialog } from "../store/state";
import { Button } from "./controls";
import { KeyList } from "./key-list";
import { DownloadHelp, EmbedSnippets, FilmChoice, ShareLink } from "./share-dialogs";
import { TraceInvitation } from "./trace";

type DialogProps = Props & { dialog: Dialog & { id: number } };

function Content({ dialog, ...props }: DialogProps) {
  switch (dialog.kind) {
    case "keys":
      return <KeyList say={props.state.say} canAct={!props.state.status.trace} />;
    case "trace":
      return <TraceInvitation {...props} />;
    case "message":
      return <p role={dialog.role}>{dialog.text}</p>;
    case "progress":
      return (
        <>
          <progress aria-label={dialog.label} value={dialog.share} />
          <p class="note">{dialog.note}</p>
        </>
      );
    case "link":
      return <ShareLink {...props} dialog={dialog} />;
    case "embed":
      return <EmbedSnippets {...props} dialog={dialog} />;
    case "film":
      return <FilmChoice {...props} dialog={dialog} />;
    case "download":
      return <DownloadHelp {...props} dialog={dialog} />;
  }
}

export function DialogBox(props: DialogProps) {
  const { state, actions, dialog } = props;
  const veil = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLDivElement>(null);
  const isWorking = dialog.kind === "progress";

  useLayoutEffect(() => {
    // Only the keyboard leaves a focus to come back to.
    const opener = veil.current?.parentElement?.querySelector<HTMLElement>(":focus");
    // The opener can take the focus only once this render has ended its inertness.
    return () => queueMicrotask(() => opener?.focus());
  }, []);
  useLayoutEffect(() => box.current?.focus({ preventScroll: true }), [dialog.id]);

  const onPointerDown = ({ target }: PointerEvent) => {
    // A stray click must not throw away a film that is half made.
    if (target === veil.current && !isWorking) actions.dialogs.close();
  };
  return (
    <div class="veil" ref={veil} onPointerDown={onPointerDown}>
      <div
        key={dialog.id}
        ref={box}
        class="dialog"
        role="dialog"
        aria-label={dialog.title}
        tabIndex={-1}
      >
        <div class="top">
          <h2>{dialog.title}</h2>
          <Button onClick={actions.dialogs.close}>
            {isWorking ? (dialog.stop ?? state.say("dialog-cancel")) : state.say("dialog-close")}
          </Button>
        </div>
        <Content {...props} />
      </div>
    </div>
  );
}
