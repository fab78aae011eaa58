// Prints the figures in docs/performance.md. It judges none of them.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { test } from "@playwright/test";
import { DIST, PAGE } from "../browser/lab";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = (name, value) => console.log(`${name.padEnd(34)}${value}`);

async function repeat(times, measure) {
  const values = [];
  for (let run = 0; run < times; run++) values.push(await measure());
  return median(values);
}

async function firstFrame(browser) {
  const page = await browser.newPage();
  await page.addInitScript(() => {
    window.drawn = new Promise((done) => {
      addEventListener("DOMContentLoaded", async () => {
        await document.querySelector("raft-lab").ready;
        done(performance.now());
      });
    });
  });
  await page.goto(PAGE);
  const time = await page.evaluate(() => window.drawn);
  await page.close();
  return time;
}

async function frameCost(page) {
  await page.evaluate(() => {
    const lab = document.querySelector("raft-lab");
    const commands = Array.from({ length: 10 }, (_, n) => `propose leader set x ${n}\n`).join("");
    lab.simulation.inject(`run until leader\n${commands}run 200ms`);
  });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  };
  const [frames, before] = [300, await busy()];
  await page.evaluate(async (frames) => {
    for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
  }, frames);
  return ((await busy()) - before) / frames;
}

const messageRate = (page) =>
  page.evaluate(async () => {
    const load = Array.from({ length: 1200 }, (_, n) => `propose leader set x ${n}\nrun 50ms\n`);
    const script = `run until leader\n${load.join("")}`;
    const start = performance.now();
    const sim = await Raftlab.simulate(script);
    const time = performance.now() - start;
    return (sim.view().stats.delivered / time) * 1000;
  });

const slowestSeek = (page) =>
  page.evaluate(async () => {
    const sim = await Raftlab.simulate(
      `run until leader\n${"propose leader add x 1\nrun 1s\n".repeat(3600)}`,
    );
    const last = sim.view().position;
    const times = Array.from({ length: 200 }, (_, n) => {
      const start = performance.now();
      sim.seek((n * 104_729) % last);
      return performance.now() - start;
    });
    return Math.max(...times);
  });

test("bench", async ({ browser, page }) => {
  const script = readFileSync(`${DIST}/raftlab.js`);
  report("dist/raftlab.js", `${script.length} bytes (${gzipSync(script).length} gzipped)`);
  report(
    "navigation to first frame",
    `${(await repeat(7, () => firstFrame(browser))).toFixed(0)} ms`,
  );

  await page.goto(PAGE);
  await page.evaluate(() => document.querySelector("raft-lab").ready);
  report("main thread for a frame", `${(await frameCost(page)).toFixed(2)} ms`);

  await page.evaluate(() => document.querySelector("raft-lab").pause());
  const rate = await repeat(31, () => messageRate(page));
  report("messages delivered a second", Math.round(rate).toLocaleString("en"));
  report("slowest seek in a simulated hour", `${(await slowestSeek(page)).toFixed(1)} ms`);
});
