// What the browser tests share.

import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath, pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";

export { expect };

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = `${ROOT}dist`;
export const PAGE = pathToFileURL(`${DIST}/raftlab.html`).href;
export const SCRIPT = pathToFileURL(`${DIST}/raftlab.js`).href;

/** Text that breaks out of anything that does not escape it. */
export const NASTY = `</script></raft-lab><img src=x onerror=a()> "{{1}}" &amp; <!-- ü`;

/** Runs in a page, and keeps each engine's memory. */
export function watchEngines() {
  const { instantiate } = WebAssembly;
  window.memories = [];
  WebAssembly.instantiate = async (...all) => {
    const made = await instantiate(...all);
    const exported = Object.values(made.instance?.exports ?? {});
    memories.push(...exported.filter((it) => it instanceof WebAssembly.Memory));
    return made;
  };
}

/** Serves a folder, and some pages besides, on loopback. */
export async function serve(folder, pages = {}) {
  const types = { js: "text/javascript", mjs: "text/javascript", css: "text/css" };
  const requested = [];
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname;
    requested.push(path);
    try {
      const body = pages[path] ?? readFileSync(folder + path);
      response.writeHead(200, { "content-type": types[path.split(".").at(-1)] ?? "text/html" });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requested,
    close: () => server.close(),
  };
}

/** Drives a page's first <raft-lab>, which scripts in the page can reach as `lab`. */
export class Lab {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
    this.caption = page.locator(".caption .text");
    this.box = page.getByRole("textbox").first();
  }

  async open(url = PAGE) {
    await this.page.goto(url);
    await this.ready();
  }

  async ready() {
    await this.page.evaluate(() => {
      window.lab = document.querySelector("raft-lab");
      return lab?.ready.catch(() => {});
    });
  }

  /** Writes a page of the test's own, and returns its address. */
  write(body, head = "") {
    mkdirSync(this.folder, { recursive: true });
    const file = `${this.folder}/host.html`;
    writeFileSync(
      file,
      `<!doctype html><meta charset="utf-8">${head}<body style="margin:0">${body}`,
    );
    return pathToFileURL(file).href;
  }

  /** Opens such a page, which includes the script. */
  host(body, head = "") {
    return this.open(this.write(`<script src="${SCRIPT}"></script>${body}`, head));
  }

  /** Presses an item of the Share menu, or several buttons in turn. Returns the saved file's path. */
  async save(items, prefix = "") {
    const saved = this.page.waitForEvent("download");
    for (const name of ["Share", items].flat()) await this.press(name);
    const path = `${this.folder}/${prefix}${(await saved).suggestedFilename()}`;
    await (await saved).saveAs(path);
    return path;
  }

  /** A paused element that has run these lines. */
  paused(script) {
    return this.host(`<raft-lab paused style="height:100vh">\n${script}\n</raft-lab>`);
  }

  view() {
    return this.page.evaluate(() => lab.simulation.view());
  }

  async server(id) {
    return (await this.view()).servers.find((server) => server.id === id);
  }

  script() {
    return this.page.evaluate(() => lab.simulation.script());
  }

  async lastLine() {
    return (await this.script()).trim().split("\n").at(-1);
  }

  /** Waits until the view passes a test, which runs in the page. */
  until(test, argument) {
    const call = `(${test})(lab.simulation.view(), ${JSON.stringify(argument)})`;
    return this.page.waitForFunction(call);
  }

  rest() {
    return this.page.waitForFunction(() => !lab.playing);
  }

  /** The middle of a server or message, in the window. */
  center(name) {
    return this.page.evaluate((name) => {
      const [box, frame] = [lab.locate(name), lab.getBoundingClientRect()];
      const scale = frame.width / lab.offsetWidth;
      return [
        frame.x + (box.x + box.width / 2) * scale,
        frame.y + (box.y + box.height / 2) * scale,
      ];
    }, name);
  }

  async click(name, options) {
    await this.page.mouse.click(...(await this.center(name)), options);
  }

  /** Drops a file with this text on the stage. */
  drop(text, name) {
    return this.page.locator("canvas").evaluate(
      (canvas, [text, name]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        canvas.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, composed: true }),
        );
      },
      [text, name],
    );
  }

  /** Opens a panel that waits in the menu. */
  async more(name) {
    await this.page.locator(".more").click();
    await this.page.locator(".tabs .item", { hasText: name }).click();
  }

  /** Chooses an item of the menu that is open at a server or a message. */
  choose(name) {
    return this.page.getByRole("menuitem", { name, exact: true }).click();
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }
}

/** Every test also fails on an uncaught error, a panic, or a request that leaves this computer. */
export const test = base.extend({
  lab: async ({ page }, use, info) => {
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on(
      "console",
      (message) => /panicked/.test(message.text()) && problems.push(message.text()),
    );
    page.on("request", (request) => {
      if (!/^(file:|data:|blob:|http:\/\/127\.0\.0\.1)/.test(request.url()))
        problems.push(request.url());
    });
    await use(new Lab(page, info.outputDir));
    expect(problems).toEqual([]);
  },
});
