// WebKitGTK has Safari's engine, and stands in for it.

import { mkdirSync, writeFileSync } from "node:fs";
import { expect, PAGE } from "../browser/lab";
import { copyLecture, giveLecture, openDeck } from "../browser/lecture";
import { followProof } from "../browser/tracing";
import { test as base } from "./shell";
import { withWebKit } from "./webdriver";

const test = base.extend({
  webkit: async ({ lab, outside }, use) => {
    await withWebKit(outside, async (webkit) => {
      await use(webkit);
      mkdirSync(lab.folder, { recursive: true });
      writeFileSync(`${lab.folder}/webkit.png`, await webkit.screenshot());
    });
  },
});

test.skip(process.platform !== "linux", "WebKitGTK's driver runs only on Linux.");

const ELECTED = `${PAGE}#paused&script=${encodeURIComponent("servers 3\ntimeout S1\nsettle")}`;

async function open(webkit, url) {
  await webkit.goto(url);
  await webkit.evaluate(() => {
    window.lab = document.querySelector("raft-lab");
    window.all = (selector) => [...lab.shadowRoot.querySelectorAll(selector)];
    return lab.ready;
  });
}

const view = (webkit) => webkit.evaluate(() => lab.simulation.view());

/** Waits for a box in the window, and clicks its middle. */
async function clickBox(webkit, find, argument) {
  await webkit.waitForFunction(find, argument);
  const { x, y, width, height } = await webkit.evaluate(find, argument);
  await webkit.mouse.click(x + width / 2, y + height / 2);
}

const clickServer = (webkit, id) => clickBox(webkit, (id) => lab.locate(id), id);

async function press(webkit, ...names) {
  const find = (name) =>
    all("button")
      .find((it) => it.offsetWidth && (it.ariaLabel ?? it.textContent) === name)
      ?.getBoundingClientRect()
      .toJSON();
  for (const name of names) await clickBox(webkit, find, name);
}

/** Drags the mouse along the first line of text in an element. Returns what that selects. */
async function dragAcross(webkit, selector) {
  await webkit.waitForFunction((selector) => all(selector)[0]?.textContent, selector);
  const { left, right, top, bottom } = await webkit.evaluate((selector) => {
    getSelection().removeAllRanges();
    const range = new Range();
    range.selectNode(document.createTreeWalker(all(selector)[0], NodeFilter.SHOW_TEXT).nextNode());
    return range.getClientRects()[0].toJSON();
  }, selector);
  const middle = (top + bottom) / 2;
  await webkit.mouse.drag([left + 1, middle], [right - 1, middle]);
  return webkit.evaluate(() => getSelection().toString());
}

test("the page starts from file://, a click kills, and a link brings the moment back", async ({
  webkit,
  lab,
}) => {
  await open(webkit, ELECTED);
  await clickServer(webkit, "S2");
  await press(webkit, "Share", "Link to this moment");
  await webkit.waitForFunction(() => all(".dialog textarea").length);
  const link = await webkit.evaluate(() => all(".dialog textarea")[0].value);
  const before = await view(webkit);
  expect(before.servers.map(({ role }) => role)).toEqual(["leader", "down", "follower"]);

  await open(webkit, link);
  expect(await view(webkit)).toEqual(before);
  await lab.open(link);
  expect(await lab.view()).toEqual(before);
});

test("the example lecture is given by PageDown and mouse", async ({ webkit, outside }) => {
  await openDeck(webkit, copyLecture(outside));
  await giveLecture(webkit);
});

test("its PNG and SVG are pictures that Chromium shows", async ({ webkit, page }) => {
  await open(webkit, `${PAGE}#lesson=election&step=5&paused`);
  // WebDriver cannot answer the browser's question of where to save, so the file is taken here.
  await webkit.evaluate(() => {
    HTMLAnchorElement.prototype.click = async function () {
      const reader = new FileReader();
      reader.onload = () => Object.assign(window, { saved: [this.download, reader.result] });
      reader.readAsDataURL(await (await fetch(this.href)).blob());
    };
  });
  for (const format of ["png", "svg"]) {
    await press(webkit, "Share", `${format.toUpperCase()} of this moment`);
    await webkit.waitForFunction((format) => window.saved?.[0].endsWith(format), format);
    const { size, colours } = await page.evaluate(
      async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const context = new OffscreenCanvas(640, 360).getContext("2d");
        context.drawImage(image, 0, 0, 640, 360);
        const pixels = new Uint32Array(context.getImageData(0, 0, 640, 360).data.buffer);
        return { size: [image.width, image.height], colours: new Set(pixels).size };
      },
      await webkit.evaluate(() => saved[1]),
    );
    expect(size).toEqual(format === "png" ? [2560, 1440] : [1280, 720]);
    expect(colours).toBeGreaterThan(100);
  }
});

test("captions, answers and dialogs can be selected", async ({ webkit }) => {
  await open(webkit, `${PAGE}#lesson=election&paused`);
  expect(await dragAcross(webkit, ".caption .text")).toContain("Five followers");

  await open(webkit, `${ELECTED}&panel=why`);
  await clickServer(webkit, "S1");
  expect(await dragAcross(webkit, ".reason")).toMatch(/\w+ \w+/);

  await open(webkit, `${ELECTED}&panel=inspect`);
  expect(await dragAcross(webkit, "dl")).toMatch(/\w{3}/);

  await press(webkit, "Share", "Link to this moment");
  expect(await dragAcross(webkit, ".dialog h2")).toBe("Link to this moment");
});

test("the editor takes typing, and its numbers stand level with their lines", async ({
  webkit,
}) => {
  const areLevel = (slack) => {
    const boxes = (selector) => all(selector).map((it) => it.getBoundingClientRect());
    const lines = boxes(".cm-line");
    // The gutter's first element has no height, and only sets its width.
    const numbers = boxes(".cm-lineNumbers .cm-gutterElement").slice(1);
    return (
      lines.length > 20 && lines.every(({ top }, at) => Math.abs(top - numbers[at]?.top) < slack)
    );
  };
  await open(webkit, `${PAGE}#lesson=transfer&step=2&paused&editor`);
  await webkit.waitForFunction(areLevel, 1);

  await clickBox(webkit, () => {
    const { right, y, height } = all(".cm-lineNumbers .current")[0].getBoundingClientRect();
    return { x: right, y, width: 600, height };
  });
  for (const key of ["Enter", ..."cra", "Tab", ..."s9"]) await webkit.keyboard.press(key);
  await webkit.waitForFunction(() => all(".code .bad")[0]?.textContent === "crash s9");
  await webkit.waitForFunction(areLevel, 1);

  // As on a slide of another size, where lines have fractional heights.
  await webkit.evaluate(
    () => Object.assign(lab.style, { transform: "scale(0.73)", height: "650px" }) && 0,
  );
  await webkit.waitForFunction(() => all(".code")[0].getBoundingClientRect().width < 280);
  // There WebKit's rounding adds up to just over a pixel.
  await webkit.waitForFunction(areLevel, 2);
});

test("in a long script, wrapped and scrolled, each line has its own number", async ({ webkit }) => {
  // The captions wrap, and there are enough of them for a small error in each to add up.
  const step = `say ${"This caption is too long for one row. ".repeat(3)}\nrun 1ms\n`;
  const script = `servers 3\n${step.repeat(40)}run 2ms\n`;
  await open(webkit, `${PAGE}#paused&editor&script=${encodeURIComponent(script)}`);
  await webkit.waitForFunction(() => all(".cm-line").length);

  /** For each number in view, the text that begins level with it. */
  const rows = () => {
    const middleOf = (element) => {
      const range = new Range();
      range.selectNode(document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode());
      const { top, bottom } = range.getClientRects()[0];
      return (top + bottom) / 2;
    };
    const { top, bottom } = all(".cm-scroller")[0].getBoundingClientRect();
    const isInView = (it) => it.offsetHeight && middleOf(it) > top && middleOf(it) < bottom;
    const lines = all(".cm-line").filter((line) => line.textContent);
    return all(".cm-lineNumbers .cm-gutterElement")
      .filter(isInView)
      .map((number) => {
        const line = lines.find((line) => Math.abs(middleOf(line) - middleOf(number)) <= 2);
        return [Number(number.textContent), line?.textContent ?? ""];
      });
  };
  const lines = script.split("\n");
  for (const [scrollTop, edge] of [
    [0, 1],
    [1e6, lines.length - 1],
  ]) {
    await expect(async () => {
      await webkit.evaluate((top) => all(".cm-scroller")[0].scrollTo({ top }), scrollTop);
      const shown = await webkit.evaluate(rows);
      expect(shown.length).toBeGreaterThan(5);
      expect(shown).toContainEqual([edge, lines[edge - 1]]);
      expect(shown).toEqual(shown.map(([number]) => [number, lines[number - 1]]));
    }).toPass({ timeout: 40_000 });
  }
});

test("a dropped trace opens on its proof", async ({ webkit }) => {
  expect(await followProof(webkit)).toMatch(/^run.gz, line 7: .*VoteGranted/);
});
