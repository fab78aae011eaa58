import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { SCRIPT, textOf, typed } from "./editing";
import { expect, PAGE, test } from "./lab";

test("typing replays, clicks are written in, and undo takes them back", async ({ lab }) => {
  const area = await typed(lab);
  expect((await lab.view()).leader).toBe("S1");
  await lab.click("S2");
  await textOf(area).toBe(`${SCRIPT}crash S2\n`);
  await lab.press("Undo");
  await textOf(area).toBe(SCRIPT);
  expect((await lab.server("S2")).up).toBe(true);
  await area.press("Control+Shift+z");
  expect((await lab.server("S2")).up).toBe(false);
  // A click takes the focus from the text.
  await lab.click("S3");
  await textOf(area).toBe(`${SCRIPT}crash S2\ncrash S3\n`);
  await lab.page.keyboard.press("Control+z");
  await textOf(area).toBe(`${SCRIPT}crash S2\n`);
});

test("an error is marked at its line, and the last good run stays", async ({ lab, page }) => {
  const area = await typed(lab);
  await area.fill(`${SCRIPT}crash S7\n`);
  await expect(page.locator(".editor .problem")).toContainText("Line 5, column 7: There is no S7");
  await expect(page.locator(".code .bad")).toHaveText("crash S7");
  expect((await lab.view()).leader).toBe("S1");
});

test("a click sets a text with an error aside, and says so", async ({ lab, page }) => {
  const area = await typed(lab);
  await area.fill(`${SCRIPT}crash S7\n`);
  await expect(page.locator(".code .bad")).toHaveText("crash S7");
  await lab.click("S2");
  await expect(page.locator(".editor .problem")).toContainText("Undo brings it back");
  await lab.press("Undo");
  await textOf(area).toBe(`${SCRIPT}crash S7\n`);
});

test("captions turn a run into a lesson, and leave the run as it was", async ({ lab, page }) => {
  const area = await typed(lab);
  const end = await lab.view();
  for (const [position, words] of [
    [0, "It starts."],
    [3, "It goes on."],
  ]) {
    await page.evaluate((position) => lab.simulation.seek(position), position);
    await lab.press("Add a caption here");
    await page.keyboard.type(words);
    await expect(lab.caption).toHaveText(words);
  }
  await textOf(area).toMatch(
    /^# mine\nSERVERS 3\n\nsay It starts.\ntimeout S1 {2}# first\nrun [\d.]+ms\n\nsay It goes on.\nrun [\d.]+ms\n$/,
  );
  expect(await page.evaluate(() => lab.steps)).toBe(2);
  expect(await lab.view()).toEqual(end);
});

test("Play after a new caption goes on recording, so an election needs no typed line", async ({
  lab,
  page,
}) => {
  const area = await typed(lab, "servers 3\n");
  await page.evaluate(() => Object.assign(lab, { speed: 1 }) && 0);
  const record = async (words, isOver) => {
    await lab.press("Add a caption here");
    await page.keyboard.type(words);
    await lab.press("Play");
    await lab.until(isOver);
    await lab.press("Pause");
  };
  await record("One wins.", (view) => view.leader);
  const { leader } = await lab.view();
  await lab.click(leader);
  await record("Another wins.", (view) => view.leader);
  expect((await lab.view()).leader).not.toBe(leader);
  await textOf(area).toMatch(
    /^servers 3\n+say One wins.\nrun \S+\ncrash S\d\n+say Another wins.\nrun \S+\n$/,
  );

  // What was recorded last belongs to the lesson that is shared.
  const end = await lab.view();
  await lab.open(pathToFileURL(await lab.save("HTML file with this run")).href);
  expect(await page.evaluate(() => [lab.step, lab.steps, lab.simulation.view().time])).toEqual([
    1, 2, 0,
  ]);
  await page.getByRole("slider").press("End");
  expect(await lab.view()).toEqual(end);
});

test("cells set up logs, and an impossible set is explained", async ({ lab, page }) => {
  const area = await typed(lab, "servers 3\n");
  await lab.press("Set up logs");
  for (const name of ["S1, entry 2", "term 3", "S1, entry 3", "S2, entry 3"]) await lab.press(name);
  await textOf(area).toBe("servers 3\nstate S1 log 1 1 3\nstate S2 log 3 3 3\n");
  await expect(page.locator(".editor .problem")).toContainText("break Log Matching");
  for (const name of [
    "S2, entry 1, term 3",
    "term 1",
    "S2, entry 2",
    "commit",
    "S1, entry 2, term 1",
  ]) {
    await lab.press(name);
  }
  const { log, commitIndex } = await lab.server("S1");
  expect([log.map(({ term }) => term), commitIndex]).toEqual([[1, 1, 3], 2]);
});

test("cells set up a snapshot, a leader and acceptors", async ({ lab }) => {
  const area = await typed(lab, "servers 3\nstate S1 log 1 2 2\nstate S2 log 1 2\n");
  for (const name of ["Set up logs", "snapshot", "S1, entry 2, term 2", "S1, leader"])
    await lab.press(name);
  await textOf(area).toBe("servers 3\nstate S1 leader snapshot 2@2 log 2\nstate S2 log 1 2\n");
  await area.fill("protocol paxos\n");
  for (const name of ["Round 3", "S2, promised", "S3, accepted"]) await lab.press(name);
  await textOf(area).toBe("protocol paxos\nstate S2 promised 3.1\nstate S3 accepted 3.1 X\n");
});

test("a draft outlasts a reload and other lessons, even with an error", async ({ lab, page }) => {
  const area = await typed(lab);
  const draft = `title Mine\n${SCRIPT}crsh S1`;
  await area.fill(draft);
  await expect(page.locator(".code .bad")).toHaveText("crsh S1");
  await expect(page).toHaveURL(/run=/);
  await page.reload();
  await textOf(area).toBe(draft);

  await page.locator(".title").click();
  await lab.press("A split vote");
  await textOf(area).toMatch(/^title A split vote/);
  await area.pressSequentially("# edited");
  await lab.press("Drafts");
  await lab.press("Mine");
  await textOf(area).toBe(draft);
});

test("comments outlast opening, playing on, saving and a reload", async ({ lab, page }) => {
  const area = await typed(lab);
  await lab.drop(`${SCRIPT}# ask the room\n`.replaceAll("\n", "\r\n"), "notes.raft");
  await textOf(area).toBe(`${SCRIPT}# ask the room\n`);
  await page.evaluate(() => lab.simulation.inject("run 50ms\ncrash S2"));
  const grown = /# mine\nSERVERS 3\ntimeout S1 {2}# first\n.*# ask the room.*crash S2\n/s;
  await textOf(area).toMatch(grown);
  const saved = readFileSync(await lab.save("Save the script"), "utf8");
  expect(saved).toMatch(grown);
  const replayed = await page.evaluate(async (it) => (await Raftlab.simulate(it)).view(), saved);
  expect(replayed).toEqual(await lab.view());

  await page.evaluate(() => lab.play());
  await lab.until((view) => view.time > 155);
  await page.reload();
  await textOf(area).toMatch(grown);
});

test("a reload that began before the address changed loses nothing", async ({ lab, page }) => {
  const area = await typed(lab);
  await expect(page).toHaveURL(/run=/);
  const earlier = page.url();
  await lab.click("S2");
  await expect(page).not.toHaveURL(earlier);
  await page.addInitScript((address) => history.replaceState(null, "", address), earlier);
  await page.reload();
  await textOf(area).toBe(`${SCRIPT}crash S2\n`);
});

test("with no editor, a saved script keeps its comments too", async ({ lab, page }) => {
  await lab.open(`${PAGE}#paused&script=${encodeURIComponent(SCRIPT)}`);
  await lab.click("S2");
  await expect(page).toHaveURL(/run=/);
  await page.reload();
  await lab.ready();
  const saved = readFileSync(await lab.save("Save the script"), "utf8");
  expect(saved).toContain(`format 1\n${SCRIPT}crash S2\n`);
});

test("a text with an error is saved as it stands", async ({ lab, page }) => {
  const area = await typed(lab);
  await area.fill(`${SCRIPT}kil S2`);
  await expect(page.locator(".code .bad")).toHaveText("kil S2");
  expect(readFileSync(await lab.save("Save the script"), "utf8")).toBe(`${SCRIPT}kil S2`);
});

test("a draft in the stored format opens, with its error", async ({ lab, page }) => {
  await lab.open(`${PAGE}#editor&paused`);
  const draft = [`title Old\n${SCRIPT}kil S2`, `title Old\n${SCRIPT}`, "title Old\nservers 3\n"];
  await page.evaluate((it) => localStorage.setItem("raftlab-drafts", JSON.stringify([it])), draft);
  await lab.press("Drafts");
  await lab.press("Old");
  await expect(page.locator(".code .bad")).toHaveText("kil S2");
  await page.getByRole("textbox", { name: "Script" }).fill(SCRIPT);
  await lab.until((view) => view.servers.length === 3);
  const stored = await page.evaluate(() => JSON.parse(localStorage.getItem("raftlab-drafts")));
  expect(stored).toEqual([[SCRIPT, SCRIPT, "servers 3\ntimeout S1\nrun 100ms\n"]]);
});

test("the stage shows the caret's step, and the margin marks the run's line", async ({
  lab,
  page,
}) => {
  const area = await typed(lab, "servers 3\nsay One\ntimeout S1\n\nsay Two\ncrash S2");
  const current = page.locator(".cm-lineNumbers .current");
  await expect(lab.caption).toHaveText("Two");
  await expect(current).toHaveText("6");
  await expect(page.locator(".code .starts-step")).toHaveText(["say One", "say Two"]);
  await area.getByText("say One").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" more");
  await expect(lab.caption).toHaveText("One more");
  await expect(current).toHaveText("3");
});

test("typing goes on while a slow script is replayed", async ({ lab, page }) => {
  const area = await typed(lab);
  await page.keyboard.type("run 40000s");
  await expect(page.locator(".editor .problem")).toHaveText("Running the script");
  for (const _ of "0000s") await page.keyboard.press("Backspace");
  await page.keyboard.type("s");
  await lab.until((view) => view.time === 4100);
  await textOf(area).toBe(`${SCRIPT}run 4s`);
  await expect(page.locator(".editor .problem")).toBeHidden();
});
