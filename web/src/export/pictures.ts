// Slides of the moment, and the frames of a film. The engine paints them as it does the canvas.

import { Easel } from "#wasm";
import type { Session } from "../session";
import { h } from "../ui/dom";
import { nextTask } from "../ui/progress";

export interface Encoder {
  readonly width: number;
  /** Frames a second. */
  readonly rate: number;
  add(context: CanvasRenderingContext2D, frame: number): void | Promise<void>;
  finish(): Blob | Promise<Blob>;
  close?(): void;
}

/** How long to work before the page gets a turn. */
const SLICE_MS = 40;

function easelOf({ engine, theme, panel, say }: Session, width: number) {
  // The language decides which font draws a Chinese character.
  const canvas = h("canvas", { width, height: (width * 9) / 16, lang: say("language") });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error(say("share.noCanvas"));
  return { canvas, context, easel: new Easel(engine, context, width, theme, panel) };
}

function still(session: Session, width: number) {
  const { canvas, easel } = easelOf(session, width);
  session.draw();
  const text = easel.still(session.engine);
  easel.free();
  return { canvas, text };
}

export const svg = (session: Session) => still(session, 16).text;

/** The Messages or Events panel alone. */
export function journalSvg(session: Session): string {
  const { easel } = easelOf(session, 16);
  const text = easel.journal(session.engine);
  easel.free();
  return text;
}

export async function png(session: Session): Promise<Blob> {
  const blob = await new Promise<Blob | null>((done) => still(session, 2560).canvas.toBlob(done));
  if (!blob) throw new Error(session.say("share.noCanvas"));
  return blob;
}

/** Each frame is the same time after the last, however long it takes to make. Null if cancelled. */
export async function shoot(
  session: Session,
  encoder: Encoder,
  whole: boolean,
  signal: AbortSignal,
  report: (frame: number, frames: number) => void,
): Promise<Blob | null> {
  const { context, easel } = easelOf(session, encoder.width);
  const film = session.engine.film(whole, encoder.rate);
  try {
    if (!film) throw new Error(session.say("share.tooLong"));
    for (let [frame, rested] = [0, 0]; frame < film.frames && !signal.aborted; frame++) {
      easel.shoot(film);
      await encoder.add(context, frame);
      if (performance.now() - rested < SLICE_MS) continue;
      report(frame + 1, film.frames);
      await nextTask();
      rested = performance.now();
    }
    const blob = signal.aborted ? null : await encoder.finish();
    return signal.aborted ? null : blob;
  } finally {
    encoder.close?.();
    film?.free();
    easel.free();
  }
}
