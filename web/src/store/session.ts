// What every action works with.

import type { Engine } from "#wasm";
import { isScriptError } from "../errors";
import type { Say } from "../words";
import { Screen } from "./screen";
import { initialState, type State } from "./state";
import { Store } from "./store";

export class Session {
  readonly store: Store<State>;
  readonly screen: Screen;

  constructor(
    readonly lab: HTMLElement,
    readonly engine: Engine,
    say: Say,
  ) {
    this.store = new Store(initialState(say, engine.status()));
    this.screen = new Screen(lab, engine, this.store);
  }

  get state(): State {
    return this.store.state;
  }

  /** Call after changing the engine, so that the change is shown. */
  changed(): void {
    this.store.set({ edition: this.state.edition + 1 });
    this.screen.wake();
  }

  /** Does something for the viewer. If the engine refuses, says why and returns false. */
  attempt(action: (engine: Engine) => void): boolean {
    this.store.set({ notice: undefined });
    try {
      action(this.engine);
      return true;
    } catch (error) {
      if (!isScriptError(error)) throw error;
      this.store.set({ notice: { text: error.cause } });
      return false;
    } finally {
      this.changed();
    }
  }

  /** Attempts something that adds lines to the script. With reduced motion, a pause stays. */
  edit(action: (engine: Engine) => void): boolean {
    return this.attempt((engine) => {
      const staysPaused = this.state.look.isStill && !engine.playing;
      action(engine);
      if (staysPaused) engine.pause();
    });
  }
}
