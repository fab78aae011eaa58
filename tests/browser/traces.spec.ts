// Another implementation's trace: the ways in, what it shows, and what it shares.

import { readFileSync } from "node:fs";
import { gzipSync, inflateSync } from "node:zlib";
import axe from "axe-core";
import { paste, SCRIPT, textOf, typed } from "./editing";
import { DIST, expect, PAGE, serve, test } from "./lab";
import { FINDING, lines, ONE_VOTE, TWO_VOTES } from "./tracing";

const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

async function choose(lab, ...files) {
  const chooser = lab.page.waitForEvent("filechooser");
  await lab.press("Check your Raft");
  await lab.press("Choose files…");
  await (await chooser).setFiles(files);
}

test("a dropped trace opens on its proof, line by line, and cannot be changed", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#paused`);
  await lab.drop(`=== RUN\n${TWO_VOTES}`, "run.ndjson");
  await expect(lab.caption).toContainText(FINDING);
  await expect(page.locator(".safety")).toHaveText("✕ one-vote");
  await expect(page.locator(".report")).toContainText(
    /The usual cause:.*other output, skipped: 1/s,
  );
  await expect(page.locator(".tab")).toHaveText(["Report", "Logs", "Messages", "Events"]);
  await expect(page.locator(".command input, .handle:not(.log), .menu-handle")).toHaveCount(0);
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => axe.run())).violations.flatMap(({ nodes }) => nodes)).toEqual(
    [],
  );

  await lab.press("Show the steps");
  await expect(lab.caption).toHaveText("Server a asks server <b> for its vote in term 5.");
  await expect(page.locator(".caption .quote")).toHaveText(
    `run.ndjson, line 2: ${TWO_VOTES.split("\n")[0]}`,
  );
  await lab.click("a");
  for (const key of ["1", "l", "s"]) await page.keyboard.press(key);
  await expect(page.getByRole("row", { name: /^a candidate/ })).toBeAttached();
  await expect(page.locator(".notice")).toBeEmpty();
  await expect(lab.view()).rejects.toThrow("recorded trace");

  // A step that is still playing may turn the panel.
  await lab.rest();
  await expect(page.locator('.tab[aria-pressed="true"]')).toHaveText("Messages");
  await page.locator(".safety").click();
  await lab.press("Lesson: Electing a leader");
  await expect(page.locator(".safety")).toHaveText("✓ Safe");
  await lab.press("Back to the trace");
  await lab.press("Whole run");
  await expect(page.locator(".caption .quote")).toContainText(/line 8:.*Its request, line 6:/);
  await lab.press("Share");
  await expect(page.locator(".popup .item")).not.toContainText(["Link"]);
  expect(page.url()).not.toContain("run=");
});

test("a proof is shared and exported like a lesson, without the rest of its trace", async ({
  lab,
  page,
}) => {
  await lab.open(`${PAGE}#paused`);
  const later = lines([{ ev: "crash", node: "a", note: "Private" }]);
  await choose(lab, file("run.gz", gzipSync(Buffer.from(`\ufeff${TWO_VOTES}${later}`, "utf16le"))));
  await expect(lab.caption).toContainText(FINDING);
  await page.evaluate(() => {
    lab.step = 5;
  });
  await lab.rest();
  const svg = readFileSync(await lab.save("SVG of this moment"), "utf8");
  expect(svg).toContain("Server &#60;b&#62; gives its vote in term 5 to server c.");
  expect(svg).toContain("run.gz:7");
  expect(readFileSync(await lab.save("PDF handout"), "latin1")).toContain("/Count 8");

  await lab.press("Share");
  await lab.press("Embed in slides or a page");
  const snippet = await page.getByRole("dialog").getByRole("textbox").first().inputValue();
  await lab.press("Close");
  await lab.press("Share");
  await lab.press("Link to this moment");
  const link = await page.getByRole("dialog").getByRole("textbox").inputValue();
  const packed = link.match(/run=1\.(.*)z3$/)[1].replace(/z(.)/g, (_, nth) => "z+/"[nth]);
  const carried = `${inflateSync(Buffer.from(packed, "base64"))}`;
  expect([carried.includes("VoteGranted"), carried.includes("Private")]).toEqual([true, false]);
  await lab.host(snippet.replace(/<script.*?script>/, ""));
  await expect(lab.caption).toContainText(FINDING);
  await lab.open(link);
  await expect(page.locator(".count")).toHaveText("5 / 8");
  await expect(page.locator(".caption .quote")).toContainText("run.gz, line 7:");
  await page.locator(".safety").click();
  await expect(page.locator(".report .button")).toHaveText([/Show the steps/, /Lesson/]);
});

test("an element and the API take a trace where they take a script", async ({ lab, page }) => {
  const text = TWO_VOTES.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const quoting = `say ${JSON.stringify({ ev: "start", node: 1 })}`;
  const server = await serve(DIST, {
    "/": `<script src="raftlab.js"></script><raft-lab paused>\n${text}</raft-lab>
      <raft-lab paused src="logs/run.ndjson.gz?v=1"></raft-lab><raft-lab paused>${quoting}</raft-lab>`,
    "/logs/run.ndjson.gz": gzipSync(ONE_VOTE),
  });
  await lab.open(server.url);
  await expect(lab.caption).toContainText([FINDING, "No violation is proved.", '{"ev":"start"']);
  await expect(page.locator(".title").nth(1)).toHaveText("run.ndjson.gz");
  server.close();

  const report = await page.evaluate((text) => Raftlab.trace(text), TWO_VOTES);
  expect(report).toMatchObject({ format: "rpc", servers: 3, events: 8 });
  expect(report.findings).toMatchObject([
    { kind: "violation", rule: "one-vote", line: 7, evidence: [1, 3, 5, 7], text: FINDING },
  ]);
  expect(report.unchecked).toContainEqual({ rule: "persist-vote", needs: "state lines" });
  await expect(page.evaluate(() => Raftlab.trace("servers 3"))).rejects.toThrow("holds no trace");
  await expect(page.evaluate(() => Raftlab.trace())).rejects.toThrow("as a string");
});

test("servers' logs are merged, and the page says what they cannot show", async ({ lab, page }) => {
  const log = (id, second, role) =>
    file(`${id}.log`, `raft2026/01/01 10:00:0${second} INFO: ${id} became ${role} at term 2\n`);
  await lab.open(`${PAGE}#paused`);
  await choose(lab, log("8ddab73534be950c", 2, "leader"), log("628170c800dbcee", 1, "follower"));
  await expect(lab.caption).toContainText("gives only roles, terms, votes and restarts");
  await expect(page.locator(".tab")).toHaveText(["Report", "Events"]);
  await lab.press("Next step");
  await expect(lab.caption).toContainText("Elections take 1 s of 1 s");
  await lab.rest();
  await lab.press("Next step");
  await expect(lab.caption).toHaveText("Server 8ddab73534be950c leads term 2.");
});

test("a trace that is refused or stopped leaves the run on show", async ({ lab, page }) => {
  await lab.open(`${PAGE}#paused`);
  const script = await lab.script();
  const dialog = page.getByRole("dialog");
  await lab.drop(ONE_VOTE.replace("VoteGranted", "Ja"), "run.ndjson");
  await expect(dialog).toContainText(/run.ndjson, line 3:.*voteGranted.*Ja.*"ev":"fields"/);

  await lab.press("Close");
  await choose(lab, file("out.txt", "Test (3A): initial election"));
  await expect(dialog).toContainText("out.txt holds no trace");

  // These files never end, and claim a size.
  const dropEndless = (size) =>
    page.evaluate(
      ([text, size]) => {
        const bytes = new TextEncoder().encode(text.repeat(1000));
        const stream = () => new ReadableStream({ pull: (it) => it.enqueue(bytes) });
        const dataTransfer = { files: [{ name: "long", size, stream }] };
        lab.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
      },
      [ONE_VOTE, size],
    );
  await dropEndless(501e6);
  await expect(dialog).toContainText("at most 500 MB");
  await dropEndless(400e6);
  await expect(dialog).toContainText("MB read");
  await lab.press("Stop");
  await expect(dialog).toBeHidden();
  expect(await lab.script()).toBe(script);
});

test("Stop works while the rules are being checked", async ({ lab, page }) => {
  await lab.open(`${PAGE}#paused`);
  const script = await lab.script();
  await page.evaluate(() => {
    // On this clock every piece of work is slow enough to give the page its turn.
    let now = performance.now();
    performance.now = () => {
      now += 200;
      return now;
    };
    const root = lab.shadowRoot;
    new MutationObserver(() => {
      const dialog = root.querySelector("[role=dialog], dialog");
      if (!dialog?.textContent.includes("Checking the rules")) return;
      window.wasStopped = true;
      [...dialog.querySelectorAll("button")].find((it) => it.textContent === "Stop").click();
    }).observe(root, { subtree: true, childList: true, characterData: true });
  });
  await lab.drop(`{"ev":"test"}\n${TWO_VOTES}`.repeat(20), "run.ndjson");
  await page.waitForFunction(() => window.wasStopped);
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await lab.script()).toBe(script);
});

test("a trace that is pasted into the editor opens, and the script stays a draft", async ({
  lab,
  page,
}) => {
  const area = await typed(lab);
  await page.keyboard.type("say ");
  await paste(area, "3 became leader at term 2");
  await textOf(area).toBe(`${SCRIPT}say 3 became leader at term 2`);
  await paste(area, TWO_VOTES);
  await expect(lab.caption).toContainText(FINDING);
  const kept = await page.evaluate(() => Object.values(localStorage).join());
  expect([kept.includes("# mine"), kept.includes("VoteGranted")]).toEqual([true, false]);
});
