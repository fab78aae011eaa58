// Joins the script editor's model to the run and to the store.

import { type EditedRun, EditorModel } from "../editor/model";
import { replayIn } from "../editor/replay";
import { Throttle } from "../tasks";
import type { Opener } from "./opener";
import type { Session } from "./session";

/** How often the text follows a run that is playing. */
const FOLLOW_MS = 250;

function editedRun(session: Session, opener: Opener): EditedRun {
  const { engine, store } = session;
  return {
    get manuscript() {
      return store.state.manuscript;
    },
    set manuscript(manuscript) {
      store.set({ manuscript });
    },
    isFirstScript: () => store.state.opened <= 1,
    statements: () => engine.statements(),
    cursor: () => engine.cursor(),
    pause: () => engine.pause(),
    async replay(request) {
      const { opened } = store.state;
      const isWanted = () => request.isWanted() && store.state.opened === opened;
      const outcome = await replayIn(engine, opener.privacy, { ...request, isWanted });
      if (outcome === "done") opener.replayed();
      return outcome;
    },
  };
}

/** The model's methods are the editor's actions. Its history outlasts a closing of the editor. */
export function editing(session: Session, opener: Opener): EditorModel {
  const { store } = session;
  const model = new EditorModel(editedRun(session, opener), () => {
    store.set({ editor: model.state });
  });
  const follows = new Throttle(FOLLOW_MS);
  session.screen.onStatus(({ playing }) => {
    const { look, opened, editor } = store.state;
    if (look.showsEditor && opened && follows.allows(!playing || !editor)) model.followRun();
  });
  return model;
}
