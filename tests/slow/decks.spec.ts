// The Marp and Slidev examples, each built with its own tool.

import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, ROOT, serve } from "../browser/lab";
import { sh, test } from "./shell";

test.use({ viewport: { width: 1024, height: 768 } });

/** With `bySrc`, the example's lesson comes from a file in that subfolder. */
function build(example, folder, bySrc) {
  cpSync(`${ROOT}examples/${example}`, folder, {
    recursive: true,
    filter: (it) => !/node_modules/.test(it),
  });
  if (bySrc) {
    mkdirSync(`${folder}/${bySrc}`, { recursive: true });
    cpSync(`${ROOT}lessons/split-vote.raft`, `${folder}/${bySrc}/mine.raft`);
    const slides = readFileSync(`${folder}/slides.md`, "utf8");
    writeFileSync(`${folder}/slides.md`, slides.replace('lesson="split-vote"', 'src="mine.raft"'));
  }
  sh("npm install --ignore-scripts && npm run build", folder);
}

async function walk(lab, page) {
  const [count, last] = [page.locator(".count"), page.getByText("A tie costs time")];
  const shown = (it) => it.checkVisibility({ opacityProperty: true });
  await expect(page.getByRole("heading", { name: "Raft with" })).toBeVisible();
  for (let step = 1; step <= 9; step++) {
    await page.keyboard.press("PageDown");
    await expect(count).toHaveText(`${step} / 9`);
    if (step !== 3) continue;
    await lab.ready();
    await lab.rest();
    await expect(page.locator("raft-lab")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".name")).toBeHidden();
    await lab.click("S2");
    expect(await lab.script()).toContain("crash S2");
    await lab.press("Resume lesson");
    await lab.rest();
    await page.screenshot({ path: `${lab.folder}/slide.png` });
  }
  await page.keyboard.press("PageDown");
  await expect.poll(() => last.evaluate(shown)).toBe(true);
  for (const step of [9, 8]) {
    await page.keyboard.press("PageUp");
    await expect(count).toHaveText(`${step} / 9`);
  }
  expect(await page.locator("raft-lab").evaluate(shown)).toBe(true);
  // The element's own button moves the deck, whose address then names the step.
  await lab.press("Previous step");
  await expect(page).toHaveURL(/(f|clicks)=6/);
  await page.reload();
  await expect(count).toHaveText("7 / 9");
}

test("Marp", async ({ lab, page, outside }) => {
  build("marp", outside);
  await lab.open(`file://${outside}/slides.html`);
  await walk(lab, page);
});

test("Marp, with a lesson by src", async ({ lab, page, outside }) => {
  build("marp", outside, ".");
  const site = await serve(outside);
  await lab.open(`${site.url}slides.html`);
  await walk(lab, page);
  site.close();
});

for (const bySrc of [undefined, "public"]) {
  test(`Slidev${bySrc ? ", with a lesson by src" : ""}`, async ({ lab, page, outside }) => {
    build("slidev", outside, bySrc);
    const site = await serve(`${outside}/dist`);
    // A headless browser refuses Slidev this, which would count as an uncaught error.
    await page.addInitScript(() => delete Navigator.prototype.wakeLock);
    await page.goto(`${site.url}index.html`);
    await walk(lab, page);
    site.close();
  });
}
