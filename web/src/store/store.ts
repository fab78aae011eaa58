/** Holds one immutable state, and tells its listeners when that has been replaced. */
export class Store<State extends object> {
  #state: State;
  #hasNews = false;
  readonly #listeners: ((state: State) => void)[] = [];

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  subscribe(listener: (state: State) => void): void {
    this.#listeners.push(listener);
  }

  /** Listeners hear of it in a microtask, so changes that are made together are shown together. */
  set(changes: Partial<State>): void {
    this.#state = { ...this.#state, ...changes };
    if (!this.#hasNews) queueMicrotask(() => this.flush());
    this.#hasNews = true;
  }

  /** Tells the listeners at once. Call it before measuring the DOM. */
  flush(): void {
    if (!this.#hasNews) return;
    this.#hasNews = false;
    for (const listener of this.#listeners) listener(this.#state);
  }
}
