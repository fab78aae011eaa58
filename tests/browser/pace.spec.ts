// The guided pace in the page. The player's own tests judge its timing.

import { expect, PAGE, test } from "./lab";

const ELECTION = "latency 15..20ms\ntimer S3 60ms";

/** Stops the page's clock, and returns a function that lets presentation time pass. */
async function takeClock(page) {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  return (seconds) => page.clock.runFor(seconds * 1000);
}

test("the pace is guided unless a speed is set without one", async ({ lab, page }) => {
  const choice = page.getByLabel("Speed").locator("option:checked");
  const state = () => page.evaluate(() => [lab.pace, lab.speed]);
  await lab.paused("servers 3");
  await expect(choice).toHaveText("Guided");
  await expect(page.locator(".clock")).toBeEmpty();

  await page.evaluate(() => lab.setAttribute("speed", "0.02"));
  await expect(choice).toHaveText("50× slower");
  await page.evaluate(() => lab.setAttribute("pace", "guided"));
  await page.evaluate(() => Object.assign(lab, { speed: 0.1 }) && 0);
  expect(await state()).toEqual(["guided", 0.1]);
  await expect(page.evaluate(() => Object.assign(lab, { pace: "brisk" }))).rejects.toThrow("brisk");

  await lab.open(`${PAGE}#paused&speed=0.1`);
  expect(await state()).toEqual(["steady", 0.1]);
  await page.getByLabel("Speed").selectOption({ label: "50× slower" });
  await expect(page).toHaveURL(/pace=steady/);
  await page.getByLabel("Speed").selectOption({ label: "Guided" });
  expect(await state()).toEqual(["guided", 0.02]);
});

test("the clicker goes from key moment to key moment, and back", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open(`${PAGE}#paused&script=${encodeURIComponent(ELECTION)}`);
  await page.keyboard.press("PageDown");
  await expect(lab.caption).toContainText("S3’s timer ran out");
  await lab.press("Next key moment");
  await expect(lab.caption).toContainText("S1, S2, S4 and S5 vote for S3.");
  expect(await page.evaluate(() => lab.nextMoment() ?? lab.caption)).toContain("is the leader");
  expect(await page.evaluate(() => lab.previousMoment() ?? lab.caption)).toContain("vote for S3");
  await page.keyboard.press("PageUp");
  await expect(lab.caption).toContainText("S3’s timer ran out");
});

test("dead time hurries under a sign, and a timeout then holds", async ({ lab, page }) => {
  await lab.paused("timeout S1\nsettle");
  const pass = await takeClock(page);
  await lab.click("S1");
  await page.evaluate(() => lab.play());
  await pass(1);
  await expect(page.locator(".hurry")).toHaveText("Fast-forward");
  await pass(3);
  await expect(lab.caption).toContainText("ran out");
  const { time } = await lab.view();
  await pass(0.8);
  expect((await lab.view()).time).toBe(time);
  await expect(page.locator(".hurry")).toBeHidden();
});
