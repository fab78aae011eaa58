// Slides of the moment, and the frames of a film. The engine paints them as it does the canvas.

import { type Engine, SlideCanvas } from "#wasm";
import { nextTask } from "../tasks";
import type { Say } from "../words";

/** The run to paint, and how it is shown. */
export interface Subject {
  readonly engine: Engine;
  readonly theme: string;
  readonly fontFamily?: string;
  readonly say: Say;
  /** Brings the engine's picture up to date. */
  draw(): void;
}

/** Turns painted frames into a file. encoders.ts makes them. */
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
const PNG_WIDTH = 2560;
/** For an SVG the canvas only measures text, so it can be tiny. */
const SVG_CANVAS_WIDTH = 16;

export function createSlide({ engine, theme, fontFamily, say }: Subject, width: number) {
  const canvas = document.createElement("canvas");
  canvas.width = width;
  canvas.height = (width * 9) / 16;
  // The language decides which font draws a Chinese character.
  canvas.lang = say("language");
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error(say("share-noCanvas"));
  return { canvas, context, slide: new SlideCanvas(engine, context, width, theme, fontFamily) };
}

function still(subject: Subject, width: number) {
  const { canvas, slide } = createSlide(subject, width);
  subject.draw();
  const text = slide.still(subject.engine);
  slide.free();
  return { canvas, text };
}

export const svg = (subject: Subject) => still(subject, SVG_CANVAS_WIDTH).text;

/** The Messages or Events panel alone. */
export function journalSvg(subject: Subject): string {
  const { slide } = createSlide(subject, SVG_CANVAS_WIDTH);
  const text = slide.journal(subject.engine);
  slide.free();
  return text;
}

export async function png(subject: Subject): Promise<Blob> {
  const { canvas } = still(subject, PNG_WIDTH);
  const blob = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  if (!blob) throw new Error(subject.say("share-noCanvas"));
  return blob;
}

/** Each frame is the same time after the last, however long it takes to make. Null if cancelled. */
export async function shoot(
  subject: Subject,
  encoder: Encoder,
  whole: boolean,
  signal: AbortSignal,
  report: (frame: number, frames: number) => void,
): Promise<Blob | null> {
  const { context, slide } = createSlide(subject, encoder.width);
  const film = subject.engine.film(whole, encoder.rate);
  try {
    if (!film) throw new Error(subject.say("share-tooLong"));
    let rested = 0;
    for (let frame = 0; frame < film.frames && !signal.aborted; frame++) {
      slide.shoot(film);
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
    slide.free();
  }
}
