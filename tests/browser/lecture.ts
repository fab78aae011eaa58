// Gives the example lecture by PageDown and mouse. It uses only what Playwright's and Puppeteer's
// pages have in common, so that Chromium and Firefox get the same test.

import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, ROOT } from "./lab";

export function copyLecture(folder) {
  cpSync(`${ROOT}examples/reveal`, `${folder}/my lecture`, { recursive: true });
  return pathToFileURL(`${folder}/my lecture/index.html`).href;
}

export async function openDeck(page, url) {
  await page.goto(url);
  await page.waitForFunction(() => Reveal.isReady());
  await page.evaluate(() =>
    Promise.all([...document.querySelectorAll("raft-lab")].map((it) => it.ready)),
  );
}

/** `slide:step`, with 0 for a slide that has no lesson. */
export const place = (page) =>
  page.evaluate(() => {
    const lab = Reveal.getCurrentSlide().querySelector("raft-lab");
    return `${Reveal.getIndices().h}:${lab?.step ?? 0}`;
  });

/** Clicks a server or a control on the present slide. */
export async function clickOnSlide(page, name) {
  const [x, y] = await page.evaluate((name) => {
    const lab = Reveal.getCurrentSlide().querySelector("raft-lab");
    const control = name.startsWith(".") && lab.shadowRoot.querySelector(name);
    const frame = (control || lab).getBoundingClientRect();
    if (control) return [frame.x + frame.width / 2, frame.y + frame.height / 2];
    const [box, scale] = [lab.locate(name), frame.width / lab.offsetWidth];
    return [frame.x + (box.x + box.width / 2) * scale, frame.y + (box.y + box.height / 2) * scale];
  }, name);
  await page.mouse.click(x, y);
}

export const viewOnSlide = (page) =>
  page.evaluate(() => Reveal.getCurrentSlide().querySelector("raft-lab").simulation.view());

/** Runs in the page. */
async function standsStill(name) {
  const lab = Reveal.getCurrentSlide().querySelector("raft-lab");
  const before = lab.locate(name).x;
  for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  return lab.locate(name).x === before;
}

async function breakTheCluster(page) {
  await page.evaluate(
    () => Object.assign(document.querySelector("#sandbox raft-lab"), { speed: 0.5 }) && 0,
  );
  const { leader } = await viewOnSlide(page);
  const withCommand = async () =>
    (await viewOnSlide(page)).servers.filter((it) => it.store.x).length;
  await clickOnSlide(page, leader);
  await clickOnSlide(page, ".command .strong");
  await expect.poll(withCommand).toBe(4);
  // The servers glide aside as the first entry brings in the logs.
  await expect.poll(() => page.evaluate(standsStill, leader)).toBe(true);
  await clickOnSlide(page, leader);
  await expect.poll(withCommand).toBe(5);
}

export async function giveLecture(page) {
  const expected = await page.evaluate(() =>
    Reveal.getSlides().flatMap((slide, at) => {
      const steps = slide.querySelector("raft-lab")?.steps;
      const length = steps || slide.querySelectorAll("li.fragment").length + 1;
      return Array.from({ length }, (_, step) => `${at}:${steps ? step + 1 : 0}`);
    }),
  );
  expect(expected.length).toBeGreaterThan(30);
  for (const here of expected) {
    expect(await place(page)).toBe(here);
    if (here === "2:4") {
      await clickOnSlide(page, "S2");
      expect((await viewOnSlide(page)).servers.map(({ up }) => up)).toEqual([
        true,
        false,
        true,
        true,
        true,
      ]);
    }
    if (here === "2:5") expect((await viewOnSlide(page)).servers[1].up).toBe(true);
    if (here === "7:0") await breakTheCluster(page);
    await page.keyboard.press("PageDown");
  }
  for (const here of expected.reverse()) {
    expect(await place(page)).toBe(here);
    await page.keyboard.press("PageUp");
  }
}
