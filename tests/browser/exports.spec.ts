// Each file is read by something other than its writer: the browser's decoders, or PDF.js.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { extractText } from "unpdf";
import { expect, NASTY, PAGE, ROOT, test } from "./lab";

const SCRIPT = `title ${NASTY}\nservers 3\nsay One\ntimeout S1\nsay ${NASTY}\nsettle`;

/** Opens the lesson at its end, and gives the page `pixels(image)` and `apart(a, b)`. */
async function open(lab) {
  await lab.open(`${PAGE}#script=${encodeURIComponent(SCRIPT)}&step=2&paused&speed=0.1`);
  await lab.page.evaluate(() => {
    window.pixels = (image) => {
      const context = new OffscreenCanvas(320, 180).getContext("2d");
      context.imageSmoothingQuality = "high";
      context.drawImage(image, 0, 0, 320, 180);
      return context.getImageData(0, 0, 320, 180).data;
    };
    // The share of the colour values that differ plainly.
    window.apart = (a, b) =>
      a.filter((value, at) => Math.abs(value - b[at]) > 60).length / a.length;
    window.load = async (url) => {
      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      return image;
    };
  });
  return dataOf(await lab.save("PNG of this moment"), "image/png");
}

const dataOf = (path, type) => `data:${type};base64,${readFileSync(path, "base64")}`;

test("PNG and SVG show the same moment, and the SVG's text is text", async ({ lab, page }) => {
  const png = await open(lab);
  const path = await lab.save("SVG of this moment");
  const read = await page.evaluate(
    async ([png, svg, text]) => {
      const [a, b] = [await load(png), await load(svg)];
      const root = new DOMParser().parseFromString(text, "image/svg+xml");
      const texts = [...root.querySelectorAll("text")].map((it) => it.textContent);
      const blank = pixels(a).map(() => 250);
      const foreign = root.querySelector("script, img, parsererror");
      return {
        size: [a.width, a.height],
        texts,
        foreign,
        inked: apart(pixels(a), blank),
        off: apart(pixels(a), pixels(b)),
      };
    },
    [png, dataOf(path, "image/svg+xml"), readFileSync(path, "utf8")],
  );
  expect(read).toMatchObject({ size: [2560, 1440], foreign: null });
  expect(read.texts).toEqual(expect.arrayContaining([NASTY, "leader", "S3", "2 / 2"]));
  expect(read.off).toBeLessThan(read.inked / 4);
});

test("a GIF has even frames, moves, and ends on the step's end", async ({ lab, page }) => {
  const png = await open(lab);
  const gif = dataOf(await lab.save(["GIF of the run", "This step"]), "image/gif");
  const read = await page.evaluate(
    async ([png, gif]) => {
      const decoder = new ImageDecoder({
        data: await (await fetch(gif)).arrayBuffer(),
        type: "image/gif",
      });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const [durations, ends, { frameCount }] = [new Set(), [], decoder.tracks.selectedTrack];
      for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        durations.add(image.duration);
        if (frameIndex % (frameCount - 1) === 0) ends.push(pixels(image));
        image.close();
      }
      const still = pixels(await load(png));
      return { durations: [...durations], off: ends.map((end) => apart(end, still)) };
    },
    [png, gif],
  );
  expect(read.durations).toEqual([50_000]);
  expect(read.off[1]).toBeLessThan(read.off[0] / 2);
});

for (const kind of ["mp4", "webm"]) {
  test(`a video as ${kind} plays, seeks, and ends on the lesson's end`, async ({ lab, page }) => {
    const png = await open(lab);
    const supported = await page.evaluate(async (kind) => {
      const ask = VideoEncoder.isConfigSupported;
      if (kind === "mp4")
        return (await ask({ codec: "avc1.42e01f", width: 1280, height: 720 })).supported;
      VideoEncoder.isConfigSupported = async (config) =>
        /^avc/.test(config.codec) ? {} : ask(config);
      return true;
    }, kind);
    test.skip(!supported, "This build of Chromium has no H.264 encoder.");
    const path = await lab.save(["Video of the run", "From the start"]);
    expect(path).toMatch(new RegExp(`\\.${kind}$`));
    const read = await page.evaluate(
      async ([png, src]) => {
        const video = Object.assign(document.createElement("video"), { src });
        const event = (type) =>
          new Promise((done, fail) => Object.assign(video, { [`on${type}`]: done, onerror: fail }));
        await event("loadeddata");
        const [still, off] = [pixels(await load(png)), []];
        for (const time of [0.1, video.duration - 0.1]) {
          video.currentTime = time;
          await event("seeked");
          off.push(apart(pixels(video), still));
        }
        return { size: [video.videoWidth, video.videoHeight], frames: video.duration * 30, off };
      },
      [png, dataOf(path, `video/${kind}`)],
    );
    expect(read.size).toEqual([1280, 720]);
    expect(read.frames).toBeGreaterThan(140);
    expect(read.frames).toBeCloseTo(Math.round(read.frames), 1);
    expect(read.off[1]).toBeLessThan(read.off[0] / 2);
  });
}

/** The content of an MP4 file's `avcC` box. */
function descriptionIn(path) {
  const file = readFileSync(path);
  const name = file.indexOf("avcC");
  return [...file.subarray(name + 4, name - 4 + file.readUInt32BE(name - 4))];
}

/** Runs in the page. Keeps the encoder's H.264 description, and may spoil what is handed on. */
function wrapEncoder(spoil) {
  const doubleHeaders = (sound) => {
    const spoiled = sound.slice(0, 5);
    let at = 5;
    // The sequence parameter sets, and then the picture parameter sets.
    for (const countMask of [0x1f, 0xff]) {
      spoiled.push(sound[at]);
      for (let left = sound[at++] & countMask; left > 0; left--) {
        const length = sound[at] * 256 + sound[at + 1];
        const set = sound.slice(at + 2, at + 2 + length);
        spoiled.push((length + 1) >> 8, (length + 1) & 0xff, set[0], ...set);
        at += 2 + length;
      }
    }
    return [...spoiled, ...sound.slice(at)];
  };
  window.VideoEncoder = class extends VideoEncoder {
    constructor({ output, error }) {
      const handOn = (chunk, metadata) => {
        const config = metadata?.decoderConfig;
        if (config?.description) {
          window.sound = [...new Uint8Array(config.description)];
          window.given = spoil ? doubleHeaders(sound) : sound;
          config.description = new Uint8Array(given).buffer;
        }
        output(chunk, metadata);
      };
      super({ output: handOn, error });
    }
  };
}

for (const spoil of [false, true]) {
  const kind = spoil ? "doubled header bytes" : "a sound description";
  test(`an MP4 is sound when the encoder gives ${kind}`, async ({ lab, page }) => {
    await open(lab);
    const config = { codec: "avc1.42e01f", width: 1280, height: 720 };
    const { supported } = await page.evaluate((it) => VideoEncoder.isConfigSupported(it), config);
    test.skip(!supported, "This build of Chromium has no H.264 encoder.");
    await page.evaluate(wrapEncoder, spoil);
    const path = await lab.save(["Video of the run", "This step"]);
    const { sound, given } = await page.evaluate(() => ({ sound, given }));
    expect(given).toHaveLength(sound.length + (spoil ? 2 : 0));
    expect(descriptionIn(path)).toEqual(sound);
  });
}

test("a film shows its progress, and Cancel saves nothing and changes nothing", async ({
  lab,
  page,
}) => {
  await lab.paused("run 3600s");
  const [before, downloads] = [await lab.view(), []];
  page.on("download", (download) => downloads.push(download.suggestedFilename()));
  for (const item of ["GIF of the run", "Video of the run"]) {
    await lab.press("Share");
    await lab.press(item);
    await expect(page.getByRole("dialog")).toContainText(/Frame \d\d+ of \d+/);
    expect(await page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0);
    await lab.press("Cancel");
  }
  await lab.save("Save the script");
  expect([await lab.view(), downloads]).toEqual([before, ["raftlab.raft"]]);
});

test("`raftlab export` writes a PDF page for each step, with real text", async ({ lab }) => {
  const out = `${lab.folder}/steps.pdf`;
  const raftlab = process.env.RAFTLAB_CLI ?? `${ROOT}target/debug/raftlab`;
  execFileSync(raftlab, ["export", "-", "--format", "pdf", "--out", out], { input: SCRIPT });
  const { text } = await extractText(new Uint8Array(readFileSync(out)));
  expect(text).toHaveLength(2);
  expect(text[0]).toMatch(/candidate[\s\S]*One/);
  expect(text[1]).toContain("leader");
  expect(text[1]).toContain(NASTY);
});
