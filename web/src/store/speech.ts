// For screen readers: the cluster as a table, and those captions that there is time to hear.

import { clusterTable } from "../facts";
import { Throttle } from "../tasks";
import { inspectedView } from "./panels";
import type { Session } from "./session";
import { captionOf, isInLesson } from "./state";

const TABLE_MS = 1000;
const CAPTION_MS = 6000;

export function keepSpeechCurrent(session: Session): void {
  const { store } = session;
  const tables = new Throttle(TABLE_MS);
  const captions = new Throttle(CAPTION_MS);
  // The table reads the whole view, which the first frame of a playing run should not wait for.
  tables.restart();

  session.screen.onStatus((status) => {
    const { state } = store;
    let { table, caption } = state.spoken;
    if (tables.allows(!status.playing)) {
      table = status.trace
        ? session.engine.tracedTable()
        : clusterTable(state, state.view ?? inspectedView(session));
    }
    // A lesson paces its own captions.
    const isPaced = !status.playing || isInLesson(status);
    if (caption !== captionOf(state) && captions.allows(isPaced)) caption = captionOf(state);
    store.set({ spoken: { table, caption } });
  });
}
