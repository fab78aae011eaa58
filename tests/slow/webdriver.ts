// Drives WebKitGTK, which Playwright cannot, through its WebDriver server on a display of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, serve } from "../browser/lab";

/** WebDriver's codes for the keys that are not characters. */
const KEYS = { Enter: "\uE007", Tab: "\uE004", PageUp: "\uE00E", PageDown: "\uE00F" };

async function freeAddress() {
  const server = await serve("");
  server.close();
  return new URL(server.url);
}

/** The members of a Playwright page that the tests need, on top of a WebDriver session. */
function pageOf(send) {
  const evaluate = (code, argument = null) =>
    send("execute/sync", { script: `return (${code})(arguments[0])`, args: [argument] });
  const point = (...actions) =>
    send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  const move = (x, y) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  const down = { type: "pointerDown", button: 0 };
  const up = { type: "pointerUp", button: 0 };
  const press = (key) => {
    const actions = ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] ?? key }));
    return send("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  };
  return {
    evaluate,
    async goto(url) {
      // An address that differs only in its hash would not load the page afresh.
      await send("url", { url: "about:blank" });
      await send("url", { url });
    },
    waitForFunction: (code, argument) => expect.poll(() => evaluate(code, argument)).toBeTruthy(),
    screenshot: async () => Buffer.from(await send("screenshot"), "base64"),
    keyboard: { press },
    mouse: {
      click: (x, y) => point(move(x, y), down, up),
      drag: (from, to) => point(move(...from), down, move(...to), up),
    },
  };
}

/** Calls `use` with a page. The browser keeps its files in `home`. */
export async function withWebKit(home, use) {
  const screen = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"];
  const display = spawn("Xvfb", screen, { stdio: ["ignore", "pipe", "ignore"] });
  let driver = null;
  try {
    await once(display, "spawn");
    const [number] = await once(display.stdout, "data");
    const address = await freeAddress();
    driver = spawn("WebKitWebDriver", [`--host=${address.hostname}`, `--port=${address.port}`], {
      env: { ...process.env, HOME: home, DISPLAY: `:${Number(number)}`, GDK_BACKEND: "x11" },
      stdio: "ignore",
    });
    await once(driver, "spawn");
    const request = async (path, body, method = body ? "POST" : "GET") => {
      const response = await fetch(address + path, { method, body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
      return value;
    };
    await expect(() => request("status")).toPass({ timeout: 40_000 });
    const { sessionId } = await request("session", { capabilities: {} });
    const send = (path, body) => request(`session/${sessionId}/${path}`, body);
    try {
      await send("window/rect", { width: 1280, height: 800 });
      await use(pageOf(send));
    } finally {
      await request(`session/${sessionId}`, undefined, "DELETE");
    }
  } finally {
    driver?.kill();
    display.kill();
  }
}
