// Frames to a GIF. Each frame holds only the pixels that changed, in a palette of its own.
// Reach this module only through encoders.ts.

// From gifenc's source, the bundler can leave out what is not used.
import { GIFEncoder, nearestColorIndex } from "gifenc/src/index.js";
import type { Encoder } from "./pictures";

const WIDTH = 960;
const HEIGHT = 540;
const RATE = 20;
const PALETTE_SIZE = 256;
/** The palette's last index stands for a pixel that has not changed. */
const TRANSPARENT = PALETTE_SIZE - 1;
/** GIF's disposal method that leaves a frame in place under the next. */
const KEEP_FRAME = 1;
/** How many bytes into a frame its left and top are written. */
const POSITION_OFFSET = 9;

const rgb = (pixel: number) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
const rowOf = (at: number) => Math.floor(at / WIDTH);

/** The pixels that differ from the frame before, the box around them, and each colour's count. */
function changesBetween(before: Int32Array, pixels: Int32Array) {
  const changed: number[] = [];
  const counts = new Map<number, number>();
  let left = WIDTH;
  let right = 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at] as number;
    if (pixel === before[at]) continue;
    changed.push(at);
    counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
    left = Math.min(left, at % WIDTH);
    right = Math.max(right, at % WIDTH);
  }
  // A frame with no change is one transparent pixel in the corner.
  left = Math.min(left, right);
  const top = rowOf(changed[0] ?? 0);
  const bottom = rowOf(changed.at(-1) ?? 0);
  return { changed, counts, left, top, width: right - left + 1, height: bottom - top + 1 };
}

/** The commonest colours are kept exactly, so that a moving thing leaves no trail on the paper. */
function paletteOf(counts: Map<number, number>) {
  const colors = [...counts].sort((a, b) => b[1] - a[1]).map(([pixel]) => pixel);
  const kept = colors.slice(0, TRANSPARENT).map(rgb);
  const indexOf = (pixel: number, rank: number) =>
    rank < TRANSPARENT ? rank : nearestColorIndex(kept, rgb(pixel));
  return {
    indexes: new Map(colors.map((pixel, rank) => [pixel, indexOf(pixel, rank)])),
    palette: Array.from({ length: PALETTE_SIZE }, (_, index) => kept[index] ?? [0, 0, 0]),
  };
}

export function createGifEncoder(): Encoder {
  const file = GIFEncoder();
  let before = new Int32Array(WIDTH * HEIGHT);
  return {
    width: WIDTH,
    rate: RATE,
    add(context, frame) {
      const pixels = new Int32Array(context.getImageData(0, 0, WIDTH, HEIGHT).data.buffer);
      const { changed, counts, left, top, width, height } = changesBetween(before, pixels);
      const { indexes, palette } = paletteOf(counts);
      const image = new Uint8Array(width * height).fill(TRANSPARENT);
      for (const at of changed) {
        image[(rowOf(at) - top) * width + (at % WIDTH) - left] = indexes.get(pixels[at] ?? 0) ?? 0;
      }
      const start = file.bytesView().length;
      file.writeFrame(image, width, height, {
        palette: changed.length ? palette : null,
        delay: 1000 / RATE,
        transparent: frame > 0,
        transparentIndex: TRANSPARENT,
        dispose: KEEP_FRAME,
      });
      // gifenc puts every frame in the corner, so its position is written over afterwards.
      const position = [left & 255, left >> 8, top & 255, top >> 8];
      if (frame > 0) file.bytesView().set(position, start + POSITION_OFFSET);
      before = pixels;
    },
    finish() {
      file.finish();
      return new Blob([file.bytesView()], { type: "image/gif" });
    },
  };
}
