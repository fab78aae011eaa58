// Strokes, menus and presets. Their geometry and their script lines have native tests.

import { expect, test } from "./lab";
import { copyLecture, openDeck } from "./lecture";

const LED = "timeout S1\nsettle\npropose S1 set x 1\nsettle";

async function between(lab, a, b) {
  const [from, to] = [await lab.center(a), await lab.center(b)];
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
}

/** A real finger, which the browser may take for a scroll. */
async function swipe(page, from, to, restMs = 0) {
  const browser = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  const at = (share) => ({
    x: from[0] + (to[0] - from[0]) * share,
    y: from[1] + (to[1] - from[1]) * share,
  });
  await touch("touchStart", at(0));
  await page.waitForTimeout(restMs);
  if (from !== to) for (const share of [0.25, 0.5, 0.75, 1]) await touch("touchMove", at(share));
  await touch("touchEnd");
}

test("the mouse draws a wall, heals it, cuts a link and opens menus", async ({ lab, page }) => {
  await lab.paused(LED);
  const { mouse } = page;
  await mouse.move(...(await between(lab, "S5", "S1")));
  await mouse.down();
  await mouse.move(...(await between(lab, "S2", "S3")), { steps: 2 });
  await expect(page.locator(".cue")).toHaveText("Cuts off S1, S2");
  await mouse.up();
  expect(await lab.lastLine()).toBe("partition S1 S2");
  await lab.click("wall");
  expect(await lab.lastLine()).toBe("heal");
  expect(await page.evaluate(() => lab.locate("wall"))).toBeNull();

  const [x, y] = await between(lab, "S1", "S3");
  await mouse.move(x, y);
  await expect(page.locator(".cue")).toHaveText("Click to cut S1 ↔ S3");
  await mouse.down();
  await mouse.move(x + 15, y);
  await mouse.up();
  await expect(page.locator(".notice")).toContainText("separates no servers");
  expect(await lab.lastLine()).toBe("heal");
  await mouse.click(x, y);
  await mouse.click(x, y);
  expect(await lab.script()).toContain("cut S1 <-> S3\nheal S1 <-> S3");

  await mouse.move(...(await lab.center("S2")));
  await lab.press("Actions for S2");
  const menu = await page.getByRole("menu").boundingBox();
  expect(menu.x + menu.width).toBeLessThan((await page.locator(".handle.log").boundingBox()).x);
  await lab.choose("Time out");
  expect(await lab.lastLine()).toBe("timeout S2");
  expect(await page.evaluate(() => lab.shadowRoot.activeElement)).toBeNull();

  await lab.press("Show me");
  await lab.press("A leader in the minority");
  await lab.until((view) => view.cuts.length === 12);
});

test("the keyboard isolates, heals, cuts and drops, and gets its focus back", async ({
  lab,
  page,
}) => {
  await lab.paused(`${LED}\nheartbeat S1`);
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  const s2 = page.getByRole("button", { name: /^S2:/ });
  await page.evaluate(() => {
    window.leaked = [];
    document.addEventListener("keydown", ({ key }) => leaked.push(key));
  });
  await s2.focus();
  await keys("m", "ArrowDown", "Escape");
  await expect(s2).toBeFocused();
  await keys("m", "ArrowDown", "Enter");
  expect(await lab.lastLine()).toBe("partition S2");
  await page.getByRole("button", { name: /^The wall/ }).press("Enter");
  await s2.focus();
  await keys("m", "End", "Enter");
  await page.getByRole("button", { name: "Actions for AppendEntries S1 → S4" }).press("Enter");
  await keys("Enter");
  expect(await lab.script()).toMatch(/heal\ncut S2 <-> S5\ndrop #\d+\n$/);
  expect(await page.evaluate(() => leaked)).toEqual([]);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("in a phone's page a finger draws, holds, and still scrolls", async ({ lab, page }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    await lab.host(`<raft-lab paused>\n${LED}\n</raft-lab><div style="height:200vh"></div>`);
    await swipe(page, await between(lab, "S5", "S1"), await between(lab, "S1", "S2"));
    expect(await lab.lastLine()).toBe("partition S1");
    const s1 = await lab.center("S1");
    await swipe(page, s1, s1, 650);
    await page.getByRole("menuitem", { name: "Submit here" }).tap();
    expect(await lab.lastLine()).toBe("submit C1 set x 1 via S1 only");
    const [x, y] = await between(lab, "S3", "S4");
    await swipe(page, [x, y], [x, y - 120]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect(await lab.lastLine()).toMatch(/^submit/);
  });

  test("on a scaled slide a stroke partitions, and does not swipe the deck", async ({
    lab,
    page,
  }) => {
    await page.setViewportSize({ width: 1024, height: 768 });
    await openDeck(page, `${copyLecture(lab.folder)}#/sandbox`);
    await page.locator("#sandbox raft-lab").evaluate(async (element) => {
      await element.ready;
      window.lab = element;
      lab.pause();
    });
    const slide = await page.evaluate(() => Reveal.getIndices().h);
    await swipe(page, await between(lab, "S2", "S3"), await between(lab, "S4", "S5"));
    expect(await lab.lastLine()).toBe("partition S3 S4");
    expect(await page.evaluate(() => Reveal.getIndices().h)).toBe(slide);
  });
});
