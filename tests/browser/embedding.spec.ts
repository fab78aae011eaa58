// <raft-lab> in other people's pages.

import { readFileSync } from "node:fs";
import { DIST, expect, ROOT, SCRIPT, serve, test, watchEngines } from "./lab";

const TWO_STEPS = "servers 3\nsay One\ntimeout S1\nsay Two\nsettle";
const set = (page, values) =>
  page.evaluate((values) => {
    for (const [name, value] of Object.entries(values)) {
      if (value === null) lab.removeAttribute(name);
      else lab.setAttribute(name, value);
    }
  }, values);

test("it follows its attributes, its text and its size, and tells of steps", async ({
  lab,
  page,
}) => {
  await lab.host(`<raft-lab paused><script type="text/plain">\nsay a <b> & c</script></raft-lab>`);
  await expect(lab.caption).toHaveText("a <b> & c");
  await page.evaluate((text) => {
    window.told = [];
    document.addEventListener("stepchange", ({ detail }) =>
      told.push(`${detail.step}/${detail.steps}`),
    );
    lab.textContent = text;
  }, TWO_STEPS);
  await expect(lab.caption).toHaveText("One");
  await set(page, { step: "2", speed: "0.5", panel: "stores", theme: "dark", lang: "xx" });
  await expect(lab.caption).toHaveText("Two");
  await expect(page.getByRole("button", { name: "Stores", pressed: true })).toBeVisible();
  await expect(page.locator(".lab")).toHaveCSS("color-scheme", "dark");
  await set(page, { lesson: "split-vote", controls: "title buttons" });
  await expect(page.locator(".name")).toContainText(/split/i);
  await expect(page.locator(":is(header, footer) :is(button, input, select):visible")).toHaveCount(
    3,
  );
  expect(await page.evaluate(() => [lab.speed, told])).toEqual([0.5, ["1/2", "2/2", "2/9"]]);

  await set(page, { paused: null, style: "width:640px" });
  await page.waitForFunction(() => lab.playing);
  await expect(page.locator("canvas")).toHaveAttribute("width", "640");
  await set(page, { panel: "nope" });
  await expect(page.locator(".warning")).toContainText("“nope” is none of logs");
  await set(page, { lesson: "nope" });
  await expect(page.locator(".failure")).toContainText("no lesson “nope”");
  await set(page, { lesson: "election" });
  await expect(page.locator(".failure")).toBeHidden();
});

test("`src` is fetched and decoded, and a failure is explained", async ({ lab, page }) => {
  const site = await serve(ROOT, {
    "/": `<script src="dist/raftlab.js"></script>
      <raft-lab paused src="tests/cases/typed/powershell-utf16.raft"></raft-lab>`,
  });
  await lab.open(site.url);
  expect((await lab.view()).position).toBeGreaterThan(0);
  await set(page, { src: "missing.raft" });
  await expect(page.locator(".failure")).toContainText("answered 404");
  await lab.open(`${site.url}dist/raftlab.html#src=../lessons/election.raft&paused`);
  await expect(lab.caption).toContainText("Five followers");
  // The same server under another name: a link may not call on another site.
  await page.goto(`${site.url}dist/raftlab.html#src=${site.url.replace("127.0.0.1", "localhost")}`);
  await expect(page.locator(".failure")).toContainText("only its own site");
  site.close();
  await lab.host('<raft-lab src="host.html"></raft-lab>');
  await expect(page.locator(".failure")).toContainText("cannot read other files");
});

test("a Content Security Policy that forbids wasm is explained; a strict one that allows it works", async ({
  lab,
  page,
}) => {
  const policy = (extra) =>
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src file: ${extra}">`;
  await lab.host("<raft-lab></raft-lab>", policy(""));
  await expect(page.locator(".failure")).toContainText("wasm-unsafe-eval");
  await lab.host('<raft-lab lesson="election" paused></raft-lab>', policy("'wasm-unsafe-eval'"));
  await expect(lab.caption).toContainText("Five followers");
  await expect(lab.caption).toHaveCSS("user-select", "text");
});

test("its styles and the host's stay apart", async ({ lab, page }) => {
  const body = `<raft-lab lesson="election" paused></raft-lab><button>Host</button>`;
  await lab.host(body);
  const plain = await page.locator("raft-lab").screenshot();
  await expect(page.getByText("Host")).toHaveCSS("border-top-width", "2px");
  const hostile = "color:red;font:italic 40px serif;letter-spacing:4px;text-transform:uppercase";
  await lab.host(
    body,
    `<style>*{${hostile} !important;direction:rtl}canvas,p{display:none}</style>`,
  );
  expect((await page.locator("raft-lab").screenshot()).equals(plain)).toBe(true);
});

test("twenty share one module, and stand still while hidden in any way", async ({ lab, page }) => {
  await page.addInitScript(watchEngines);
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    window.requested = 0;
    window.requestAnimationFrame = (draw) => ++window.requested && request(draw);
    window.framesAsked = async () => {
      const before = requested;
      for (let frame = 0; frame < 10; frame++) await new Promise(request);
      return requested - before;
    };
  });
  const ways = ["opacity:0", "visibility:hidden", "display:none", "top:200vh"];
  const one = (at) =>
    `<div style="position:absolute;width:600px;${ways[at % 4]}"><raft-lab></raft-lab></div>`;
  await lab.host(
    `<script src="${SCRIPT}"></script>${Array.from({ length: 20 }, (_, at) => one(at)).join("")}`,
  );
  await page.evaluate(() =>
    Promise.all([...document.querySelectorAll("raft-lab")].map((it) => it.ready)),
  );
  const { time } = await lab.view();
  expect(
    await page.evaluate(async () => [memories.length, await framesAsked(), lab.playing]),
  ).toEqual([1, 0, true]);
  await page.evaluate(() => Object.assign(lab.parentElement.style, { opacity: 1 }));
  await lab.until((view, time) => view.time > time, time);
  await page.evaluate(() => lab.remove());
  await expect.poll(() => page.evaluate(() => framesAsked())).toBe(0);
  const script = await lab.script();
  await page.evaluate(() => document.body.prepend(lab));
  await expect.poll(() => lab.script()).not.toBe(script);
  expect(await lab.script()).toContain(script.match(/seed \d+/)[0]);
});

test.describe("in a sandboxed iframe", () => {
  const open = async (lab, hash) => {
    const pages = {};
    const site = await serve(ROOT, pages);
    pages["/"] = `<script>
      const heard = [], keys = [];
      addEventListener("message", ({ data }) => heard.push(data));
      addEventListener("keydown", ({ key }) => keys.push(key));
      const ask = (raftlab, ...args) => new Promise((done) => {
        const id = Math.random();
        addEventListener("message", ({ data }) => data.id === id && done(data.error ?? data.result));
        frames[0].postMessage({ raftlab, args, id }, "*");
      });
    </script><iframe sandbox="allow-scripts" src="dist/raftlab.html#${hash}&embed" width="1200" height="680" style="border:0"></iframe>`;
    await lab.page.goto(site.url);
    await lab.page.waitForFunction(() => heard.some((it) => it.raftlab === "ready"));
    return lab.page.frameLocator("iframe");
  };

  test("the host drives it by postMessage", async ({ lab, page }) => {
    const frame = await open(lab, `script=${encodeURIComponent(TWO_STEPS)}&paused`);
    const ask = (...all) => page.evaluate((all) => ask(...all), all);
    await ask("next");
    await expect(frame.locator(".caption .text")).toHaveText("Two");
    await page.waitForFunction(() =>
      heard.some((it) => it.raftlab === "stepchange" && it.step === 2),
    );
    await ask("inject", "crash S3");
    expect((await ask("view")).servers[2].up).toBe(false);
    expect(await ask("inject", "crahs S3")).toContain("Did you mean “crash”");
    expect(await ask("remove")).toContain("is none of play");
    expect(await ask("set", { onclick: "alert(1)" })).toContain("is none of run");
    expect(await ask("set", { theme: "purple" })).toContain("purple");
    expect(await ask("set", { step: "abc" })).toContain("number of a step, not “abc”");
    expect(await ask("set", { speed: 500 })).toContain("from 0.001 to 100, not “500”");
    const both = await page.evaluate(() =>
      Promise.all([ask("set", { script: "run 900s", theme: "nope" }), ask("set", { speed: 1 })]),
    );
    expect(both).toEqual([expect.stringContaining("nope"), undefined]);
    expect(await ask("set", { lesson: "nope" })).toContain("nope");
    expect(await ask("set", { lesson: "split-vote", step: 3 })).toBeUndefined();
    expect(await ask("state")).toMatchObject({ step: 3, steps: 9, detour: false });
  });

  test("a lesson waits after its step, and a click leaves the keys with the host", async ({
    lab,
    page,
  }) => {
    const frame = await open(lab, "lesson=split-vote&step=2&speed=1");
    await page.waitForFunction(() =>
      heard.some((it) => it.raftlab === "statechange" && !it.playing),
    );
    await expect(frame.locator(".count")).toHaveText("2 / 9");
    for (const target of ["canvas", ".next", ".caption .text"]) {
      await frame.locator(target).click();
      await expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe("BODY");
      await page.keyboard.press("PageDown");
    }
    expect(await page.evaluate(() => keys)).toEqual(Array(3).fill("PageDown"));
    await expect(frame.locator("canvas")).toHaveAttribute("width", "2400");
  });

  test("it stops while its slide is away, and keeps its run in the hash", async ({ lab, page }) => {
    const frame = await open(lab, "speed=0.1");
    const time = () => page.evaluate(async () => (await ask("view")).time);
    const standsStill = async () => {
      const before = await time();
      await page.frames()[1].evaluate(async () => {
        for (let count = 0; count < 5; count++) await new Promise(requestAnimationFrame);
      });
      return before === (await time());
    };
    await page.evaluate(() => frames[0].postMessage("slide:stop", "*"));
    await expect.poll(standsStill).toBe(true);
    await page.evaluate(() => frames[0].postMessage("slide:start", "*"));
    await expect.poll(standsStill).toBe(false);

    await page.evaluate(() => ask("pause").then(() => ask("inject", "crash S2")));
    await expect.poll(() => page.frames()[1].url()).toContain("paused&run=1.");
    const before = await page.evaluate(() => ask("view"));
    await page.evaluate(() => heard.splice(0));
    await page.frames()[1].evaluate(() => void setTimeout(() => location.reload()));
    await page.waitForFunction(() => heard.some((it) => it.raftlab === "ready"));
    expect(await page.evaluate(() => ask("view"))).toEqual(before);
    await expect(frame.locator(".title")).toBeHidden();
  });

  test("what it may not download, copy or enlarge is offered or explained", async ({ lab }) => {
    const frame = await open(lab, "lesson=election&paused");
    const press = (name) => frame.getByRole("button", { name, exact: true }).click();
    await press("Share");
    await press("Save the script");
    await expect(frame.getByRole("dialog").getByRole("textbox")).toHaveValue(/title Electing/);
    await press("Copy");
    await expect(frame.getByRole("dialog").getByRole("status")).toContainText(/Copied|selected/);
    await press("Close");
    await press("Present in full screen");
    await expect(frame.locator(".notice")).toContainText("not allowed here");
  });
});

test("the example course page marks its exercise", async ({ lab, page }) => {
  await lab.open(`file://${ROOT}examples/course/index.html`);
  const task = page.locator("#task");
  await task.scrollIntoViewIfNeeded();
  await task.evaluate(async (task) => {
    window.lab = task;
    await task.ready;
    task.speed = 1;
  });
  await lab.click("S1");
  await task.getByRole("button", { name: "Submit" }).click();
  await task.getByRole("button", { name: "Play", exact: true }).click();
  await lab.until((view) => view.servers[1].commitIndex === 2);
  await expect(page.locator("#verdict")).toBeEmpty();
  await lab.click("S1");
  await expect(page.locator("#verdict")).toContainText("Done");
  await expect(page.frameLocator("iframe").locator(".count")).toContainText("1 /");
});

test("the script and the page carry their libraries' notices", () => {
  for (const file of ["raftlab.js", "raftlab.mjs", "raftlab.html"]) {
    const text = readFileSync(`${DIST}/${file}`, "utf8");
    const notices = text.slice(text.indexOf("/*! Raftlab"));
    for (const name of [
      "preact",
      "@codemirror/view",
      "mediabunny",
      "gifenc",
      "csv",
      "fluent-bundle",
    ]) {
      expect(notices, file).toMatch(new RegExp(`^${name} \\d`, "m"));
    }
    expect(notices).toContain("Mozilla Public License Version 2.0");
  }
});

test("the script has not grown by accident, and runs in a page of any encoding", async ({
  lab,
  page,
}) => {
  const script = readFileSync(`${DIST}/raftlab.js`);
  expect(script.length).toBeLessThanOrEqual(2_600_000);
  expect(script.every((byte) => byte < 128)).toBe(true);
  const encodings = ["windows-1252", "windows-1250", "gbk", "big5", "shift_jis", "euc-kr"];
  const body = '<script src="raftlab.js"></script><raft-lab lang="zh" paused></raft-lab>';
  const pages = encodings.map((name) => [`/${name}`, `<meta charset="${name}">${body}`]);
  const server = await serve(DIST, Object.fromEntries(pages));
  for (const name of encodings) {
    await lab.open(server.url + name);
    expect(await page.evaluate(() => document.characterSet.toLowerCase())).toBe(name);
    await expect(page.getByRole("button", { name: "播放" })).toBeVisible();
  }
  server.close();
});
