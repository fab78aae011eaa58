// Frames to a GIF. Each holds only the pixels that changed, in a palette of its own.

// Its source, from which the bundler can leave out what is not used.
import { GIFEncoder, nearestColorIndex } from "gifenc/src/index.js";
import type { Encoder } from "./pictures";

const [WIDTH, HEIGHT, RATE] = [960, 540, 20];
const CLEAR = 255;
/** Where in a frame its left and top are written. */
const OFFSET_AT = 9;

const rgb = (pixel: number) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

/** The commonest colours are kept exactly, so that a moving thing leaves no trail on the paper. */
function paletteOf(counts: Map<number, number>) {
  const colors = [...counts].sort((a, b) => b[1] - a[1]).map(([pixel]) => pixel);
  const palette = colors.slice(0, CLEAR).map(rgb);
  const nearest = (pixel: number, at: number) =>
    at < CLEAR ? at : nearestColorIndex(palette, rgb(pixel));
  const indexes = new Map(colors.map((pixel, at) => [pixel, nearest(pixel, at)]));
  return { indexes, palette: Array.from({ length: 256 }, (_, at) => palette[at] ?? [0, 0, 0]) };
}

export function gif(): Encoder {
  const file = GIFEncoder();
  let before = new Int32Array(WIDTH * HEIGHT);
  return {
    width: WIDTH,
    rate: RATE,
    add(context, frame) {
      const pixels = new Int32Array(context.getImageData(0, 0, WIDTH, HEIGHT).data.buffer);
      const [changed, counts] = [[] as number[], new Map<number, number>()];
      let [left, right] = [WIDTH, 0];
      for (let at = 0; at < pixels.length; at++) {
        const pixel = pixels[at] as number;
        if (pixel === before[at]) continue;
        changed.push(at);
        counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
        left = Math.min(left, at % WIDTH);
        right = Math.max(right, at % WIDTH);
      }
      left = Math.min(left, right);
      const row = (at = 0) => Math.floor(at / WIDTH);
      const top = row(changed[0]);
      const [width, height] = [right - left + 1, row(changed.at(-1)) - top + 1];
      const { indexes, palette } = paletteOf(counts);
      const image = new Uint8Array(width * height).fill(CLEAR);
      for (const at of changed) {
        image[(row(at) - top) * width + (at % WIDTH) - left] = indexes.get(pixels[at] ?? 0) ?? 0;
      }
      const start = file.bytesView().length;
      file.writeFrame(image, width, height, {
        palette: changed.length ? palette : null,
        delay: 1000 / RATE,
        transparent: frame > 0,
        transparentIndex: CLEAR,
        // What was there stays.
        dispose: 1,
      });
      // gifenc puts every frame in the corner.
      const offset = [left & 255, left >> 8, top & 255, top >> 8];
      if (frame > 0) file.bytesView().set(offset, start + OFFSET_AT);
      before = pixels;
    },
    finish() {
      file.finish();
      return new Blob([file.bytesView()], { type: "image/gif" });
    },
  };
}
