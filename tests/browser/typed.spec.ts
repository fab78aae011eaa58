// Scripts and links, as people save, type and mail them.

import { readdirSync, readFileSync } from "node:fs";
import { expect, PAGE, ROOT, SCRIPT, serve, test } from "./lab";

const FOLDER = `${ROOT}tests/cases/typed`;

test("every typed script gives the clean one's view: by src, dropped and pasted", async ({
  lab,
  page,
}) => {
  const source = readFileSync(new URL(SCRIPT), "utf8");
  const host =
    '<meta charset="utf-8"><script src="raftlab.js"></script><raft-lab paused>servers 1</raft-lab>';
  const server = await serve(FOLDER, { "/": host, "/raftlab.js": source });
  await lab.open(server.url);
  const clean = readFileSync(`${FOLDER}/clean.raft`, "utf8");
  const end = await page.evaluate(async (text) => (await Raftlab.simulate(text)).view(), clean);
  const shows = async (what, open, argument) => {
    await lab.open(server.url);
    await page.evaluate(open, argument);
    await lab.until((view) => view.servers.length > 1);
    const seek = (last) => lab.simulation.seek(last) ?? lab.simulation.view();
    expect(await page.evaluate(seek, end.position), what).toEqual(end);
  };
  const drop = (bytes) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], "run.raft"));
    lab.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  };
  for (const name of readdirSync(FOLDER)) {
    const bytes = readFileSync(`${FOLDER}/${name}`);
    const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);
    await shows(`${name} by src`, (name) => lab.setAttribute("src", name), name);
    await shows(`${name} dropped`, drop, [...bytes]);
    await shows(`${name} pasted`, (text) => lab.replaceChildren(text), text);
  }
  server.close();
});

test("a link survives what mail and chat programs do to it", async ({ lab, page }) => {
  await lab.open(
    `${PAGE}#script=${encodeURIComponent("servers 3\nrun until leader\npropose leader set x 1")}&paused&theme=dark`,
  );
  await lab.press("Share");
  await lab.press("Link to this moment");
  const [view, link] = [
    await lab.view(),
    await page.getByRole("dialog").getByRole("textbox").inputValue(),
  ];
  const [base, hash] = link.split("#");
  expect(hash).toMatch(/run=1\.[a-z\d]+$/i);
  for (const mangled of [
    `${hash}).`,
    `${hash}?utm_source=mail`,
    `${hash}&fbclid=1`,
    hash.replaceAll("&", "&amp;amp;"),
    encodeURIComponent(hash),
    hash.replace(/.{25}/g, "$&%0D%0A%3E%20"),
    hash.replace(/.{9}/g, "$&%E2%80%8B"),
  ]) {
    await page.goto("about:blank");
    await lab.open(`${base}#${mangled}`);
    expect(await lab.view(), mangled).toEqual(view);
  }
});

test("link parameters are read as they were meant", async ({ lab, page }) => {
  await lab.open(`${PAGE}#Lesson=Split–Vote &STEP=２&speed=0,04&Paused.`);
  expect(await page.evaluate(() => [lab.step, lab.speed, lab.playing])).toEqual([2, 0.04, false]);
  await expect(page.locator(".title")).toContainText(/split/i);
});

test("the command box takes what other keyboards make, and keeps values as typed", async ({
  lab,
}) => {
  await lab.paused("servers 1\ntimeout S1");
  for (const command of ["ＡＤＤ　n　－２", "Set „Ärger zwei“ １２"]) {
    await lab.box.fill(command);
    await lab.box.press("Enter");
  }
  await lab.page.evaluate(() => lab.simulation.advance(100));
  expect((await lab.server("S1")).store).toEqual({ n: "-2", "Ärger zwei": "１２" });
});
