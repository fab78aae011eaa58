import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { DIST, expect, ROOT, test } from "./lab";

function scripts(folder) {
  const names = readdirSync(`${ROOT}${folder}`).filter((name) => name.endsWith(".raft"));
  expect(names).not.toEqual([]);
  const paths = names.map((name) => `${ROOT}${folder}/${name}`);
  return paths.map((path) => [path, readFileSync(path, "utf8")]);
}

test.beforeEach(({ lab }) => lab.host(""));

test("wasm gives the pinned traces, as the native build does", async ({ page }) => {
  for (const [path, script] of scripts("tests/traces")) {
    const trace = await page.evaluate(async (script) => {
      const sim = await Raftlab.simulate(script);
      const { position } = sim.view();
      sim.seek(0);
      return Array.from({ length: position }, () => sim.step().trace).flat();
    }, script);
    expect(`${trace.join("\n")}\n`).toBe(readFileSync(path.replace(/raft$/, "trace"), "utf8"));
  }
});

test("script() replays to the same view from every position of every case", async ({ page }) => {
  for (const [path, script] of scripts("tests/cases/raft")) {
    const differing = await page.evaluate(async (script) => {
      const sim = await Raftlab.simulate(script);
      for (let position = sim.view().position; position >= 0; position--) {
        sim.seek(position);
        const again = await Raftlab.simulate(sim.script());
        if (JSON.stringify(again.view()) !== JSON.stringify(sim.view())) return position;
      }
    }, script);
    expect(differing, path).toBeUndefined();
  }
});

test("step, advance, inject and view work on plain objects", async ({ page }) => {
  const seen = await page.evaluate(async () => {
    const sim = await Raftlab.simulate("servers 3\nseed 7\ntimer S2 1ms");
    const event = sim.step();
    sim.advance(60);
    sim.advance(40.5);
    sim.inject("propose leader set __proto__ 1\nsettle");
    const { store, nextIndex } = sim.view().servers[1];
    return [event.type, event.server, JSON.stringify(store), nextIndex, sim.script()];
  });
  expect(seen).toEqual([
    "timer",
    "S2",
    '{"__proto__":"1"}',
    { S1: 2, S3: 2 },
    "format 1\nservers 3\nseed 7\ntimer S2 1ms\nstep\nrun 100.5ms\npropose leader set __proto__ 1\nsettle\n",
  ]);
});

test("bad arguments throw an Error with the cause, and change nothing", async ({ page }) => {
  const results = await page.evaluate(async () => {
    const sim = await Raftlab.simulate("run 1s");
    const before = JSON.stringify([sim.view(), sim.script()]);
    const calls = [
      () => sim.inject("run 1s\n  crahs S1"),
      () => sim.inject("run 1s\ncrash S9"),
      () => sim.inject(7),
      () => sim.advance(-1),
      () => sim.advance("5"),
      () => sim.advance(1e300),
      () => sim.seek(1.5),
      () => sim.seek(1e9),
      () => Raftlab.simulate("servers 0"),
      () => Raftlab.simulate(null),
    ];
    const messages = [];
    for (const call of calls) {
      try {
        await call();
      } catch (error) {
        messages.push(error instanceof Error && error.message);
      }
    }
    return [JSON.stringify([sim.view(), sim.script()]) === before, ...messages];
  });
  const causes = [
    /^Line 2, column 3: .*“crash”/,
    /^Line 2, column 7: There is no S9/,
    /string, not 7/,
    /0 or more, not -1/,
    /not "5"/,
    /simulated hours/,
    /whole position/,
    /from 0 to \d+/,
    /^Line 1, column 9: .*1 to 15/,
    /not null/,
  ];
  expect(results).toEqual([true, ...causes.map((cause) => expect.stringMatching(cause))]);
});

test("the element follows its simulation, and draws nothing while paused", async ({
  lab,
  page,
}) => {
  await lab.paused("servers 3");
  await page.evaluate(() => lab.simulation.inject("timeout S3\nsettle S3 S1"));
  await expect(lab.caption).toContainText("S3 has 2 votes of 3");
  const requests = () =>
    page.evaluate(async () => {
      const request = window.requestAnimationFrame;
      let count = 0;
      window.requestAnimationFrame = (draw) => ++count && request(draw);
      for (let frame = 0; frame < 10; frame++) await new Promise(request);
      window.requestAnimationFrame = request;
      return count;
    });
  await expect.poll(requests).toBe(0);
  await page.evaluate(() => lab.play());
  expect(await requests()).toBeGreaterThan(0);
});

test("the module runs in Node", async () => {
  const { simulate } = await import(pathToFileURL(`${DIST}/raftlab.mjs`).href);
  expect((await simulate("timeout S2\nsettle")).view().leader).toBe("S2");
});
