// Links, reloads, and the files that open again.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { extractText } from "unpdf";
import { expect, NASTY, PAGE, test } from "./lab";

const openScript = (lab, script) => lab.open(`${PAGE}#script=${encodeURIComponent(script)}&paused`);
const ESCAPES = { z: "z0", "+": "z1", "/": "z2", "=": "" };
const linkTo = (bytes) =>
  `${PAGE}#run=1.${deflateSync(bytes)
    .toString("base64")
    .replace(/[z+/=]/g, (it) => ESCAPES[it])}z3`;

async function texts(lab, item) {
  await lab.press("Share");
  await lab.press(item);
  const boxes = lab.page.getByRole("dialog").getByRole("textbox");
  await expect(boxes.first()).toBeVisible();
  return boxes.evaluateAll((all) => all.map((box) => box.value));
}

async function seen(lab) {
  await expect(lab.caption).not.toBeEmpty();
  return [
    await lab.view(),
    await lab.script(),
    await lab.page.evaluate(() => [lab.step, lab.speed, lab.playing]),
  ];
}

test("a link restores the moment, what lies ahead of it and how it is shown", async ({
  lab,
  page,
}) => {
  await openScript(lab, "run until leader\npropose leader set x 1\nrun 2s");
  const end = await lab.view();
  await page.getByRole("slider").click();
  await page.getByLabel("Speed").selectOption({ label: "10× slower" });
  await lab.press("Stores");
  const before = await seen(lab);
  const [link] = await texts(lab, "Link to this moment");
  await expect(page.getByRole("dialog")).toContainText("opens only where");
  await expect(page.getByRole("button", { name: "Save an HTML file" })).toBeVisible();
  await page.goto("about:blank");
  await lab.open(link);
  expect(await seen(lab)).toEqual(before);
  await expect(page.getByRole("button", { name: "Stores", pressed: true })).toBeVisible();
  await page.getByRole("slider").press("End");
  expect(await lab.view()).toEqual(end);
});

test("a reload loses nothing, and the address follows the lesson and the detour", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#lesson=replication&step=4&paused`);
  await page.keyboard.press("PageUp");
  await expect(page).toHaveURL(/#lesson=replication&step=3&paused$/);
  const caption = await lab.caption.textContent();
  await lab.click("S1");
  await lab.press("Submit");
  await lab.press("Pause");
  const before = await seen(lab);
  await page.reload();
  await lab.ready();
  expect(await seen(lab)).toEqual(before);
  await expect(page.locator(".waiting")).toContainText("set x 1");

  await lab.press("Logs");
  await lab.click("S2");
  const after = await seen(lab);
  const other = await page.context().newPage();
  await expect(async () => {
    await other.goto(page.url());
    await other.locator("raft-lab").evaluate((lab) => lab.ready);
    expect(await other.locator("raft-lab").evaluate((lab) => lab.simulation.view())).toEqual(
      after[0],
    );
  }).toPass();
  await other.getByRole("button", { name: "Resume lesson" }).click();
  await expect(other.locator(".caption .text")).toHaveText(caption);
});

test("a reload of the untouched sandbox goes on with the same run", async ({ lab, page }) => {
  await lab.open();
  const [script, { time }] = [await lab.script(), await lab.view()];
  await page.reload();
  await lab.ready();
  expect(await lab.script()).toContain(script.match(/seed \d+\n/)[0]);
  await lab.until((view, time) => view.time > time, time);
});

test("a bad link says so, and offers a fresh start or the last run", async ({ lab, page }) => {
  await openScript(lab, "servers 3\nrun 1s");
  const [link] = await texts(lab, "Link to this moment");
  const flipped = link.slice(0, -20) + (link.at(-20) === "A" ? "B" : "A") + link.slice(-19);
  await lab.press("Close");
  for (const [bad, said] of [
    [link.slice(0, -3), "damaged or cut off"],
    [link.replace("run=1.", "run=2."), "format 2"],
    [flipped, "damaged or cut off"],
    [linkTo(Buffer.alloc(300e6, "\n")), "larger than"],
    [`${PAGE}#run=`, "damaged or cut off"],
    [linkTo("format 9\n@at 0 0 0\n@step 0"), "format 9"],
    [linkTo("run 1s\n@at 7 7 7\n@step 0"), "damaged or cut off"],
  ]) {
    await page.goto(bad);
    await expect(page.locator(".failure")).toContainText(said);
  }
  await lab.press("Back to the last run");
  expect((await lab.view()).time).toBe(1000);
  await page.goto("about:blank");
  await lab.open(link.slice(0, -30));
  await lab.press("Start afresh");
  await expect(lab.caption).toContainText("Click any server");
});

test("the HTML file and the snippets hold the run, and its text stays text", async ({
  lab,
  page,
}) => {
  const check = async (scope = page) => {
    await expect(scope.locator(".caption .text")).toHaveText(NASTY);
    await expect(scope.locator(".name")).toHaveText(NASTY);
    await expect(scope.locator("img")).toHaveCount(0);
  };
  await openScript(lab, `title ${NASTY}\nservers 3\nsay ${NASTY}\ntimeout S1\nsay Two\nsettle`);
  await page.keyboard.press("Shift+ArrowRight");
  const before = await seen(lab);
  const item = "HTML file that opens at this moment";
  await lab.open(pathToFileURL(await lab.save(item)).href);
  // Saved again from the saved page.
  await lab.open(pathToFileURL(await lab.save(item, "again")).href);
  expect(await seen(lab)).toEqual(before);
  await check();
  await expect(page).toHaveTitle(NASTY);

  const [element, frame] = await texts(lab, "Embed in slides or a page");
  const [script] = await Promise.all([page.waitForEvent("download"), lab.press("Save raftlab.js")]);
  await script.saveAs(`${lab.folder}/raftlab.js`);
  await lab.open(lab.write(element.replace("<raft-lab", "<raft-lab paused")));
  await check();
  await page.goto(lab.write(frame));
  await check(page.frameLocator("iframe"));
});

test("a lesson's link and file open at its start, unless the moment is asked for", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#lesson=split-vote&paused`);
  const start = await seen(lab);
  await page.evaluate(() => Object.assign(lab, { step: 4 }).pause());
  const moment = await seen(lab);
  const file = pathToFileURL(await lab.save("HTML file with this run")).href;
  const [fromStart] = await texts(lab, "Link to this lesson, from its start");
  await lab.press("Close");
  const [fromHere] = await texts(lab, "Link to this moment");
  for (const [address, expected] of [
    [file, start],
    [fromHere, moment],
    [fromStart, start],
  ]) {
    await lab.open(address);
    await expect.poll(() => seen(lab)).toEqual(expected);
  }
});

test("the handout has a page for each step, with its text, and leaves the run alone", async ({
  lab,
  page,
}) => {
  // More characters than one of its fonts holds.
  const chinese = (from) =>
    String.fromCodePoint(...Array.from({ length: 130 }, (_, at) => from + at));
  const captions = [`${NASTY} (\\) Příliš 🚣`, chinese(0x4e00), chinese(0x5e00)];
  const steps = captions.map((caption) => `say ${caption}\ntimeout S1`).join("\n");
  await lab.host(`<raft-lab paused lang="zh" step="2"></raft-lab>`);
  await page.evaluate((script) => lab.setAttribute("script", script), `title Größe\n${steps}`);
  await expect(page.locator(".count")).toHaveText("2 / 3");
  const before = await seen(lab);
  const saved = page.waitForEvent("download");
  await page.locator(".menus .icon").first().click();
  await lab.press("PDF 讲义");
  expect((await saved).suggestedFilename()).toBe("größe.pdf");
  const { text } = await extractText(new Uint8Array(readFileSync(await (await saved).path())));
  const joined = (words) => words.replace(/\s/g, "");
  expect(text).toHaveLength(3);
  for (const [at, caption] of captions.entries())
    expect(joined(text[at])).toContain(joined(caption));
  expect(text[0]).toContain("候选");
  expect(await seen(lab)).toEqual(before);
});

test("the snippet of a built-in lesson just names it", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=split-vote&step=3&paused`);
  const [element, frame] = await texts(lab, "Embed in slides or a page");
  expect(element).toBe(
    '<script src="raftlab.js"></script>\n<raft-lab lesson="split-vote"></raft-lab>',
  );
  expect(frame).toContain('raftlab.html#lesson=split-vote&embed"');
  await expect(page.getByRole("dialog")).toContainText("A clicker does not walk");
  await page.getByLabel("Start at step 3").check();
  await expect(page.getByRole("dialog").getByRole("textbox").first()).toHaveValue(/step="3"/);
});

test("a saved script opens by menu or by dropping it; a bad one loses nothing", async ({
  lab,
  page,
}) => {
  await openScript(lab, "servers 4\nrun 700ms\ncrash leader");
  const [before, file] = [await lab.view(), await lab.save("Save the script")];
  const drop = (text) => lab.drop(text, "<b>.raft");
  await drop("servers 2");
  await lab.until((view) => view.servers.length === 2);
  await lab.press("Share");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    lab.press("Open a script or a trace…"),
  ]);
  await chooser.setFiles(file);
  await expect.poll(() => lab.view()).toEqual(before);
  await drop(`${readFileSync(file)}crahs S1`);
  await expect(page.getByRole("dialog")).toContainText(/<b>\.raft.*Line 5, column 1/);
  expect(await lab.view()).toEqual(before);
});
