// Prints the figures in docs/performance.md. It judges none of them.

import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import { DIST, PAGE, ROOT, watchEngines } from "../browser/lab";
import { clickToPaint, firstFrame, frameCost, load, median, repeat } from "./measures";
import * as raftscope from "./raftscope";

const { RAFTSCOPE } = process.env;
const THEIRS = RAFTSCOPE && pathToFileURL(`${RAFTSCOPE}/index.html`).href;

function report(name, ours, theirs) {
  const spell = (value) =>
    Number(value.toPrecision(value > 1e5 && value < 1e6 ? 6 : 3)).toLocaleString("en");
  const beside = theirs ? [`RaftScope ${spell(theirs)}`, `${spell(ours / theirs)}×`] : [];
  console.log([name.padEnd(52), spell(ours), ...beside].map((it) => it.padEnd(20)).join(""));
}

const ready = () => document.querySelector("raft-lab").ready;
const commands = (count, gap) =>
  `run until leader\n${`propose leader add x 1\nrun ${gap}\n`.repeat(count)}`;

/** A page of its own, which knows the module's memory. */
async function open(browser, script = "") {
  const page = await browser.newPage();
  await page.addInitScript(watchEngines);
  // The guided pace stands still at key moments, and those frames would cost next to nothing.
  await page.goto(`${PAGE}#pace=steady`);
  await page.evaluate(ready);
  await page.evaluate((script) => {
    window.lab = document.querySelector("raft-lab");
    lab.simulation.inject(script);
  }, script);
  return page;
}

async function messageRate(script) {
  const start = performance.now();
  window.sim = await Raftlab.simulate(script);
  const time = performance.now() - start;
  return (sim.view().stats.delivered / time) * 1000;
}

function slowestSeek() {
  const last = sim.view().position;
  const times = Array.from({ length: 200 }, (_, n) => {
    const start = performance.now();
    sim.seek((n * 104_729) % last);
    return performance.now() - start;
  });
  return Math.max(...times);
}

test("loading", async ({ browser }) => {
  const [ours, theirs] = [await load(browser, PAGE), THEIRS && (await load(browser, THEIRS))];
  await Promise.all([ours.page.close(), theirs?.page.close()]);
  report("requests", ours.requests, theirs?.requests);
  report("dist/raftlab.js, bytes", statSync(`${DIST}/raftlab.js`).size, theirs?.bytes);
  // In turns, so that a busy spell hits all alike.
  const times = [[], [], []];
  for (let run = 0; run < 15; run++) {
    times[0].push(await firstFrame(browser, PAGE, ready));
    times[1].push(THEIRS && (await firstFrame(browser, THEIRS, raftscope.drawn)));
    times[2].push(await firstFrame(browser, pathToFileURL(`${DIST}/raftlab.d.ts`).href, () => {}));
  }
  report("navigation to the first frame, ms", median(times[0]), median(times[1]));
  report("  the same for a page of plain text, ms", median(times[2]));
});

test("the usual size", async ({ browser }) => {
  const theirs = {};
  if (THEIRS) {
    const { page } = await load(browser, THEIRS);
    await page.evaluate(raftscope.fill);
    theirs.frame = await frameCost(page);
    await page.evaluate(() => playback.pause());
    for (const step of [5, 10, 25]) {
      const rate = await repeat(7, () => page.evaluate(raftscope.messageRate, step));
      theirs.rate = Math.max(rate, theirs.rate ?? 0);
    }
    await page.close();
  }
  const page = await open(browser, commands(10, "20ms"));
  report("main thread for a frame, ms", await frameCost(page), theirs.frame);
  await page.evaluate(() => lab.pause());
  const sets = Array.from({ length: 1200 }, (_, n) => `propose leader set x ${n}\nrun 50ms\n`);
  const rate = await repeat(31, () =>
    page.evaluate(messageRate, `run until leader\n${sets.join("")}`),
  );
  report("messages delivered a second", rate, theirs.rate);
  await page.close();
});

test("a click", async ({ browser }) => {
  const page = await open(browser, commands(10, "20ms"));
  const { x, y, width, height } = await page.evaluate(() => lab.locate("S2"));
  await page.evaluate(() => {
    // The canvas has been painted for a click once it has written "down".
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      if (text === "down") window.showsDown = true;
      fillText.call(this, text, ...rest);
    };
  });
  const clicks = [];
  for (let click = 0; click < 31; click++) {
    // The wait varies, so that clicks fall on every part of a frame.
    await page.waitForTimeout(100 + click);
    await page.evaluate("window.showsDown = false");
    const hasChanged = () => window.showsDown;
    clicks.push(await clickToPaint(page, [x + width / 2, y + height / 2], hasChanged));
    await page.evaluate(() => lab.simulation.inject("restart S2"));
  }
  report("a click to its paint, ms", median(clicks.map(({ time }) => time)));
  report("  frames, at most", Math.max(...clicks.map(({ frames }) => frames)));
  await page.close();
});

for (const [name, script] of [
  ["an hour, a command a second", commands(3600, "1s")],
  ["ten hours, a command a second", commands(36_000, "1s")],
  ["100,000 entries", commands(100_000, "25ms")],
  ["15 servers, 10,000 lines", `scene\nservers 15\n${commands(5000, "50ms")}`],
]) {
  test(name, async ({ browser }) => {
    let page = await open(browser);
    await page.evaluate(() => lab.pause());
    report(`${name}: messages a second`, await page.evaluate(messageRate, script));
    report("  memory, MB", await page.evaluate(() => memories[0].buffer.byteLength / 1e6));
    report("  slowest seek, ms", await page.evaluate(slowestSeek));
    await page.close();
    page = await open(browser, script);
    for (const panel of ["logs", "messages", "events"]) {
      await page.evaluate((panel) => lab.setAttribute("panel", panel), panel);
      report(`  a frame with ${panel}, ms`, await frameCost(page, 240));
    }
    await page.close();
  });
}

for (const name of ["10mb-1", "100mb-1", "10mb-200", "100mb-200"]) {
  test(`the trace ${name}`, async ({ browser }) => {
    const page = await open(browser);
    await page.getByRole("button", { name: "Check your Raft" }).click();
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Choose files…" }).click();
    await page.evaluate(() => {
      window.pauses = [0];
      const note = (tasks) => pauses.push(...tasks.getEntries().map((it) => it.duration));
      new PerformanceObserver(note).observe({ type: "longtask" });
    });
    const start = performance.now();
    await (await chooser).setFiles(`${ROOT}target/bench-traces/${name}.ndjson`);
    await page.getByRole("heading", { name: "No violation" }).waitFor({ timeout: 120_000 });
    report(`the trace ${name}: opened in, s`, (performance.now() - start) / 1000);
    report("  memory, MB", await page.evaluate(() => memories[0].buffer.byteLength / 1e6));
    report("  the page does not answer for, ms", await page.evaluate(() => Math.max(...pauses)));
    await page.close();
  });
}
