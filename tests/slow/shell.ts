import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { test as base, expect } from "../browser/lab";

/** Returns what the command printed. */
export function sh(command, cwd) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  expect(status, `${command}\n${stdout}\n${stderr}`).toBe(0);
  return stdout.trim();
}

export const test = base.extend({
  /** An empty folder outside the checkout. */
  outside: async ({ lab: _ }, use) => {
    const folder = mkdtempSync(`${tmpdir()}/raftlab-`);
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});
