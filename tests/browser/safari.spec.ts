// What Safari needs and Chromium does not, as far as it can be checked without WebKit.

import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, ROOT, test } from "./lab";

test("the styles have every prefix that Safari needs", () => {
  const declarations = (css, target) => {
    const { code } = transformSync(css, { loader: "css", target });
    return code.match(/-webkit-[\w-]+: .*/g) ?? [];
  };
  expect(declarations("p { user-select: text }", "safari16.4")).toHaveLength(1);
  const folder = `${ROOT}web/src`;
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".css"));
  expect(files.length).toBeGreaterThan(0);
  for (const name of files) {
    const css = readFileSync(`${folder}/${name}`, "utf8");
    expect(declarations(css, "esnext"), name).toEqual(declarations(css, "safari16.4"));
  }
});

const MARKS = { Chromium: { isComposing: true }, Safari: { keyCode: 229 } };

for (const [browser, mark] of Object.entries(MARKS)) {
  test(`an input method's keys, as ${browser} marks them, do nothing else`, async ({
    lab,
    page,
  }) => {
    const compose = async (field, text) => {
      await field.fill(text);
      const before = await lab.script();
      for (const key of ["Enter", "Escape", "PageDown", "PageUp"]) {
        await field.dispatchEvent("keydown", { key, ...mark });
        await expect(field, key).toBeFocused();
        await expect(field, key).toHaveValue(text);
        expect(await lab.script(), key).toBe(before);
      }
      await field.press("Enter");
    };
    await lab.paused("servers 3\ntimeout S1\nsettle");
    await compose(lab.box, "set x 你好");
    expect(await lab.script()).toContain("你好");

    await page.evaluate(() => {
      lab.pause();
      lab.setAttribute("panel", "settings");
    });
    await compose(page.locator("input[name=loss]"), "25");
    expect(await lab.script()).toContain("loss 25%");
  });
}
