// Clients, snapshots, transfer and changes of members, by clicking.

import { expect, test } from "./lab";

const LED = "servers 3\ntimeout S1\nsettle\n";
const advance = (page, time) => page.evaluate((time) => lab.simulation.advance(time), time);

test("the command box sends through a client, and shows its answer", async ({ lab, page }) => {
  await lab.paused(LED);
  for (const [command, answer] of [
    ["add n 2", "2"],
    ["C2 get n", "2"],
    ["renew nothing", "no-lease"],
  ]) {
    await lab.box.fill(command);
    await lab.box.press("Enter");
    await expect(page.locator(".waiting")).toContainText("Waiting for the answer");
    await advance(page, 100);
    await expect(page.locator(".answer b")).toHaveText(`→ ${answer}`);
  }
  const { operations, linearizable } = await lab.view();
  expect([operations.map(({ client }) => client), linearizable]).toEqual([
    ["C1", "C2", "C1"],
    "yes",
  ]);
  await lab.click("C2");
  await expect(page.locator(".sheet dl")).toContainText("last answer2");
});

test("the inspector takes a snapshot and hands over", async ({ lab, page }) => {
  await lab.paused(`${LED}propose S1 set x 1\nrun 100ms`);
  await lab.click("S2", { button: "right" });
  await lab.choose("Inspect");
  await lab.press("Snapshot");
  await lab.press("Make it leader");
  await advance(page, 60);
  expect(await lab.server("S2")).toMatchObject({ role: "leader", snapshotIndex: 1 });
});

test("members are changed, and a second change is refused meanwhile", async ({ lab, page }) => {
  await lab.paused(LED);
  await lab.more("Members");
  for (const name of ["S1", "S4", "S5", "Change members"]) await lab.press(name);
  await expect(page.locator(".sheet")).toContainText("A change to S2 S3 S4 S5 is under way");
  for (const name of ["S2", "Change members"]) await lab.press(name);
  await expect(page.locator(".notice")).toContainText("Another change of members is under way");
  await advance(page, 1000);
  expect((await lab.server("S5")).members).toEqual(["S2", "S3", "S4", "S5"]);
  expect((await lab.view()).rules).toContain("abort-catch-up");
});

test("a tick in the settings is a script line", async ({ lab, page }) => {
  await lab.paused(LED);
  await lab.press("Settings");
  await page.getByRole("checkbox", { name: "pre-vote" }).check();
  expect(await lab.lastLine()).toBe("enable pre-vote");
});

test("the inspector shows a lease, slows a clock and wipes a disk", async ({ lab, page }) => {
  await lab.paused(`${LED}enable lease-read\npropose S1 set x 1\nsettle`);
  await lab.click("S1", { button: "right" });
  await lab.choose("Inspect");
  await expect(page.locator(".sheet dl")).toContainText(/lease for reads150\sms/);
  await lab.press("Slow its clock");
  await lab.press("Wipe disk");
  expect(await lab.server("S1")).toMatchObject({ up: false, clock: 0.1, term: 0, log: [] });
});

test("the inspector proposes in a round, but not in a used one", async ({ lab, page }) => {
  await lab.paused("protocol paxos\nstate S1 promised 3.5");
  await lab.click("S5", { button: "right" });
  await lab.choose("Inspect");
  const round = page.getByRole("textbox", { name: "Round" });
  await round.fill("3");
  await round.press("Enter");
  await expect(page.locator(".notice")).toContainText("has used round 3");
  await round.fill("7");
  await round.press("Enter");
  expect(await lab.script()).toContain("propose S5 X round 7");
});
