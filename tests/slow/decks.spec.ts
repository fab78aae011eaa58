// The Marp and Slidev examples, each built with its own tool.

import { cpSync } from "node:fs";
import { expect, ROOT, serve } from "../browser/lab";
import { sh, test } from "./shell";

test.use({ viewport: { width: 1024, height: 768 } });

function build(example, folder) {
  cpSync(`${ROOT}examples/${example}`, folder, {
    recursive: true,
    filter: (it) => !/node_modules/.test(it),
  });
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
}

test("Marp", async ({ lab, page, outside }) => {
  build("marp", outside);
  await lab.open(`file://${outside}/slides.html`);
  await walk(lab, page);
});

test("Slidev", async ({ lab, page, outside }) => {
  build("slidev", outside);
  const site = await serve(`${outside}/dist`);
  // A headless browser refuses Slidev this, which would count as an uncaught error.
  await page.addInitScript(() => delete Navigator.prototype.wakeLock);
  await page.goto(`${site.url}index.html`);
  await walk(lab, page);
  site.close();
});
