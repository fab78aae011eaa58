// Wires up a <raft-lab> once its engine has loaded. Data flows one way round this circle:
//
//   engine ─ a frame ─▶ store ─ state ─▶ components ─ actions ─▶ engine
//
// host/ adds what comes from the surrounding page: attributes, keys, a deck, and visibility.

import { render } from "preact";
import type { Engine } from "#wasm";
import { App } from "./components/app";
import { Failure } from "./components/failure";
import { panelOf } from "./host/attributes";
import type { Fragments } from "./host/decks/deck";
import { acceptDrops } from "./host/drops";
import { announceChanges } from "./host/events";
import { AttributeFollower } from "./host/follower";
import { pressKey } from "./host/keys";
import { watchPageStyle } from "./host/page-style";
import { Slide } from "./host/slide";
import { watchSurroundings } from "./host/surroundings";
import { Simulation } from "./simulation";
import { type Actions, createActions } from "./store/actions";
import { Session } from "./store/session";
import { wordsOf } from "./words";

export class RunningLab {
  readonly session: Session;
  readonly actions: Actions;
  readonly slide: Slide;
  readonly attributes: AttributeFollower;
  readonly simulation: Simulation;
  /** A deck has said that the slide with this frame is not on show. */
  isOffSlide = false;

  /** The components are rendered into `container`. */
  constructor(
    lab: HTMLElement,
    container: HTMLElement,
    engine: Engine,
    fragments: () => Fragments | undefined,
  ) {
    const session = new Session(lab, engine, wordsOf(engine));
    const slide = new Slide(session, fragments);
    const actions = createActions(session, {
      showFirstPanel: () => engine.showFirstPanel(panelOf(lab)),
      restartSlide: () => slide.restart(),
      recountSteps: () => slide.recountSteps(),
    });
    this.session = session;
    this.slide = slide;
    this.actions = actions;
    this.attributes = new AttributeFollower(session, actions, slide);
    this.simulation = new Simulation(engine, () => session.attempt(() => {}));

    session.store.subscribe((state) => {
      const parts = (
        <>
          <App state={state} actions={actions} lab={lab} onKeyDown={this.pressKey} />
          <Failure state={state} actions={actions} />
        </>
      );
      render(parts, container);
    });
    announceChanges(session, slide, actions.open.privacy);
    acceptDrops(lab, (files) => actions.open.files(files));
  }

  readonly pressKey = (event: KeyboardEvent): void => pressKey(this.session, this.actions, event);

  /** Follows the surrounding page until the signal says that the element has left it. */
  connect(signal: AbortSignal): void {
    const { lab, screen, store } = this.session;
    const isOffSlide = () => this.isOffSlide;
    const onSystemChange = () => this.attributes.follow(["theme"]);
    watchSurroundings({ lab, screen, isOffSlide, onSystemChange }, signal);
    if (!lab.hasAttribute("page")) watchPageStyle(lab, () => this.attributes.followPage(), signal);
    store.set({ isConnected: true });
    signal.addEventListener("abort", () => store.set({ isConnected: false }));
  }
}
