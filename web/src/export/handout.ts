// The PDF handout. The engine paints each page and writes the file; this compresses the pixels.

import { Handout } from "#wasm";
import { createSlide, type Subject } from "./pictures";

/** On A4 paper this is over 200 dots to the inch. */
const PAGE_WIDTH = 2560;

/** A PDF takes three bytes for each pixel, and a canvas gives four. */
async function deflatedRgb(context: CanvasRenderingContext2D): Promise<Uint8Array> {
  const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  let length = 0;
  for (let at = 0; at < data.length; at += 4) {
    data[length++] = data[at] ?? 0;
    data[length++] = data[at + 1] ?? 0;
    data[length++] = data[at + 2] ?? 0;
  }
  const pixels = new Blob([data.subarray(0, length)]).stream();
  const deflated = new Response(pixels.pipeThrough(new CompressionStream("deflate")));
  return new Uint8Array(await deflated.arrayBuffer());
}

/** With `keepsDetour`, a detour counts as part of the lesson. Null if cancelled. */
export async function handout(
  subject: Subject,
  keepsDetour: boolean,
  signal: AbortSignal,
  report: (page: number, pages: number) => void,
): Promise<Blob | null> {
  const { engine } = subject;
  subject.draw();
  const pdf = new Handout(engine, keepsDetour);
  const { canvas, context, slide } = createSlide(subject, PAGE_WIDTH);
  try {
    for (let page = 0; page < pdf.pages && !signal.aborted; page++) {
      report(page + 1, pdf.pages);
      pdf.paint(engine, slide, page);
      pdf.addPage(slide, canvas.width, canvas.height, await deflatedRgb(context));
    }
    return signal.aborted ? null : new Blob([pdf.finish().slice()], { type: "application/pdf" });
  } finally {
    pdf.free();
    slide.free();
  }
}
