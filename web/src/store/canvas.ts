// Keeps the stage's canvas as large as its box, and as dense as the screen.

import type { Area, Engine } from "#wasm";
import type { Box } from "../api";
import type { Look } from "../look";
import type { State } from "./state";

/** A box that has no room yet still has to lay out a first frame. */
const FALLBACK = { width: 1280, height: 720, stageHeight: 500 };
/** In stage units. */
const NARROW_WIDTH = 900;
const TIGHTEST = { width: 1020, height: 580 };

/** A stage unit is one pixel on a 1280×720 slide, and is never too small for a phone. */
export function sizeOf(lab: HTMLElement, { isOnSlide }: Look): State["size"] {
  const width = lab.clientWidth || FALLBACK.width;
  const height = lab.clientHeight || FALLBACK.height;
  // Under a heading, text keeps its size for the back row as long as the stage can give way.
  const least = isOnSlide ? Math.min(1, width / TIGHTEST.width, height / TIGHTEST.height) : 0;
  const unit =
    width >= height
      ? Math.max(0.7, least, Math.min(width / 1280, height / 720))
      : Math.max(0.8, Math.min(width / 480, height / 1000));
  return { unit, isNarrow: width / unit < NARROW_WIDTH };
}

/** Canvas pixels for each CSS pixel. */
function densityOf(stage: HTMLElement): number {
  // A stage that is not laid out needs no memory.
  if (!stage.clientWidth) return 0.01;
  const scale = stage.getBoundingClientRect().width / stage.clientWidth || 1;
  // A slide's scale is hidden from a frame inside it, and may change unannounced.
  const mayBeScaled = window !== parent || Math.abs(scale - 1) > 0.01;
  // Rounding up keeps a zooming transition from clearing the canvas again and again.
  return mayBeScaled
    ? Math.ceil(Math.max(devicePixelRatio * scale, 2))
    : Math.max(devicePixelRatio, 1);
}

export class Canvas {
  context: CanvasRenderingContext2D | null = null;

  readonly #engine: Engine;
  #element: HTMLCanvasElement | null = null;
  #unit = 1;
  /** The measurements that the canvas was last fitted to. */
  #fitted = "";

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  readonly mount = (element: HTMLCanvasElement | null): void => {
    this.#element = element;
    this.#fitted = "";
  };

  /** Tells whether the size or the font has changed, which clears the canvas. */
  fit(unit: number, { font, chosenTheme }: Look): boolean {
    const canvas = this.#element;
    const stage = canvas?.parentElement;
    if (!canvas || !stage) return false;
    const width = stage.clientWidth || FALLBACK.width;
    const height = stage.clientHeight || FALLBACK.stageHeight;
    const density = densityOf(stage);
    const measurements = `${[width, height, unit, density, font?.family, font?.loadedFaces]}`;
    if (measurements === this.#fitted) return false;
    this.#fitted = measurements;
    this.#unit = unit;
    canvas.width = Math.round(width * density);
    canvas.height = Math.round(height * density);
    this.context = canvas.getContext("2d", { alpha: chosenTheme === "host" });
    if (this.context) {
      this.#engine.attach(this.context, width / unit, height / unit, density * unit, font?.family);
    }
    return true;
  }

  /** An area of the stage, in the element's own CSS pixels. */
  boxOf({ x, y, width, height }: Area): Box {
    const stage = this.#element?.parentElement;
    const unit = this.#unit;
    return {
      x: x * unit + (stage?.offsetLeft ?? 0),
      y: y * unit + (stage?.offsetTop ?? 0),
      width: width * unit,
      height: height * unit,
    };
  }
}
