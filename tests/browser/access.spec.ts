// The presenter's keys, themes, screen readers and reduced motion.

import axe from "axe-core";
import { expect, PAGE, ROOT, test } from "./lab";

async function audit(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ iframes: false }));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((it) => it.target)}`)).toEqual([]);
}

test("a presenter needs only the keyboard", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=replication&step=3&paused`);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("f");
  await page.waitForFunction(() => document.fullscreenElement === lab);
  await press("PageDown", "PageDown", "PageUp", ".");
  expect(await page.evaluate(() => [lab.step, lab.playing])).toEqual([4, false]);
  await press("Shift+ArrowLeft", "2", "3", "3", "s", "c");
  await page.keyboard.type("set f 1\n");
  await press("Escape", "l");
  expect(await lab.script()).toMatch(
    /crash S2\ncrash S3\nrestart S3\nsubmit C1 set x 1 via S1\nsubmit C1 set f 1\ncrash \w+\n$/,
  );
  await press("Space");
  expect(await page.evaluate(() => lab.playing)).toBe(true);
  await press("r", "?");
  await expect(page.getByRole("dialog")).toContainText("Kill or revive");
  await press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.locator(".count")).toContainText("4 /");
});

test("the theme follows the system until one is chosen", async ({ lab, page }) => {
  await lab.open(`${PAGE}#paused`);
  const paper = () =>
    page.locator("canvas").evaluate((it) => it.getContext("2d").getImageData(1, 1, 1, 1).data[0]);
  for (const [colorScheme, contrast, red] of [
    ["dark", "no-preference", 0x14],
    ["dark", "more", 0],
    ["light", "more", 0xff],
    ["light", "no-preference", 0xfb],
  ]) {
    await page.emulateMedia({ colorScheme, contrast });
    await expect.poll(paper).toBe(red);
  }
  await lab.press("Theme and language");
  await lab.press("Dark");
  await expect.poll(paper).toBe(0x14);
  await expect(page).toHaveURL(/theme=dark/);
});

test("axe-core finds nothing in any theme, panel, menu or dialog", async ({ lab, page }) => {
  for (const theme of ["high-contrast-dark", "high-contrast", "dark", "light"]) {
    await lab.open(`${PAGE}#lesson=log-repair&step=3&paused&theme=${theme}`);
    await audit(page);
  }
  await expect(page.locator(".tab")).not.toHaveCount(0);
  for (const tab of await page.locator(".tab").all()) {
    await tab.click();
    await audit(page);
  }
  for (const name of ["Share", "Embed in slides or a page"]) {
    await lab.press(name);
    await audit(page);
  }
  await lab.open(`${PAGE}#run=1.x`);
  await audit(page);
  await lab.open(`file://${ROOT}examples/course/index.html`);
  await audit(page);
});

test("the keyboard opens a dialog, stays out of what lies under it, and comes back", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#paused`);
  const share = page.getByRole("button", { name: "Share" });
  await share.focus();
  for (const key of ["Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("dialog")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Close" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(share).toBeFocused();
});

test("a screen reader gets the cluster as a table, and few captions", async ({ lab, page }) => {
  await page.clock.install();
  await lab.paused("servers 3\ntimeout S2\nsettle\npropose S2 set x 1\nsettle");
  await expect(
    page.getByRole("row", { name: "S2 leader 1 S2 1 1 (term 1): set x 1 x = 1" }),
  ).toHaveCount(1);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.evaluate(() => {
    window.changes = { "[aria-live]": 0, ".caption .text": 0 };
    for (const part of Object.keys(changes)) {
      new MutationObserver(() => changes[part]++).observe(lab.shadowRoot.querySelector(part), {
        childList: true,
      });
    }
    lab.simulation.inject("election-timeout 20..25ms\ncrash S2");
    lab.speed = 0.2;
    lab.play();
  });
  await page.clock.runFor(7000);
  const changes = await page.evaluate(() => changes);
  expect(changes[".caption .text"]).toBeGreaterThan(8);
  expect([1, 2]).toContain(changes["[aria-live]"]);
});

test("with reduced motion nothing moves until Play is pressed", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open(`${PAGE}#lesson=election`);
  for (let step = 1; step < 4; step++) await page.keyboard.press("PageDown");
  expect(await page.evaluate(() => [lab.step, lab.playing, lab.simulation.view().leader])).toEqual([
    4,
    false,
    "S3",
  ]);
  await lab.click("S3");
  expect(await page.evaluate(() => lab.playing)).toBe(false);
  await lab.press("Play");
  await lab.until((view) => view.time > 60);
});

test("axe-core finds nothing in a question, the editor or the election lab", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#lesson=log-repair&step=6&paused&editor`);
  await lab.press("Set up logs");
  await lab.press("1 1 1 4 4");
  await expect(lab.caption).toContainText("strikes out");
  await audit(page);
  await lab.press("Try again");
  await expect(page.locator(".choices [aria-invalid]")).toHaveText("1 1 1 4 4");
  await audit(page);
  await lab.open(`${PAGE}#paused&panel=elections&theme=dark`);
  await expect(page.locator(".plots")).toBeVisible();
  await audit(page);
});
