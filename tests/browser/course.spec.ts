import { expect, PAGE, test } from "./lab";

const QUESTION = `servers 3
say S1 and S3 stand.
timeout S1
timeout S3
ask leader
say S2 hears S3 first.
deliver S3 -> S2
settle`;

test("a wrong answer gets its reason, and a click on the winner plays on", async ({
  lab,
  page,
}) => {
  await lab.paused(QUESTION);
  await lab.press("Next step");
  await expect(lab.caption).toHaveText("Who will lead?");
  await lab.press("S1");
  await expect(lab.caption).toContainText("Not so. Looking ahead: S1 hears from S3, which has won");
  await lab.click("S3");
  await expect(lab.caption).toHaveText("S2 hears S3 first.");
  await expect(page.locator(".revealed")).toHaveText("AnswerS3");
  await lab.rest();
  expect((await lab.view()).leader).toBe("S3");
});

test("for a presenter a click kills, and the clicker reveals", async ({ lab, page }) => {
  await lab.host(`<raft-lab stepwise paused step="2">${QUESTION}</raft-lab>`);
  await lab.click("S2");
  expect((await lab.server("S2")).up).toBe(false);
  await page.evaluate(() => lab.next());
  await expect(page.locator(".revealed")).toHaveText("AnswerS3");
});

test("a finished lesson offers the next, and stays ticked", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=majorities&step=99&paused`);
  await lab.press("Next lesson");
  await expect(page.locator(".title")).toHaveText("Electing a leader");
  await page.reload();
  await page.locator(".title").click();
  await expect(page.locator("[data-done]")).toHaveText(["Why a majority"]);
  await expect(page.locator("[data-first]").first()).toHaveText("One log, many copies");
});

test("practice depends on its seed alone, and every question can be answered", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#practice=0`);
  const [scripts, answers] = [[], new Set()];
  for (let seed = 0; seed < 24; seed++) {
    await expect.poll(() => lab.script()).toContain(`\nseed ${seed}\n`);
    await expect(lab.caption).toContainText("?");
    scripts.push(await lab.script());
    expect(await page.locator(".choices button").count()).toBeGreaterThan(1);
    await page.evaluate(() => [lab.next(), lab.next()]);
    answers.add(await page.locator(".revealed b").textContent());
    await lab.press("Another question");
  }
  expect(new Set(scripts.map((script) => script.replace(/seed.*/, ""))).size).toBe(24);
  expect([...answers]).toEqual(expect.arrayContaining(["Yes", "No"]));
  await lab.host('<raft-lab practice="7"></raft-lab>');
  await expect.poll(() => lab.script()).toBe(scripts[7]);
});

test("a challenge is judged as it is played", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=two-leaders&speed=1`);
  await lab.press("Network");
  await lab.press("Partition");
  await lab.press("Start again");
  await page.evaluate(() => lab.simulation.inject("partition S1"));
  await lab.click("S2", { button: "right" });
  await lab.choose("Time out");
  await page.evaluate(() => lab.play());
  await expect(lab.caption).toContainText("Solved. The two lead different terms");
  expect((await lab.view()).servers.filter(({ role }) => role === "leader")).toHaveLength(2);
});

test("the election lab fills its plots, and plays the slowest election", async ({ lab, page }) => {
  await lab.open(`${PAGE}#panel=elections&paused`);
  await page.getByRole("slider", { name: "Servers: 5" }).fill("3");
  await expect(page.locator(".progress")).toContainText("20,000 elections", { timeout: 100_000 });
  const text = await page.locator(".plots").textContent();
  const [measured, formula] = [/votes: ([\d.]+)/, /Formula: ([\d.]+)/].map(
    (it) => +text.match(it)[1],
  );
  expect(formula).toBe(36);
  expect(Math.abs(measured - formula)).toBeLessThan(1.5);

  const tail = page.locator(".plot button:enabled").last();
  const [from, to] = (await tail.getAttribute("title"))
    .replaceAll(",", "")
    .match(/\d+/g)
    .map(Number);
  const before = await lab.view();
  await tail.click();
  const end = await page.evaluate(() => {
    for (let events = 0; !lab.simulation.view().leader; events++) {
      if (events === 50_000) throw new Error("Nobody wins the election.");
      lab.simulation.step();
    }
    return lab.simulation.view().time;
  });
  expect(end).toBeGreaterThanOrEqual(from);
  expect(end).toBeLessThan(to);
  await lab.press("← Back to the earlier run");
  expect(await lab.view()).toEqual(before);

  await page.getByRole("slider", { name: "Jitter" }).fill("5");
  await expect(page.locator(".plots")).toContainText("does not apply");
  await page.getByRole("slider", { name: "Latency" }).fill("150");
  await expect(page.locator(".progress")).toContainText("nobody can be counted on");
  await page.getByRole("slider", { name: "Servers down" }).fill("2");
  await expect(page.locator(".progress")).toContainText("Nobody can win: 1 of 3 servers runs");
});

test("a question on the last step tells a right choice", async ({ lab, page }) => {
  await lab.paused("servers 3\nask leader\ntimeout S1\nsettle");
  await page.locator(".choices").getByRole("button", { name: "S1" }).click();
  await expect(page.locator(".revealed")).toContainText("Right");
});
