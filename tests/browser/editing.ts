// What the tests of the script editor share.

import { expect, PAGE } from "./lab";

export const SCRIPT = "# mine\nSERVERS 3\ntimeout S1  # first\nrun 100ms\n";

/** Opens the page with the editor, and puts in a script of three servers. Returns the field. */
export async function typed(lab, text = SCRIPT) {
  await lab.open(`${PAGE}#editor&paused`);
  const area = lab.page.getByRole("textbox", { name: "Script" });
  await area.fill(text);
  await lab.until((view) => view.servers.length === 3);
  return area;
}

/** For assertions on a field's text. Of a long one, CodeMirror draws only the lines near the view. */
export function textOf(area) {
  return expect.poll(async () => (await area.locator(".cm-line").allTextContents()).join("\n"));
}

export function paste(area, text) {
  return area.evaluate((area, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}
