// What the page tells the parent that frames it about a file on the page's own site.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test as base, DIST, expect, serve } from "./lab";

const FILES = {
  "/three.raft":
    "servers 3\nsay Secret one\ntimeout S1\nsay Secret two\nsettle\nsay Secret three\nrun 9ms",
  "/one.raft": "servers 7\nsay Secret one\ncrash S2",
  "/me.json": '{"token": "Secret"}',
};
const SOURCES = [...Object.keys(FILES), "/missing"];
/** It has as many steps as one.raft, so that opening it after that file changes no state. */
const OWN = "servers 4\nsay Mine";
const READS = [
  ["script"],
  ["view"],
  ["state"],
  ["step"],
  ["locate", "S7"],
  ["inject", "expect S2 down"],
  ["seek", 1e6],
  ["advance", 1],
];

const PARENT = `<body><script>
  const heard = [];
  let calls = 0;
  addEventListener("message", ({ data }) => heard.push(data));
  const ask = (raftlab, ...args) => new Promise((done) => {
    const id = ++calls;
    addEventListener("message", ({ data }) => data.id === id && done(data));
    frames[0].postMessage({ raftlab, args, id }, "*");
  });
</script>`;

/** The site with the page and the files. `/slow` is answered only once `finish` is called. */
async function courseSite(elsewhere) {
  const pages = { ...FILES, "/": PARENT, "/raftlab.html": readFileSync(`${DIST}/raftlab.html`) };
  const redirects = { "/moved": "/three.raft", "/away": `${elsewhere}three.raft` };
  const waiting = [];
  const server = createServer(({ url }, response) => {
    // A sandboxed page can read only what any origin may read.
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("content-type", "text/html");
    if (url === "/slow") waiting.push(response);
    else if (redirects[url]) response.writeHead(302, { location: redirects[url] }).end();
    else response.writeHead(pages[url] ? 200 : 404).end(pages[url]);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    waiting,
    finish: () => waiting.pop().end(FILES["/three.raft"]),
    close: () => server.close(),
  };
}

const test = base.extend({
  host: async ({ lab: { page } }, use) => {
    const other = await serve(DIST, { "/": PARENT });
    const course = await courseSite(other.url);
    const frame = page.frameLocator("iframe");
    const ready = () => page.waitForFunction(() => heard.some((it) => it.raftlab === "ready"));
    await use({
      course,
      other,
      frame,
      ready,
      caption: frame.locator(".caption .text"),
      ask: (...call) => page.evaluate((call) => ask(...call), call),
      heard: () => page.evaluate(() => heard),
      async open(hash, { from = other, sandbox = false } = {}) {
        await page.goto(from.url);
        await page.evaluate(
          ([src, sandbox]) => {
            const iframe = document.createElement("iframe");
            if (sandbox) iframe.sandbox = "allow-scripts";
            document.body.append(Object.assign(iframe, { src, width: 1200, height: 680 }));
          },
          [`${course.url}raftlab.html#${hash}`, sandbox],
        );
        await ready();
      },
    });
    course.close();
    other.close();
  },
});

async function expectWithheld(host) {
  for (const call of READS) {
    expect(await host.ask(...call)).toEqual({
      raftlab: "reply",
      id: expect.any(Number),
      error: expect.stringContaining(`${call[0]} is refused`),
    });
  }
  expect(JSON.stringify(await host.heard())).not.toContain("Secret");
}

for (const way of ["hash", "set", "sandbox"]) {
  test(`another origin hears the same whatever the file is: ${way}`, async ({ host }) => {
    const transcripts = [];
    for (const src of SOURCES) {
      const hash = way === "set" ? "lesson=election&paused" : `src=${src}&paused`;
      await host.open(hash, { sandbox: way === "sandbox" });
      if (way === "set") await host.ask("set", { src });
      if (src.endsWith(".raft")) await expect(host.caption).toHaveText("Secret one");
      else await expect(host.frame.locator(".failure")).toContainText(/Secret|token|404/);
      for (const call of [["next"], ["play"], ["pause"], ["previous"], ["set", { step: 2 }]]) {
        expect(await host.ask(...call)).toEqual({ raftlab: "reply", id: expect.any(Number) });
      }
      await expectWithheld(host);

      // The parent's own mistake is explained, and leaves the file's run private.
      expect((await host.ask("set", { nope: 1 })).error).toContain("is none of run");
      expect((await host.ask("set", { script: "crahs S1" })).error).toContain("Did you mean");
      await expectWithheld(host);

      await host.ask("set", { script: OWN, step: 1 });
      expect((await host.ask("view")).result.servers).toHaveLength(4);
      expect((await host.ask("script")).result).toContain("Mine");
      expect((await host.ask("locate", "S1")).result.width).toBeGreaterThan(0);
      transcripts.push(await host.heard());
    }
    for (const transcript of transcripts) expect(transcript).toEqual(transcripts[0]);
    expect(transcripts[0]).toContainEqual(
      expect.objectContaining({ raftlab: "stepchange", steps: 1 }),
    );
  });
}

test("another origin steps the lesson, and a reload of a detour tells it nothing", async ({
  host,
  page,
}) => {
  await page.clock.install();
  await host.open("src=/three.raft&paused");
  await host.ask("next");
  await expect(host.caption).toHaveText("Secret two");
  await host.ask("set", { step: 3 });
  await expect(host.caption).toHaveText("Secret three");
  await host.ask("previous");
  await expect(host.caption).toHaveText("Secret two");
  await host.frame.getByRole("button", { name: "Submit" }).click();
  await expect(host.frame.getByRole("button", { name: "Resume lesson" })).toBeVisible();
  await host.ask("pause");
  // Long enough for the page to write its address, if it were going to.
  await page.clock.runFor(3000);
  await expectWithheld(host);
  expect(await page.frames()[1].evaluate(() => location.hash)).toBe("#src=/three.raft&paused");

  await page.evaluate(() => heard.splice(0));
  await page.frames()[1].evaluate(() => void setTimeout(() => location.reload()));
  await host.ready();
  await expect(host.caption).toHaveText("Secret one");
  expect(await host.heard()).toEqual([{ raftlab: "ready" }]);
  await expectWithheld(host);
});

test("a run that is kept after a failure stays private", async ({ host }) => {
  await host.open("src=/three.raft&paused");
  for (const next of [{ src: "/missing" }, { lesson: "nope" }]) {
    await host.ask("set", next);
    await host.frame.locator(".failure button").last().click();
    await expect(host.frame.locator(".failure")).toBeHidden();
    await expect(host.caption).toHaveText("Secret one");
    await expectWithheld(host);
  }
  await host.ask("set", { lesson: "split-vote" });
  expect((await host.ask("state")).result).toMatchObject({ steps: 9 });
});

test("a file in flight is private at once, and cannot replace what overtook it", async ({
  host,
  page,
}) => {
  await host.open("lesson=election&paused");
  await page.evaluate(() => {
    window.slow = ask("set", { src: "/slow" });
  });
  await expect.poll(() => host.course.waiting.length).toBe(1);
  await expectWithheld(host);
  await host.ask("set", { script: OWN });
  host.course.finish();
  expect((await page.evaluate(() => slow)).error).toBeUndefined();
  expect((await host.ask("script")).result).not.toContain("Secret");
  await expect(host.caption).toHaveText("Mine");
});

test("an edit of the file is private, also as a draft on a later visit", async ({ host, page }) => {
  const type = async (text) => {
    await host.frame.locator(".editor").getByRole("textbox").first().focus();
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.insertText(`\nsay ${text}`);
    await expect(host.caption).toHaveText(text);
  };
  await host.open("src=/three.raft&paused&editor");
  await type("Secret four");
  await expectWithheld(host);

  await host.open(`script=${encodeURIComponent(OWN)}&paused&editor`);
  await type("Typed");
  expect((await host.ask("state")).result).toMatchObject({ steps: 2 });
  await host.frame.getByRole("button", { name: "Drafts" }).click();
  await host.frame.getByRole("button", { name: "Secret one" }).click();
  await expect(host.caption).toContainText("Secret");
  await expectWithheld(host);
});

test("a parent of the same origin hears everything", async ({ host, page }) => {
  await host.open("src=/three.raft&paused", { from: host.course });
  expect(await host.heard()).toContainEqual(
    expect.objectContaining({ raftlab: "ready", steps: 3 }),
  );
  await host.ask("inject", "crash S3");
  expect((await host.ask("script")).result).toContain("Secret one");
  await expect.poll(() => page.frames()[1].url()).toContain("run=1.");
  expect((await host.ask("set", { src: "/missing" })).error).toContain("404");
  expect(await host.heard()).toContainEqual({
    raftlab: "failure",
    message: expect.stringContaining("404"),
  });
});

test("a redirect is followed only within the page's own site", async ({ host }) => {
  await host.open("src=/moved&paused");
  await expect(host.caption).toHaveText("Secret one");
  for (const sandbox of [false, true]) {
    await host.open("src=/away&paused", { sandbox });
    await expect(host.frame.locator(".failure")).toContainText("only its own site");
  }
  expect(host.other.requested).not.toContain("/three.raft");
});

test("another origin hears nothing of a trace that the viewer drops", async ({ host }) => {
  await host.open("lesson=election&paused");
  await host.frame.locator("canvas").evaluate((canvas) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['{"ev":"start","node":"Secret"}'], "run"));
    canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, composed: true }));
  });
  await expect(host.caption).toContainText("No violation is proved");
  expect((await host.ask("caption")).error).toContain("caption is refused");
  await expectWithheld(host);
});
