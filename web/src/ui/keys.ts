// Keyboard shortcuts.

import type { Session } from "../session";

/** Does what the key stands for, and tells whether it stands for anything. */
export function pressKey(session: Session, event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const [target] = event.composedPath();
  if (target instanceof HTMLSelectElement) return false;
  const { engine } = session;
  const byEvent = event.shiftKey;
  const actions: Record<string, () => void> = {
    ArrowRight: () => (byEvent ? engine.nextEvent() : engine.forward()),
    ArrowLeft: () => (byEvent ? engine.previousEvent() : engine.back()),
    Escape: () => session.show("logs"),
  };
  // Space presses a button that has the focus.
  if (!(target instanceof HTMLButtonElement)) actions[" "] = () => session.togglePlay();
  const action = actions[event.key];
  if (action) session.attempt(action);
  return action !== undefined;
}
