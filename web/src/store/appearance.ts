// The View menu. Its choices become attributes, so that the host page and the address see them too.

import type { ThemeChoice } from "../look";
import type { Session } from "./session";
import { isInLesson } from "./state";

export function appearance(session: Session) {
  const { lab, engine, store } = session;
  const isFullScreen = () => lab.matches(":fullscreen");
  return {
    isFullScreen,
    /** A deck, also one around this frame, takes keys such as Space and L for itself. */
    hasKeys: () => !store.state.look.isOnSlide && !store.state.look.isEmbedded,
    setTheme(theme: ThemeChoice) {
      if (theme === (store.state.look.isOnSlide ? "host" : "system")) lab.removeAttribute("theme");
      else lab.setAttribute("theme", theme);
    },
    setLanguage: (code: string) => lab.setAttribute("lang", code),
    toggleEditor: () => lab.toggleAttribute("editor"),
    async toggleFullScreen() {
      // From here on the presenter turns the pages.
      if (engine.playing && isInLesson(engine)) session.attempt(() => engine.resume());
      try {
        await (isFullScreen() ? document.exitFullscreen() : lab.requestFullscreen());
      } catch {
        store.set({ notice: { text: store.state.say("view-noFullScreen") } });
      }
    },
  };
}
