// Whether given logs can arise: the warning, "Show how", and the practice questions about it.

import { typed } from "./editing";
import { expect, PAGE, test } from "./lab";

const logs = (term) =>
  ["1 1 1", "1 1 1", "1 1 3"].reduce(
    (script, log, at) => `${script}state S${at + 1} term ${term} log ${log}\n`,
    "servers 3\n",
  );

test("logs that cannot arise are warned of, and blamed for a violation", async ({ lab, page }) => {
  await lab.paused(logs(3).replaceAll("1 1 1", "1 1 1 commit 3"));
  await expect(page.locator(".safety")).toHaveText("✕ Impossible start");
  await expect(page.locator(".notice")).toContainText("S1 S2 had a more up-to-date log");
  expect((await lab.view()).possible).toBe("no");
  await page.evaluate(() => lab.simulation.inject("timeout S3\nsettle"));
  await expect(page.locator(".reason").first()).toContainText("impossible start is to blame");
});

test("Show how leads from the editor's logs to a lesson that ends in them", async ({
  lab,
  page,
}) => {
  const area = await typed(lab, logs(3));
  await lab.press("Set up logs");
  await expect(page.locator(".editor .problem")).toContainText("No run of Raft leads to");
  await expect(page.getByRole("button", { name: "Show how" })).toHaveCount(0);
  await area.fill(logs(4));
  await lab.press("Show how");
  await expect(page.locator(".title")).toHaveText("How these logs came about");
  await page.evaluate(() => {
    for (let step = 0; step < 30; step++) lab.next();
  });
  await expect(lab.caption).toContainText("These are the given logs");
  const { servers } = await lab.view();
  expect(servers.map(({ log }) => log.map(({ term }) => term).join(""))).toEqual([
    "111",
    "111",
    "113",
  ]);
});

test("Why? shows how in the viewer's language", async ({ lab, page }) => {
  await lab.open(`${PAGE}#lesson=log-repair&lang=de&paused&panel=why`);
  await page.getByText("Kann der Anfangszustand entstehen?").click();
  await lab.press("Zeigen, wie");
  await expect(lab.caption).toContainText("Alle Logs sind leer");
});

test("a question about logs is not given away, and its choices have letters", async ({
  lab,
  page,
}) => {
  const answers = new Set();
  await lab.open(`${PAGE}#practice=logs-0`);
  for (let number = 0; answers.size < 2; number++) {
    await expect.poll(() => lab.script()).toContain(`\nseed ${1e9 + number}\n`);
    await expect(lab.caption).toContainText("Can a run of Raft leave these logs behind?");
    await expect(page.locator(".safety")).toBeHidden();
    await expect(page.locator(".notice")).toBeHidden();
    const letters = await page
      .locator(".choices button")
      .evaluateAll((all) => all.map((button) => getComputedStyle(button, "::before").content[1]));
    expect(letters).toEqual(["A", "B"]);
    await page.evaluate(() => [lab.next(), lab.next()]);
    const answer = await page.locator(".revealed b").textContent();
    answers.add(answer);
    if (answer === "Yes")
      await expect(page.getByRole("button", { name: "Show how" })).toBeVisible();
    else await expect(lab.caption).toContainText("cannot have won a majority");
    await lab.press("Another question");
  }
});
