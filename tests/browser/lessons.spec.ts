import { expect, PAGE, test } from "./lab";

test("every lesson is in the menu, and steps forwards and back", async ({ lab, page }) => {
  await lab.open();
  const lessons = await page.evaluate(() => Raftlab.lessons);
  expect(lessons.map(({ id }) => id)).toEqual(
    expect.arrayContaining(["election", "split-vote", "replication", "log-repair", "figure-8"]),
  );
  for (const { title } of lessons) {
    await page.locator(".title").click();
    await lab.press(title);
    await expect(page.locator(".title")).toHaveText(title);
    const first = await lab.caption.textContent();
    const walked = await page.evaluate(() => {
      const steps = [];
      for (const move of ["next", "previous"]) {
        for (let count = 0; count < lab.steps; count++) {
          lab[move]();
          steps.push(lab.step);
        }
      }
      return [lab.steps, steps[0], Math.max(...steps), steps.at(-1)];
    });
    expect(walked).toEqual([walked[0], 2, walked[0], 1]);
    await expect(lab.caption).toHaveText(first);
  }
});

test("a step plays to its end and waits", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=split-vote&step=3&paused`);
  await lab.press("Next step");
  await expect(page.locator(".count")).toHaveText("4 / 9");
  await lab.rest();
  expect((await lab.view()).servers.map(({ votes }) => votes.length)).toEqual([2, 0, 2, 0]);
});

test("a click in a lesson is a detour, and Resume drops it", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=replication&step=4&paused`);
  const [before, caption] = [await lab.view(), await lab.caption.textContent()];
  await lab.click("S1");
  await expect(lab.caption).toContainText("The leader S1 is down");
  expect(await page.evaluate(() => [lab.step, lab.steps])).toEqual([4, 13]);
  await lab.press("Resume lesson");
  await expect(lab.caption).toHaveText(caption);
  expect(await lab.view()).toEqual(before);
});

test("an inline script is a lesson, and its text stays text", async ({ lab, page }) => {
  await lab.host(`<raft-lab paused lang="de" theme="dark">
    servers 3
    say S1 &lt;b>times&lt;/b> out first.
    timeout S1
    settle
  </raft-lab>`);
  await expect(lab.caption).toHaveText("S1 <b>times</b> out first.");
  await page.evaluate(() => lab.play());
  await lab.rest();
  expect((await lab.view()).leader).toBe("S1");
});

test("a bad script or lesson id is explained in the element's box", async ({ lab, page }) => {
  await lab.paused("servers 3\ncrash S4");
  await expect(page.locator(".failure")).toContainText("Line 2, column 7: There is no S4");
  await lab.host('<raft-lab lesson="nope"></raft-lab>');
  await expect(page.locator(".failure")).toContainText("no lesson “nope”");
});

test("a typed address that names no panel leaves the lesson's own", async ({ lab, page }) => {
  const shown = page.locator(".tabs .more");
  await lab.open(`${PAGE}#lesson=timing&step=1&paused&panel=messages`);
  await page.evaluate(() => {
    location.hash = "lesson=timing&step=2&paused";
  });
  await expect.poll(() => page.evaluate(() => lab.step)).toBe(2);
  await expect(shown).toContainText("Messages");
});
