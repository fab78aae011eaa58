// Ways of measuring that are the same for any page.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function repeat(times, measure) {
  const values = [];
  for (let run = 0; run < times; run++) values.push(await measure());
  return median(values);
}

/** From navigation to the end of the first frame after `drawn` resolves, in a new process. */
export async function firstFrame(browser, address, drawn) {
  const page = await browser.newPage();
  await page.addInitScript(`window.drawn = new Promise((done) => {
    addEventListener("DOMContentLoaded", async () => {
      await (${drawn})();
      requestAnimationFrame(() => setTimeout(() => done(performance.now())));
    });
  })`);
  await page.goto(address);
  const time = await page.evaluate(() => window.drawn);
  await page.close();
  return time;
}

/** Chromium's task time for each of that many frames. */
export async function frameCost(page, frames = 300) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  };
  const before = await busy();
  await page.evaluate(async (frames) => {
    for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
  }, frames);
  return ((await busy()) - before) / frames;
}

/**
 * From a click's own time stamp to the end of the frame that shows it, in milliseconds and in frames.
 * `hasChanged` runs in the page, and tells whether the click can be seen.
 */
export async function clickToPaint(page, [x, y], hasChanged) {
  await page.evaluate(`window.painted = new Promise((done) => {
    // It comes last, so its frame callback follows those that the page's own handlers ask for.
    addEventListener("pointerup", async ({ timeStamp }) => {
      let frames = 0;
      do {
        await new Promise(requestAnimationFrame);
        frames++;
      } while (!(${hasChanged})());
      setTimeout(() => done({ time: performance.now() - timeStamp, frames }));
    }, { once: true });
  }), 0`);
  await page.mouse.click(x, y);
  return page.evaluate(() => window.painted);
}

/** Opens a page, and counts what it loads. */
export async function load(browser, address) {
  const [page, bodies] = [await browser.newPage(), []];
  page.on("response", (response) => bodies.push(response.body()));
  await page.goto(address, { waitUntil: "networkidle" });
  const sizes = (await Promise.all(bodies)).map((body) => body.length);
  return { page, requests: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}
