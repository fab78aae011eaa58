// What the element needs of a deck.

/** The fragments of a slide that stand for one element's steps. */
export interface Fragments {
  /** How many of them the deck has revealed. */
  readonly shown: number;
  /** Whether the slide is the one on show. */
  readonly present: boolean;
  /** Paper and the speaker's previews show how a step ends. */
  readonly still: boolean;
  /** Settles once the pages that `fit` has added for printing are drawn. */
  readonly printed?: Promise<unknown>;
  /** Keeps a place for fragments whose number is not known yet. */
  reserve(): void;
  /** Adds or removes fragments until there are that many. */
  fit(count: number): void;
  /** Brings the deck along when the element's own controls have moved. */
  show(count: number): void;
  /** Reports a move at once, for a caller who asks in the same instant in which the deck moved. */
  flush(): void;
  stop(): void;
}
