// The menu that opens at a server or a message. Time stands still while it is open, so that what it
// offers stays true, and a message stays where it was caught.

import type { MenuAction, Target } from "#wasm";
import type { Cluster } from "./cluster";
import type { CommandActions } from "./command";
import type { Panels } from "./panels";
import type { Point } from "./pointer";
import type { Session } from "./session";

export function stageMenu(
  session: Session,
  cluster: Cluster,
  panels: Panels,
  command: CommandActions,
) {
  const { engine, store, screen } = session;
  let openedFor = "";
  const occasion = () => `${[store.state.edition, store.state.size.unit, engine.position]}`;

  const close = () => {
    if (store.state.menu) store.set({ menu: undefined });
    screen.hold("menu", false);
  };
  // A clicker or a program can still change the run, and the box can change its size.
  screen.onStatus(() => store.state.menu && occasion() !== openedFor && close());

  return {
    /** Tells whether the target has a menu. Side by side, `near` chooses the side. */
    open(target: Target, near: Point, byKeyboard = false): boolean {
      const owner: Target = target.kind === "details" ? { kind: "server", id: target.id } : target;
      // The keyboard cannot point at a link, so its menu lists them.
      const menu = engine.menuOf(owner, near.x, near.y, byKeyboard);
      if (!menu) return false;
      openedFor = occasion();
      screen.hold("menu", true);
      store.set({ menu: { ...menu, byKeyboard }, notice: undefined });
      return true;
    },
    close,
    choose(action: MenuAction) {
      const target = store.state.menu?.target;
      close();
      if (!target) return;
      if (action.kind === "act") cluster.act(action.lines);
      else if (action.kind === "submit") command.submit(action.server);
      else if (action.kind === "inspect") panels.inspect(target);
      else panels.ask(target);
    },
  };
}
