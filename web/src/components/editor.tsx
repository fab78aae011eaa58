// The script editor beside the stage.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { scriptName } from "#wasm";
import { createField } from "../editor/create-field";
import { loadDrafts } from "../editor/drafts";
import type { Field } from "../editor/field";
import type { EditorState } from "../editor/model";
import type { Props } from "../store/actions";
import { Button, IconButton } from "./controls";
import { LogGrid } from "./log-grid";
import { IconMenu, Item } from "./menu";
import { ShowHow } from "./show-how";

const UNDO = "M9 4v4h5a6.5 6.5 0 0 1 0 13H8v-2.4h6a4.1 4.1 0 0 0 0-8.2H9V15L3 9.2z";
const FOLDER = "M3 4h7l2 3h9v13H3zm2.4 5.4v8.2h13.2V9.4z";
const CROSS = "M6 4l6 6 6-6 2 2-6 6 6 6-2 2-6-6-6 6-2-2 6-6-6-6z";

const NOTICES = {
  running: "open-running",
  unsaved: "editor-unsaved",
  setAside: "editor-setAside",
} as const;

type EditorProps = Props & { editor: EditorState };

/** Puts CodeMirror into `parent`, and keeps its text level with the editor's. */
function useField({ state: { say }, actions, editor }: EditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const [field, setField] = useState<Field>();

  useLayoutEffect(() => {
    if (!parent.current) return;
    const creating = createField({
      parent: parent.current,
      root: parent.current.getRootNode() as ShadowRoot,
      labels: {
        field: say("editor-script"),
        completions: say("editor-completions"),
        selectionDeleted: say("editor-selectionDeleted"),
      },
      onType: (text, caret) => actions.editor.type(text, caret),
      onPaste: (text) => actions.open.pasted(text),
      onHistory: (action) => actions.editor[action](),
      onFocus() {
        actions.playback.pause();
        actions.editor.followRun();
      },
    });
    creating.then(setField);
    return () => void creating.then((created) => created.destroy());
  }, [actions, say]);
  useLayoutEffect(() => field?.show(editor), [field, editor]);

  return { parent, field };
}

function Toolbar({ state: { say }, actions, editor }: EditorProps) {
  const drafts = () => (
    <>
      <Item onChoose={() => actions.editor.open()}>{say("editor-new")}</Item>
      {loadDrafts().map(([text]) => (
        <Item
          key={text}
          isCurrent={text === editor.draft}
          onChoose={() => actions.editor.open(text)}
        >
          {scriptName(text)}
        </Item>
      ))}
    </>
  );
  return (
    <div class="top">
      <b>{say("editor-script")}</b>
      <IconMenu label={say("editor-drafts")} path={FOLDER} items={drafts} />
      <IconButton
        label={say("editor-undo")}
        path={UNDO}
        disabled={!editor.canUndo}
        onClick={() => actions.editor.undo()}
      />
      <IconButton
        label={say("editor-redo")}
        path={UNDO}
        style={{ scale: "-1 1" }}
        disabled={!editor.canRedo}
        onClick={() => actions.editor.redo()}
      />
      <IconButton
        label={say("dialog-close")}
        path={CROSS}
        onClick={actions.appearance.toggleEditor}
      />
    </div>
  );
}

export function Editor(props: EditorProps) {
  const { state, actions, editor } = props;
  const { say } = state;
  const { parent, field } = useField(props);
  const [showsGrid, setShowsGrid] = useState(false);

  const addCaption = () => {
    const words = actions.editor.addCaption(say("editor-caption"));
    // The field must hold the new text before a part of it can be selected.
    field?.show(actions.editor.state);
    field?.select(words);
  };
  const revealError = () => {
    if (editor.error?.span) field?.reveal(editor.error.span.from);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for forms.
    <div class="editor" role="group" aria-label={say("editor-title")}>
      <Toolbar {...props} />
      {showsGrid && <LogGrid {...props} script={editor.text} />}
      <div class="code" ref={parent} />
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the text names the line for the keyboard. */}
      <p class="problem" role="status" onClick={revealError}>
        {editor.error?.message ??
          (editor.notice ? say(NOTICES[editor.notice]) : state.status.impossible)}
      </p>
      <div class="row">
        <Button disabled={!!editor.error} onClick={addCaption}>
          {say("editor-addCaption")}
        </Button>
        <Button aria-expanded={showsGrid} onClick={() => setShowsGrid(!showsGrid)}>
          {say("editor-cells")}
        </Button>
        {showsGrid && !editor.error && <ShowHow {...props} />}
      </div>
    </div>
  );
}
