// Joins the script editor's model to the run and to the store.

import { type EditedRun, EditorModel } from "../editor/model";
import { Throttle } from "../tasks";
import type { Opener } from "./opener";
import type { Session } from "./session";
import { isEditing, isInLesson } from "./state";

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
    replay: (request) => opener.replay(request),
    isAtLessonEnd: () =>
      isInLesson(engine) && engine.currentStep === engine.steps && engine.atStepEnd,
    playOn: () =>
      session.attempt(() => {
        // Time that is added to a lesson starts a detour, which has no end to stop at.
        engine.advance(1);
        engine.play();
      }),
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
    const { opened, editor } = store.state;
    if (isEditing(store.state) && opened && follows.allows(!playing || !editor)) model.followRun();
  });
  return model;
}
