// The Quarto example, which is the recipe in docs/lecturers.md.

import { cpSync, readFileSync } from "node:fs";
import { extractText } from "unpdf";
import { expect, ROOT } from "../browser/lab";
import { openDeck, place } from "../browser/lecture";
import { sh, test } from "./shell";

const STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** Quarto from conda-forge finds its own tools only inside its environment. */
const environment = process.env.RAFTLAB_QUARTO_ENV;
const QUARTO = environment ? `micromamba run --prefix "${environment}" quarto` : "quarto";

test("the manual's recipe is the example", () => {
  const manual = readFileSync(`${ROOT}docs/lecturers.md`, "utf8");
  const example = readFileSync(`${ROOT}examples/quarto/slides.qmd`, "utf8");
  expect(manual).toContain(example.replaceAll("lib/", ""));
});

test("the clicker walks the steps, a reload keeps one, and print has them all", async ({
  page,
  outside,
}) => {
  cpSync(`${ROOT}examples/quarto`, outside, { recursive: true });
  sh(`${QUARTO} render slides.qmd`, outside);
  const url = `file://${outside}/slides.html`;
  await openDeck(page, url);
  for (const step of STEPS) {
    const before = page.url();
    await page.keyboard.press("PageDown");
    expect(await place(page)).toBe(`1:${step}`);
    await expect.poll(() => page.url()).not.toBe(before);
    if (step !== 4) continue;
    await page.reload();
    await expect(page.locator(".count")).toHaveText("4 / 9");
    await expect(page.locator("raft-lab")).toBeInViewport({ ratio: 1 });
    await page.screenshot({ path: test.info().outputPath("slide.png") });
  }
  await page.keyboard.press("PageDown");
  expect(await place(page)).toBe("2:0");
  await page.keyboard.press("PageUp");
  expect(await place(page)).toBe("1:9");

  await page.goto(`${url}?print-pdf`);
  await expect(page.locator(".pdf-page .count")).toHaveText(STEPS.map((step) => `${step} / 9`));
  const path = test.info().outputPath("slides.pdf");
  const pdf = await page.pdf({ path, preferCSSPageSize: true });
  const { text } = await extractText(new Uint8Array(pdf));
  const captions = await page.locator(".pdf-page .caption .text").allTextContents();
  const letters = (words) => words.normalize("NFKC").replace(/\W/g, "");
  expect(new Set(captions).size).toBe(STEPS.length);
  for (const step of STEPS) expect(letters(text[step])).toContain(letters(captions[step - 1]));
});
