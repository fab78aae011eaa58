// Why?, the Messages, Events and Rules panels, broken rules, side by side, and the hunt.

import { readFileSync } from "node:fs";
import { expect, NASTY, test } from "./lab";

const LED = "servers 3\ntimeout S1\nsettle\n";

/** Moves along a line of the canvas until the tooltip says what is under the pointer, and clicks. */
async function clickWhere(page, hint, [x, y], [dx, dy]) {
  for (let step = 0; step < 60; step++) {
    await page.mouse.move(x + dx * step, y + dy * step);
    if (hint.test(await page.locator("canvas").getAttribute("title"))) {
      return page.mouse.click(x + dx * step, y + dy * step);
    }
  }
  throw new Error(`Nothing says ${hint}.`);
}

test("a click on an entry says why it is not committed, and leads back to its cause", async ({
  lab,
  page,
}) => {
  await lab.paused(`${LED}partition S1\npropose S1 set x 1\nrun 60ms`);
  const end = (await lab.view()).position;
  await clickWhere(page, /ask why/, [670, 100], [0, 8]);
  const answer = page.locator(".reason");
  await expect(answer).toContainText("entry 1 is on S1: 1 of the 2 servers that it needs");
  await expect(answer).toContainText("More than S1 knows: S1 is out of touch with S2 S3.");
  await lab.press("S1 appends entry 1");
  await expect(lab.caption).toContainText("S1 appends “set x 1” as entry 1");
  await expect(answer).toContainText("1 of the 2");
  await lab.press("← Back to the question");
  expect((await lab.view()).position).toBe(end);
});

test("a click on a refusal gives its reason", async ({ lab, page }) => {
  await lab.paused("servers 2\nstate S2 log 1\ntimeout S1\ndeliver S1 -> S2");
  await lab.click("#2");
  await expect(page.locator(".reason")).toContainText(
    "its own log reaches index 1, and S1’s only 0",
  );
});

for (const panel of ["Messages", "Events"]) {
  test(`a click in ${panel} seeks, and it exports as SVG`, async ({ lab, page }) => {
    await lab.paused(
      `${LED}submit C1 set "${NASTY.replaceAll('"', "").replaceAll("<", "&lt;")}" 1 via S1\nsettle`,
    );
    await lab.more(panel);
    const svg = readFileSync(await lab.save(`SVG of the ${panel.toLowerCase()}`), "utf8");
    const words = await page.evaluate((svg) => {
      const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
      return [...picture.querySelectorAll("text, parsererror")].map((it) => it.textContent);
    }, svg);
    expect(words).toEqual(
      expect.arrayContaining(["S3", "C1", panel === "Events" ? "wins term 1" : "vote?"]),
    );
    expect(words.join()).toContain("</script>");

    const end = (await lab.view()).position;
    await clickWhere(page, /go to this moment/, [700, 200], [8, 0]);
    expect((await lab.view()).position).toBeLessThan(end);
  });
}

test("filters reach the CSV, in which a command is no formula", async ({ lab, page }) => {
  await lab.paused(`${LED}submit C1 set =1+1 @2 via S1\nsettle`);
  await lab.more("Events");
  await lab.press("Elections");
  await page.getByRole("combobox", { name: "Whose events to show" }).selectOption("C1");
  await expect(page.getByRole("button", { name: "Elections" })).toHaveAttribute(
    "aria-pressed",
    "false",
  );
  const rows = readFileSync(await lab.save("CSV of the events"), "utf8")
    .trim()
    .split("\r\n");
  expect(rows.slice(1).map((row) => row.replace(/^\d+/, ""))).toEqual([
    ',0,,,,"sends “set =1+1 @2”",',
    ',0,,,,"gets “ok”",',
  ]);
});

test("the Rules panel lights the rule and the transition that fired", async ({ lab, page }) => {
  await lab.paused("servers 3\ntimeout S1\ndeliver S1 -> S2\ndeliver S2 -> S1");
  await lab.more("Rules");
  await expect(page.locator(".figure g[aria-current]")).toHaveText("wins");
  await expect(page.locator(".figure p[aria-current]").first()).toHaveText(
    "S1 · candidateWith the votes of a majority, lead.",
  );
  const other = page.getByText("Refuse any request from an older term.");
  await expect(other).toBeHidden();
  await page.getByText("All rules").click();
  await expect(other).toBeVisible();
});

test("a rule switched off is plain to see, and its failure pauses the run", async ({
  lab,
  page,
}) => {
  await lab.paused("servers 3\ntimeout S1\ntimeout S3");
  await lab.more("Break a rule");
  await page.getByRole("checkbox", { name: "one-vote" }).uncheck();
  await expect(page.locator(".altered")).toHaveText("Not Raft: one-vote is off");
  await page.getByLabel("Speed").selectOption({ label: "10× slower" });
  await lab.press("Play");
  await expect(page.locator(".reason").first()).toContainText("have both won term 1");
  await expect(page.locator(".safety")).toHaveText("✕ election-safety");
  expect(await page.evaluate(() => lab.playing)).toBe(false);
  const { time } = await lab.view();
  await lab.press("Play");
  await lab.until((view, time) => view.time > time + 10, time);
});

test("a comparison marks where the sides part, and survives a link and an export", async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.press("Pause");
  await lab.more("Break a rule");
  await page.getByRole("combobox", { name: "The rule to compare" }).selectOption("pre-vote");
  await lab.press("Compare on and off");
  await expect(page.locator(".parted")).toBeHidden();
  await lab.click("S5");
  await page.evaluate(() => lab.simulation.advance(400));
  await expect(page.locator(".parted")).toBeVisible();
  const view = await lab.view();
  expect([view, view.comparison.right].map((side) => side.servers[4].up)).toEqual([false, false]);

  const svg = readFileSync(await lab.save("SVG of this moment"), "utf8");
  expect(svg).toMatch(/>With pre-vote<.*>Without pre-vote</s);
  await lab.press("Share");
  await lab.press("Link to this moment");
  const link = await page.getByRole("dialog").getByRole("textbox").inputValue();
  await page.goto("about:blank");
  await lab.open(link);
  expect(await lab.view()).toEqual(view);
});

test("the hunt can be cancelled, and plays what it finds as a lesson", async ({ lab, page }) => {
  await lab.paused(LED);
  const script = await lab.script();
  await lab.more("Break a rule");
  const leftOut = page.getByRole("combobox", { name: "Search without" });
  await expect(leftOut).toHaveValue("one-vote");
  await leftOut.selectOption("");
  await lab.press("Find a failure");
  await expect(page.getByRole("dialog")).toContainText(/[1-9]\d* schedules tried/);
  await lab.press("Cancel");
  expect(await lab.script()).toBe(script);

  await leftOut.selectOption("election-restriction");
  await lab.press("Find a failure");
  await expect(page.locator(".title")).toHaveText("Raft without election-restriction", {
    timeout: 30_000,
  });
  await page.evaluate(() => {
    lab.step = lab.steps;
  });
  await expect(lab.caption).toContainText("is broken");
  await lab.until((view) => view.violations.length > 0);
});
