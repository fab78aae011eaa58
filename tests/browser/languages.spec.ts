import { readFileSync } from "node:fs";
import { expect, PAGE, test } from "./lab";

test.describe("in a Czech browser", () => {
  test.use({ locale: "cs-CZ" });

  test("the page follows the browser, unless the link says otherwise", async ({ lab, page }) => {
    await lab.open(`${PAGE}#lesson=election&paused`);
    await expect(page.locator(".title")).toHaveText("Volba lídra");
    await lab.open(`${PAGE}#lesson=election&paused&lang=zh-CN`);
    await expect(page.locator(".title")).toHaveText("选举领导者");
    await expect(page.locator("html")).toHaveAttribute("lang", "zh-Hans");
  });

  test("an element follows the page around it", async ({ lab, page }) => {
    await lab.host('<div lang="de-AT"><raft-lab paused>run 1500ms</raft-lab></div>');
    await expect(page.locator(".clock")).toHaveText("1.500 ms");
    await lab.host('<div lang="fi"><raft-lab paused>run 1500ms</raft-lab></div>');
    await expect(page.locator(".clock")).toHaveText("1,500 ms");
  });
});

test("the language changes in the middle of a lesson, and goes into the link", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#lesson=split-vote&step=3&paused`);
  const before = await lab.view();
  await lab.press("Theme and language");
  await lab.press("Deutsch");
  await expect(lab.caption).toContainText("S2 hört zuerst S1");
  expect(await lab.view()).toEqual(before);
  await expect(page).toHaveURL(/lesson=split-vote&step=3&lang=de/);
  await lab.click("S2");
  await expect(lab.caption).toContainText("S2 ist ausgefallen");
});

test("errors and plurals are translated, and a caption of one's own is not", async ({
  lab,
  page,
}) => {
  await lab.host('<raft-lab lang="cs">crash S9</raft-lab>');
  await expect(page.locator(".failure")).toContainText("Řádek 1, sloupec 7: S9 neexistuje.");
  for (const [servers, words] of [
    [5, "má 3 hlasy z 5"],
    [13, "má 7 hlasů ze 13"],
  ]) {
    const script = `servers ${servers}\ntimeout S1\nrun until leader`;
    await lab.host(`<raft-lab lang="cs" paused>${script}</raft-lab>`);
    await expect(lab.caption).toContainText(words);
  }
  await lab.host('<raft-lab lang="cs" paused>say My own words.</raft-lab>');
  await expect(lab.caption).toHaveText("My own words.");
});

test("a bad value in the address is told in the address's language", async ({ lab, page }) => {
  for (const [bad, told] of [
    ["step=abc", "Nummer eines Schritts, nicht „abc“"],
    ["speed=500", "von 0.001 bis 100, nicht „500“"],
    ["theme=lila", "„lila“"],
  ]) {
    await page.goto("about:blank");
    await lab.open(`${PAGE}#lesson=election&lang=de&${bad}`);
    await expect(page.locator(".warning")).toContainText(told);
  }
});

test("a German CSV has semicolons and decimal commas", async ({ lab, page }) => {
  await lab.paused("servers 3\nlatency 10.5ms\ntimeout S1\nrun 30ms");
  await lab.more("Events");
  await page.locator("raft-lab").evaluate((element) => element.setAttribute("lang", "de"));
  const saved = page.waitForEvent("download");
  await lab.press("Teilen");
  await lab.press("CSV der Ereignisse");
  const csv = readFileSync(await (await saved).path(), "utf8");
  expect(csv).toContain('position;ms;"S1";"S2";"S3";"Netz');
  expect(csv).toContain('\r\n2;10,5;;"');
});

test("a link's language holds from the start, also for a failure", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lang=de&lesson=nope`);
  await expect(page.locator(".failure p")).toContainText("Lektion");
});

test("a long title is set smaller, and is not cut short", async ({ lab, page }) => {
  // A rule is off in this step, so a warning takes much of the header.
  for (const language of ["en", "de", "cs"]) {
    await lab.open(`${PAGE}#lesson=why-two-phases&step=9&paused&lang=${language}`);
    await expect(page.locator(".altered")).toBeVisible();
    const title = page.locator(".title span");
    await expect.poll(() => title.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  }
});
