import { readdirSync, readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { expect, PAGE } from "../browser/lab";
import { copyLecture, giveLecture, openDeck } from "../browser/lecture";
import { followProof } from "../browser/tracing";
import { test as base } from "./shell";

const test = base.extend({
  firefox: async ({ outside }, use) => {
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: process.env.RAFTLAB_FIREFOX,
      defaultViewport: { width: 1024, height: 768 },
      extraPrefsFirefox: {
        // As in a user's Firefox; Puppeteer turns it off.
        "security.fileuri.strict_origin_policy": true,
        "browser.download.folderList": 2,
        "browser.download.dir": outside,
        "browser.download.always_ask_before_handling_new_types": false,
      },
    });
    const [page, problems] = [await browser.newPage(), []];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => /^http/.test(request.url()) && problems.push(request.url()));
    await use(page);
    await browser.close();
    expect(problems).toEqual([]);
  },
});

test("the example lecture is given by PageDown and mouse", async ({ firefox, outside }) => {
  await openDeck(firefox, copyLecture(outside));
  await giveLecture(firefox);
});

test("a run survives a reload, and is saved as a page and as a video that Chromium plays", async ({
  firefox,
  lab,
  page,
  outside,
}) => {
  const view = () =>
    firefox.evaluate(async () => {
      const lab = document.querySelector("raft-lab");
      await lab.ready;
      return lab.simulation.view();
    });
  const save = async (label, pattern) => {
    await firefox.click("raft-lab >>> .icon");
    await firefox.click(`raft-lab >>> ::-p-text(${label})`);
    const find = () =>
      readdirSync(outside).find(
        (name) => pattern.test(name) && readFileSync(`${outside}/${name}`).length,
      );
    await expect.poll(find, { timeout: 120_000 }).toBeDefined();
    return `file://${outside}/${find()}`;
  };
  await firefox.goto(`${PAGE}#script=${encodeURIComponent("timeout S1\nrun 30ms")}&paused`);
  await view();
  await firefox.keyboard.press("2");
  const before = await view();
  await firefox.reload();
  expect([await view(), before.servers[1].up]).toEqual([before, false]);

  await lab.open(await save("HTML file", /\.html$/));
  expect(await lab.view()).toEqual(before);
  await lab.host(`<video src="${await save("Video of", /\.(webm|mp4)$/)}" muted autoplay></video>`);
  await page.waitForFunction(() => document.querySelector("video").ended);
  expect(await page.locator("video").evaluate((it) => [it.videoWidth, it.duration > 5])).toEqual([
    1280,
    true,
  ]);
});

test("a dropped trace opens on its proof", async ({ firefox }) => {
  expect(await followProof(firefox)).toMatch(/^run.gz, line 7: .*VoteGranted/);
});
