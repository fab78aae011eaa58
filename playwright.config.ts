import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "target/playwright",
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  // Generous: tests wait for states, and never judge speed.
  timeout: 120_000,
  expect: { timeout: 40_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: {
      executablePath: process.env.RAFTLAB_CHROMIUM,
      args: ["--disable-background-networking", "--disable-quic"],
    },
  },
  projects: [
    { name: "browser", testDir: "tests/browser" },
    { name: "slow", testDir: "tests/slow", timeout: 1_800_000 },
    { name: "bench", testDir: "tests/bench", fullyParallel: false },
  ],
});
