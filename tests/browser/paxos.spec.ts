import { expect, test } from "./lab";

test("one picks Basic Paxos, then a server, and proposes a value", async ({ lab, page }) => {
  await lab.open();
  await lab.press("Settings");
  await lab.press("Basic Paxos");
  await expect(page.locator(".title")).toHaveText("Basic Paxos sandbox");
  await expect(page.getByRole("button", { name: "Stores" })).toBeHidden();
  await page.getByLabel("Back-off").fill("200");
  await lab.press("Apply");
  await page.getByLabel("proposer").selectOption("S3");
  await lab.box.fill('a "b" #c');
  await lab.press("Propose");
  await page.evaluate(() => Object.assign(lab, { speed: 1 }) && undefined);
  await lab.until((view) => view.servers.every(({ paxos }) => paxos.learned));
  expect((await lab.view()).chosen).toEqual(['a "b" #c']);
  expect((await lab.server("S1")).paxos.accepted).toBe("1.3");
  expect(await lab.script()).toContain("back-off 200ms");
});

test("a server that is down cannot propose, and the value stays in the box", async ({
  lab,
  page,
}) => {
  await lab.paused("protocol paxos\ncrash S1");
  await lab.box.fill("X");
  await lab.press("Propose");
  await expect(page.locator(".notice")).toContainText("S1 is down");
  await expect(lab.box).toHaveValue("X");
});

test("the page finds what a rule of Paxos was protecting", async ({ lab, page }) => {
  await lab.paused("protocol paxos");
  await lab.more("Break a rule");
  await expect(page.getByRole("checkbox")).toHaveCount(5);
  await page.getByRole("checkbox", { name: "adopt-value" }).click();
  await expect(page.locator(".altered")).toHaveText("Not Basic Paxos: adopt-value is off");
  await lab.press("Find a failure");
  await expect(page.locator(".title")).toHaveText("Basic Paxos without adopt-value", {
    timeout: 60_000,
  });
  await page.evaluate(() => {
    for (let step = 0; step <= lab.steps; step++) lab.next();
  });
  await expect(lab.caption).toContainText("Agreement is broken");
});

test("Multi-Paxos serves the command box, and its rules light up", async ({ lab, page }) => {
  await lab.paused("protocol multi-paxos\nservers 3\ntimeout S1\nsettle");
  await lab.box.fill("add n 2");
  await lab.press("Submit");
  await page.evaluate(() => lab.simulation.inject("settle C1 S1"));
  await lab.more("Rules");
  await expect(page.locator(".figure [aria-current]").first()).toContainText("Send only Accept");
  await page.evaluate(() => lab.simulation.inject("settle"));
  expect((await lab.view()).clients[0].result).toBe("2");
});

test("with no leader, the Rules panel has a proposer's rules", async ({ lab, page }) => {
  await lab.paused("protocol multi-paxos\nenable naive");
  await lab.more("Rules");
  await expect(page.locator(".figure dt")).toHaveText(["proposer", "acceptor"]);
});
