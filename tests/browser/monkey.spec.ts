// Seeded random clicks and keys. MONKEY_SEEDS asks for more than the usual few.

import { expect, PAGE, test } from "./lab";

const MOVES = 500;
const KEYS =
  "Space Enter Tab Tab Escape ArrowLeft ArrowRight ArrowUp ArrowDown Shift+ArrowRight Shift+ArrowLeft PageUp PageDown Home End 1 2 3 l i s ? Control+z".split(
    " ",
  );
const TEXTS = [
  "set x 1",
  "C2 get x",
  "add n",
  "0",
  "7",
  "99999999999999999999",
  "1..2",
  "“",
  "crash S1",
];
const STARTS = [
  "script=seed%201",
  "lesson=pre-vote",
  "lesson=lock-service",
  "lesson=break-it",
  "lesson=election&editor",
];

for (let seed = 0; seed < Number(process.env.MONKEY_SEEDS ?? STARTS.length); seed++) {
  test(`${MOVES} random moves with seed ${seed} raise no error, and the link replays`, async ({
    lab,
    page,
  }) => {
    test.slow();
    let state = seed + 1;
    const below = (count) => {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      return Math.floor((state / 2 ** 32) * count);
    };
    const pick = (all) => all[below(all.length)];
    page.on("download", (download) => download.cancel());
    page.on("filechooser", () => {});
    await lab.open(`${PAGE}#${STARTS[seed % STARTS.length]}`);
    const other = await page.context().newPage();

    const controls = () =>
      [...lab.shadowRoot.querySelectorAll("button, input, textarea, .code")]
        .map((control) => control.getBoundingClientRect())
        .filter((box) => box.width && box.bottom < innerHeight)
        .map((box) => [box.x + box.width / 2, box.y + box.height / 2]);
    for (let move = 1; move <= MOVES; move++) {
      const kind = below(20);
      if (kind < 8) await page.mouse.click(...pick(await page.evaluate(controls)));
      else if (kind < 13)
        await page.mouse.click(below(1280), below(720), { button: kind < 12 ? "left" : "right" });
      else if (kind < 18) await page.keyboard.press(pick(KEYS));
      else if (kind < 19) await page.keyboard.insertText(pick(TEXTS));
      else await page.mouse.wheel(0, below(800) - 400);
      await expect(page.locator(".failure")).toBeEmpty();
      if (move % 100) continue;

      await page.keyboard.press("Escape");
      await page.evaluate(() => lab.pause());
      await expect(async () => {
        await other.goto("about:blank");
        await other.goto(page.url());
        const replay = (lab) => lab.ready.then(() => lab.simulation.view());
        expect(await other.locator("raft-lab").evaluate(replay)).toEqual(await lab.view());
      }).toPass({ timeout: 20_000 });
    }
  });
}
