// A trace with a double vote, for the tests in every browser.

import { gzipSync } from "node:zlib";
import { NASTY, PAGE } from "./lab";

export const lines = (all) => all.map((line) => `${JSON.stringify(line)}\n`).join("");

const vote = (id, from, to) => [
  { ev: "send", id, from, to, body: { Term: 5, LastLogIndex: 0, LastLogTerm: 0, note: NASTY } },
  { ev: "recv", id },
  { ev: "reply", id, body: { Term: 5, VoteGranted: true } },
  { ev: "return", id },
];
export const ONE_VOTE = lines(vote(1, "a", "<b>"));
export const TWO_VOTES = ONE_VOTE + lines(vote(2, "c", "<b>"));
export const FINDING = "Server <b> votes twice in term 5: for server a, and for server c.";

/** Drops it gzipped, and goes to the second vote. Needs only what every browser's driver has. */
export async function followProof(page) {
  await page.goto(`${PAGE}#paused`);
  await page.evaluate(
    async (bytes) => {
      window.lab = document.querySelector("raft-lab");
      await lab.ready;
      const dataTransfer = { files: [new File([Uint8Array.from(bytes)], "run.gz")] };
      lab.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
    },
    [...gzipSync(TWO_VOTES)],
  );
  await page.waitForFunction(() => lab.caption.includes("votes twice"));
  await page.evaluate(() => {
    lab.step = 5;
  });
  await page.waitForFunction(() => !lab.playing && lab.caption.endsWith("to server c."));
  return page.evaluate(() => lab.shadowRoot.querySelector(".caption .quote").textContent);
}
