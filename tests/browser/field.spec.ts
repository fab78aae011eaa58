// The editor's text field: colours, completion, and life in other people's pages.

import axe from "axe-core";
import { paste, SCRIPT, textOf, typed } from "./editing";
import { expect, PAGE, test } from "./lab";

/** How far the worst line number is from its line, in pixels. Runs in the page. */
function worstDrift() {
  const tops = (selector) =>
    [...lab.shadowRoot.querySelectorAll(selector)]
      .map((element) => element.getBoundingClientRect())
      .filter((box) => box.height > 0)
      .map((box) => box.top);
  const numbers = tops(".cm-lineNumbers .cm-gutterElement");
  return Math.max(
    ...numbers.map((top) => Math.min(...tops(".cm-line").map((it) => Math.abs(it - top)))),
  );
}

test("words are coloured as the parser reads them, and an error is underlined", async ({
  lab,
  page,
}) => {
  const area = await typed(lab);
  await area.fill("sides 😀 crash # S1\ntimer S1 5ms\nsubmit C1 set 😀 1 vai S2");
  const keywords = ["sides", "timer", "submit", "set"];
  await expect(area.locator(".token-keyword")).toHaveText(keywords);
  await expect(area.locator(".token-name")).toHaveText(["S1", "C1"]);
  await expect(area.locator(".token-comment")).toHaveText("# S1");
  await expect(area.locator(".cm-lintRange-error")).toHaveText("vai");
  await page.locator(".cm-lint-marker-error").hover();
  await expect(page.locator(".cm-diagnostic")).toContainText("Line 3, column 19");
});

test("keywords are completed by Tab, by a click, and by the arrows and Enter", async ({
  lab,
  page,
}) => {
  const area = await typed(lab);
  await page.keyboard.type("ena");
  await page.keyboard.press("Tab");
  await page.keyboard.type("pre");
  await page.getByRole("option", { name: "pre-vote" }).click();
  await textOf(area).toBe(`${SCRIPT}enable pre-vote `);
  await lab.until((view) => view.rules.includes("pre-vote"));

  await page.keyboard.type("\nshow ");
  await expect(page.getByRole("option", { name: "stores" })).toBeVisible();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"])
    await page.keyboard.press(key);
  await textOf(area).toBe(`${SCRIPT}enable pre-vote \nshow stores `);
});

test("an open list follows each key at once, so a quick click or arrow is not lost", async ({
  lab,
  page,
}) => {
  await page.clock.install();
  const area = await typed(lab);
  const options = page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  await page.keyboard.type("enable p");
  await expect(options).toContainText(["pre-vote", "pipeline"]);
  // With the timers stopped, nothing can put the list right after a delay.
  await page.clock.pauseAt(Date.now() + 600_000);
  await page.keyboard.type("r");
  await options.getByText("pre-vote").click();
  await textOf(area).toBe(`${SCRIPT}enable pre-vote `);
});

test("Enter makes a new line under an open list, and Tab and Escape leave", async ({
  lab,
  page,
}) => {
  const area = await typed(lab);
  const list = page.getByRole("listbox", { name: "Completions" });
  await page.keyboard.type("submit C1 get x ");
  await expect(list).toHaveText("via");
  await page.keyboard.type("\nsubmit C1 get y ");
  await expect(list).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.locator(".code :focus")).toHaveCount(0);
  await textOf(area).toBe(`${SCRIPT}submit C1 get x \nsubmit C1 get y `);

  await area.pressSequentially("v");
  await expect(list).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(list).toBeHidden();
  await expect(area).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(area).not.toBeFocused();
});

test("pasted line endings count as the parser counts them, and a dropped file opens", async ({
  lab,
  page,
}) => {
  const area = await typed(lab);
  await paste(area, "settle\u2028kil S2\r\n");
  await textOf(area).toBe(`${SCRIPT}settle\nkil S2\n`);
  await expect(page.locator(".code .bad")).toHaveText("kil S2");
  await area.evaluate((area) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["servers 2\n"], "two.raft"));
    const init = { dataTransfer, bubbles: true, composed: true, cancelable: true };
    area.dispatchEvent(new DragEvent("drop", init));
  });
  await textOf(area).toBe("servers 2\n");
});

test("on a scaled slide under a strict policy, it is styled and keeps its keys", async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    window.heard = [];
    addEventListener("securitypolicyviolation", (event) => heard.push(event.violatedDirective));
    addEventListener("keydown", (event) => heard.push(event.key));
  });
  const policy = "default-src 'none'; script-src file: 'wasm-unsafe-eval'";
  const script = `servers 3\n${`say ${"A caption that wraps. ".repeat(4)}\n`.repeat(3)}`;
  await lab.host(
    `<div class="reveal"><div class="slides"><section><raft-lab editor paused>${script}</raft-lab>`,
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
  );
  // The policy has refused the `style` attribute of the test's own <body>.
  await page.evaluate(() => {
    heard.length = 0;
    lab.style.transform = "scale(0.7)";
  });
  const area = page.getByRole("textbox", { name: "Script" });
  await area.click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\ncrash S9");
  await expect(area.locator(".cm-lintRange-error")).toHaveCSS("text-decoration-style", "wavy");
  await expect.poll(() => page.evaluate(worstDrift)).toBeLessThan(1);

  await page.keyboard.type("\nenable p");
  await expect(page.getByRole("option", { name: "pre-vote" })).toBeInViewport();
  const list = await page.getByRole("listbox").boundingBox();
  const line = await area.locator(".cm-line").last().boundingBox();
  expect(Math.abs(list.y - line.y - line.height)).toBeLessThan(4);

  await page.keyboard.press("PageDown");
  await expect(area).not.toBeFocused();
  expect(await page.evaluate(() => heard)).toEqual(["PageDown"]);
});

test("a very long script is drawn in part, and the run scrolls only the field", async ({
  lab,
  page,
}) => {
  const script = `servers 3\n${"# A remark.\n".repeat(50_000)}timeout S1\n`;
  await lab.host(`<p style="height:600px"></p><raft-lab editor paused>${script}</raft-lab>`);
  await page.evaluate(() => lab.simulation.inject("crash S2"));
  const area = page.getByRole("textbox", { name: "Script" });
  await expect(page.locator(".cm-lineNumbers .current")).toHaveText("50003");
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.evaluate(() => scrollTo(0, 600));
  await expect(page.locator(".cm-lineNumbers .current")).toBeInViewport();
  expect(await area.locator(".cm-line").count()).toBeLessThan(300);
  await area.getByText("crash S2").click();
  await page.keyboard.press("End");
  await page.keyboard.type("\ncrash S3");
  await lab.until((view) => !view.servers[2].up);
  expect(await page.evaluate(worstDrift)).toBeLessThan(1);
});

for (const theme of ["light", "dark", "high-contrast", "high-contrast-dark"]) {
  test(`axe-core finds nothing in an error or a list, in ${theme}`, async ({ lab, page }) => {
    const audit = async () => {
      const { violations } = await page.evaluate(() => axe.run({ iframes: false }));
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map((it) => it.target)}`);
      expect(found).toEqual([]);
    };
    await typed(lab, `${"\n".repeat(30)}${SCRIPT}ask S1 log # why\n`);
    await page.evaluate((theme) => lab.setAttribute("theme", theme), theme);
    await page.evaluate(axe.source);
    await page.keyboard.type("timer S9 5ms # no such");
    // axe-core fails if the page changes under it, so the replay of the last key must be over.
    const judged = () => expect(page.locator(".cm-lintRange-error")).toBeVisible();
    await expect(page.locator(".code .bad")).toBeVisible();
    await judged();
    await audit();
    await page.keyboard.type("\nenable ");
    await expect(page.getByRole("listbox")).toBeVisible();
    await page.keyboard.press("ArrowDown");
    await judged();
    await audit();
  });
}

test("it follows the language, and can be closed and opened again", async ({ lab, page }) => {
  await typed(lab);
  await page.evaluate(() => lab.setAttribute("lang", "de"));
  const area = page.getByRole("textbox", { name: "Skript" });
  await textOf(area).toBe(SCRIPT);
  await page.evaluate(() => lab.removeAttribute("editor"));
  await expect(area).toBeHidden();
  await page.evaluate(() => lab.setAttribute("editor", ""));
  await area.pressSequentially("ena");
  await expect(page.getByRole("listbox", { name: "Vorschläge" })).toHaveText("enable");
  await textOf(area).toBe(`${SCRIPT}ena`);
});

test("CodeMirror and Mediabunny do not run until they are needed", async ({ lab, page }) => {
  // Each leaves a mark on the global object as it is evaluated.
  const haveRun = () =>
    page.evaluate(() => ["\u037c", "mediabunny loaded"].map((it) => Symbol.for(it) in globalThis));
  await lab.open(`${PAGE}#paused&script=${encodeURIComponent("servers 1\ntimeout S1")}`);
  await lab.save("Save the script");
  expect(await haveRun()).toEqual([false, false]);
  await page.evaluate(() => lab.setAttribute("editor", ""));
  await expect(page.getByRole("textbox", { name: "Script" })).toBeVisible();
  expect(await haveRun()).toEqual([true, false]);
  await lab.save("Video of the run");
  expect(await haveRun()).toEqual([true, true]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap takes a completion, and the keyboard stays", async ({ lab, page }) => {
    const area = await typed(lab);
    await page.keyboard.type("enable pi");
    const option = page.getByRole("option", { name: "pipeline" });
    await expect(option).toBeInViewport({ ratio: 1 });
    await option.tap();
    await textOf(area).toBe(`${SCRIPT}enable pipeline `);
    await expect(area).toBeFocused();
  });
});
