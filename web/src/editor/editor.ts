// The editor's panel beside the stage. It joins the model and the field to the page.

import { scriptName } from "#wasm";
import type { Part } from "../session";
import { button, h, icon, setAttribute, setText } from "../ui/dom";
import { iconMenu, item } from "../ui/menu";
import type { Viewer } from "../viewer";
import type { Key } from "../words";
import { cells } from "./cells";
import { loadDrafts } from "./drafts";
import { createField, type Field } from "./field";
import { historyKey } from "./history";
import { type EditedRun, EditorModel } from "./model";
import { replayIn } from "./replay";

/** How often the text follows a run that is playing. */
const REFRESH_MS = 250;

const ARROW = "M9 4v4h5a6.5 6.5 0 0 1 0 13H8v-2.4h6a4.1 4.1 0 0 0 0-8.2H9V15L3 9.2z";
const FOLDER = "M3 4h7l2 3h9v13H3zm2.4 5.4v8.2h13.2V9.4z";
const CROSS = "M6 4l6 6 6-6 2 2-6 6 6 6-2 2-6-6-6 6-2-2 6-6-6-6z";

const NOTICES = {
  running: "open.running",
  unsaved: "editor.unsaved",
  setAside: "editor.setAside",
} as const;

function runOf(viewer: Viewer): EditedRun {
  const { session } = viewer;
  const { engine } = session;
  return {
    get manuscript() {
      return session.manuscript;
    },
    set manuscript(manuscript) {
      session.manuscript = manuscript;
    },
    isFirstScript: () => session.runs <= 1,
    statements: () => engine.statements(),
    cursor() {
      const [done = 0, elapsed = 0, remaining = 0] = engine.cursor();
      return { done, elapsed, remaining };
    },
    pause: () => engine.pause(),
    async replay(request) {
      const { runs } = session;
      const isWanted = () => request.isWanted() && session.runs === runs;
      const outcome = await replayIn(engine, viewer.privacy, { ...request, isWanted });
      if (outcome === "done") viewer.reopened();
      return outcome;
    },
  };
}

export function editor(viewer: Viewer): Part {
  const { session, lab } = viewer;
  const { say } = session;
  const model = new EditorModel(runOf(viewer), show);
  let field: Field | undefined;
  let isLoading = false;
  let refreshedAt = 0;

  const tool = (key: Key, path: string, onclick: () => void) => {
    const props = { class: "icon", title: say(key), ariaLabel: say(key), onclick };
    return h("button", { type: "button", ...props }, icon(path));
  };
  const undo = tool("editor.undo", ARROW, () => model.undo());
  const redo = tool("editor.redo", ARROW, () => model.redo());
  redo.style.scale = "-1 1";
  const close = tool("dialog.close", CROSS, () => lab.removeAttribute("editor"));
  const drafts = iconMenu(say("editor.drafts"), FOLDER, () => [
    item(say("editor.new"), () => model.open()),
    ...loadDrafts().map(([text]) =>
      item(scriptName(text), () => model.open(text), text === model.state.draft),
    ),
  ]);
  const grid = cells(session, (server, index, brush) => model.paintLog(server, index, brush));
  const code = h("div", { class: "code" });
  const problem = h("p", { class: "problem", role: "status" });
  problem.onclick = () => {
    const span = model.state.error?.span;
    if (span) field?.reveal(span.from);
  };
  const caption = button(say("editor.addCaption"), () => {
    const words = model.addCaption(say("editor.caption"));
    field?.select(words);
  });
  const logs = button(say("editor.cells"), () => {
    grid.element.hidden = !grid.element.hidden;
    setAttribute(logs, "aria-expanded", `${!grid.element.hidden}`);
    show();
  });
  const element = h(
    "div",
    { class: "editor", role: "group", ariaLabel: say("editor.title") },
    h("div", { class: "top" }, h("b", {}, say("editor.script")), drafts, undo, redo, close),
    grid.element,
    code,
    problem,
    h("div", { class: "row" }, caption, logs),
  );
  // The shell also calls this for keys that are pressed outside the panel.
  element.onkeydown = (event) => {
    const action = historyKey(event);
    if (!action) return;
    event.preventDefault();
    model[action]();
  };

  function show(): void {
    const { state } = model;
    const notice = state.notice ? say(NOTICES[state.notice]) : "";
    setText(problem, state.error && state.notice !== "running" ? state.error.message : notice);
    undo.disabled = !state.canUndo;
    redo.disabled = !state.canRedo;
    caption.disabled = state.error !== undefined;
    grid.show(state.text);
    field?.show(state);
  }

  async function loadField(): Promise<void> {
    isLoading = true;
    field = await createField({
      parent: code,
      root: lab.shadowRoot as ShadowRoot,
      labels: {
        field: say("editor.script"),
        completions: say("editor.completions"),
        selectionDeleted: say("editor.selectionDeleted"),
      },
      onType: (text, caret) => model.type(text, caret),
      onHistory: (action) => model[action](),
      onFocus() {
        session.attempt((engine) => engine.pause());
        model.followRun();
      },
    });
    isLoading = false;
    show();
  }

  // A panel that leaves the document shrinks to nothing. Its field's listeners on the window would
  // keep the whole element alive.
  new ResizeObserver(() => {
    if (element.isConnected) return;
    field?.destroy();
    field = undefined;
  }).observe(element);

  return {
    element,
    update({ playing }) {
      if (!field && !isLoading && element.isConnected) loadField();
      if (playing && performance.now() - refreshedAt < REFRESH_MS) return;
      refreshedAt = performance.now();
      model.followRun();
    },
  };
}
