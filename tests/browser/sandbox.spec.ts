import { spawn } from "node:child_process";
import { expect, PAGE, ROOT, test } from "./lab";

async function killCommandRevive(lab) {
  await expect(lab.caption).not.toBeEmpty();
  expect((await lab.view()).servers).toHaveLength(5);
  await lab.page.getByLabel("Speed").selectOption({ label: "10× slower" });
  await lab.until((view) => view.leader);
  const old = (await lab.view()).leader;
  await lab.click(old);
  expect((await lab.server(old)).up).toBe(false);

  await lab.box.fill('set name "Zoë <b>M</b>"');
  await lab.box.press("Enter");
  await lab.press("Submit");
  await lab.until((view) => view.servers.filter((it) => it.commitIndex === 2).length === 4);

  await lab.click(old);
  await lab.until((view) => view.servers.every((it) => it.commitIndex === 2));
  expect((await lab.server(old)).store).toEqual({ name: "Zoë <b>M</b>", x: "1" });
}

test("from file://: kill the leader, submit, revive it, and its log catches up", async ({
  lab,
}) => {
  await lab.open();
  await killCommandRevive(lab);
});

test("the same from `cargo xtask serve`, in one request", async ({ lab, page }) => {
  const xtask = process.env.RAFTLAB_XTASK ?? `${ROOT}target/debug/xtask`;
  const server = spawn(xtask, ["serve", "--no-build", "--no-open", "--port", "0"]);
  try {
    let said = "";
    server.stderr.on("data", (text) => {
      said += text;
    });
    await expect.poll(() => said).toContain("stops it");
    const requests = [];
    page.on("request", (request) => request.url().startsWith("http") && requests.push(request));
    await lab.open(said.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
    await killCommandRevive(lab);
    expect(requests).toHaveLength(1);
  } finally {
    server.kill();
  }
});

test("each visit has a fresh seed and says what to click", async ({ lab }) => {
  const seeds = new Set();
  for (let visit = 0; visit < 3; visit++) {
    await lab.open(`${PAGE}?${visit}#paused`);
    await expect(lab.caption).toContainText("Click any server");
    seeds.add((await lab.script()).match(/seed \d+/)[0]);
  }
  expect(seeds.size).toBeGreaterThan(1);
});

test("with no leader a command waits in sight, as text", async ({ lab, page }) => {
  await lab.paused("servers 3");
  await lab.box.fill("set x <img/src=x>");
  await lab.press("Submit");
  await expect(page.locator(".waiting")).toHaveText("Waiting for a leader:set x <img/src=x>");
  await page.evaluate(() => {
    lab.speed = 1;
    lab.play();
  });
  await lab.until((view) => view.servers[0].store.x === "<img/src=x>");
  await expect(page.locator(".waiting")).toBeHidden();
  await expect(page.locator("img")).toHaveCount(0);
});

test("a bad command is explained, changes nothing and stays in the box", async ({ lab, page }) => {
  await lab.paused("run until leader");
  const before = await lab.script();
  await lab.box.fill("ste x 1");
  await lab.box.press("Enter");
  await expect(page.locator(".notice")).toContainText(/Column 1: .*Did you mean “set”/);
  await expect(lab.box).toHaveValue("ste x 1");
  expect(await lab.script()).toBe(before);
});

test("one event forwards and back; scrub back, act, and the run forks", async ({ lab, page }) => {
  await lab.paused("timeout S1\nrun 2s");
  const { position } = await lab.view();
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowRight"]) {
    await page.getByRole("slider").press(key);
  }
  expect((await lab.view()).position).toBe(position - 1);

  await page.getByRole("slider").click();
  const { time } = await lab.view();
  expect(Math.abs(time - 1000)).toBeLessThan(50);
  await lab.click("S2");
  expect(await lab.script()).toMatch(/^format 1\ntimeout S1\nrun [\d.]+m?s\ncrash S2\n$/);
  await page.getByRole("slider").press("End");
  expect((await lab.view()).time).toBe(time);
});

test("a server and a message are inspected beside the cluster, and acted on", async ({
  lab,
  page,
}) => {
  await lab.paused("servers 3");
  await lab.click("S2", { button: "right" });
  await lab.choose("Inspect");
  await lab.press("Time out");
  expect((await lab.server("S2")).role).toBe("candidate");
  const sheet = await page.locator(".sheet").boundingBox();
  const s2 = await page.evaluate(() => lab.locate("S2"));
  expect(sheet.x).toBeGreaterThan(s2.x + s2.width);

  await lab.press("S2 → S1 RequestVote");
  await lab.press("Duplicate");
  await lab.click("#2");
  await expect(page.locator("dl")).toContainText("RequestVote S2 → S3");
  await lab.press("Drop");
  expect((await lab.view()).messages.map((it) => it.to)).toEqual(["S1", "S1"]);
});

test("links are cut in the panel or the picture, and healed", async ({ lab, page }) => {
  await lab.paused("servers 3");
  await lab.press("Network");
  await lab.press("Partition");
  expect((await lab.view()).cuts).toHaveLength(4);
  await lab.press("Heal all");
  await page.getByLabel("Direction").selectOption("→");
  await lab.press("Cut");
  expect((await lab.view()).cuts).toEqual([["S1", "S2"]]);
  const [a, b] = [await lab.center("S2"), await lab.center("S3")];
  await page.mouse.click((a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
  expect(await lab.lastLine()).toBe("cut S2 <-> S3");
});

test("settings apply to this run or start a new one; a bad value loses nothing", async ({
  lab,
  page,
}) => {
  await lab.paused("run 1s");
  await lab.press("Settings");
  await page.getByLabel("Message loss").fill("5");
  await page.getByLabel("Latency", { exact: true }).fill("30..20");
  await lab.press("Apply");
  await expect(page.locator(".problem")).toContainText(/Latency, column 1: .*20\.\.30ms/);
  await expect(page.getByLabel("Latency", { exact: true })).toHaveValue("30..20");
  expect(await lab.lastLine()).toBe("run 1s");

  await page.getByLabel("Latency", { exact: true }).fill("20..30");
  await lab.press("Apply");
  expect(await lab.script()).toContain("run 1s\nlatency 20..30ms\nloss 5%\n");
  await page.getByLabel("Servers").fill("9");
  await page.getByLabel("Servers").press("Enter");
  expect((await lab.view()).servers).toHaveLength(9);
  expect(await lab.script()).toContain("loss 5%");
});

test("the keyboard alone reaches the servers", async ({ lab, page }) => {
  await lab.open(`${PAGE}#paused`);
  const s2 = page.getByRole("button", { name: /^S2/ });
  for (let presses = 0; !(await s2.evaluate((it) => it.matches(":focus"))); presses++) {
    expect(presses, "Tab never reaches S2").toBeLessThan(100);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  expect(await lab.lastLine()).toBe("crash S2");
  await page.keyboard.press("i");
  await expect(page.locator("dl")).toContainText("down");
});

test("a long log is dragged back, and follows its end again", async ({ lab, page }) => {
  await lab.paused(`run until leader\n${"propose leader add n 1\nrun 30ms\n".repeat(200)}`);
  const picture = () => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const atEnd = await picture();
  await page.mouse.move(750, 300);
  await page.mouse.down();
  await page.mouse.move(1100, 300, { steps: 4 });
  await page.mouse.up();
  await expect.poll(picture).not.toBe(atEnd);
  await lab.press("Follow the end →");
  await expect.poll(picture).toBe(atEnd);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, deviceScaleFactor: 3 });

  test("a tap kills and revives, on a sharp canvas", async ({ lab, page }) => {
    await lab.open(`${PAGE}#paused`);
    for (const line of ["crash S4", "restart S4"]) {
      await page.touchscreen.tap(...(await lab.center("S4")));
      expect(await lab.lastLine()).toBe(line);
    }
    expect(await page.locator("canvas").evaluate((it) => it.width)).toBe(3 * 390);
  });
});

for (const [width, height] of [
  [390, 844],
  [844, 390],
  [768, 1024],
  [1280, 720],
  [3840, 2160],
]) {
  test(`it fills ${width}×${height}, with every control in view`, async ({ lab, page }) => {
    await page.setViewportSize({ width, height });
    await lab.open(`${PAGE}#lesson=figure-8&step=4&paused`);
    const size = (it) => [it.scrollWidth, it.scrollHeight];
    expect(await page.locator("html").evaluate(size)).toEqual([width, height]);
    expect(await page.locator(".lab").evaluate(size)).toEqual([width, height]);
    expect(await lab.caption.evaluate((it) => it.scrollHeight - it.clientHeight)).toBeLessThan(3);
    const controls = page.locator(":is(header, footer) :is(button, input, select):visible");
    await expect(controls).not.toHaveCount(0);
    for (const control of await controls.all()) {
      await expect(control).toBeInViewport({ ratio: 1 });
    }
  });
}

test("without WebAssembly the page says so", async ({ lab, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await lab.open();
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});
