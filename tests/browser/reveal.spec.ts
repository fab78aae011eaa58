import { pathToFileURL } from "node:url";
import { extractText } from "unpdf";
import { expect, ROOT, SCRIPT, serve, test } from "./lab";
import { clickOnSlide, copyLecture, giveLecture, openDeck, place, viewOnSlide } from "./lecture";

// The deck is 1280×720, so here it is scaled.
test.use({ viewport: { width: 1024, height: 768 } });

test("the example lecture, copied and offline, is given by PageDown and mouse", async ({
  lab,
  page,
}) => {
  await page.context().setOffline(true);
  await openDeck(page, copyLecture(lab.folder));
  await giveLecture(page);
});

test("on a slide a step waits, the controls move the deck, and typing does not", async ({
  lab,
  page,
}) => {
  await openDeck(page, `${copyLecture(lab.folder)}#/election/1`);
  expect(await place(page)).toBe("2:3");
  const sandboxTime = () =>
    page.locator("#sandbox raft-lab").evaluate((lab) => lab.simulation.view().time);
  const time = await sandboxTime();
  const element = page.locator("#election raft-lab");
  await element.evaluate((lab) => Object.assign(lab, { speed: 100 }) && 0);
  await clickOnSlide(page, ".play");
  await expect.poll(() => element.evaluate((lab) => lab.playing)).toBe(false);
  expect(await place(page)).toBe("2:3");
  expect(await element.locator("canvas").evaluate((it) => it.width)).toBe(2560);

  await clickOnSlide(page, ".next");
  expect(await page.evaluate(() => Reveal.getIndices().f)).toBe(2);
  await element.getByRole("textbox").click();
  await page.keyboard.type("set n p.b s");
  await page.keyboard.press("ArrowLeft");
  expect([await place(page), await page.evaluate(() => Reveal.isPaused())]).toEqual(["2:4", false]);
  await page.keyboard.press("PageDown");
  expect(await place(page)).toBe("2:5");
  await element.getByLabel("Speed").focus();
  await page.keyboard.press("PageUp");
  expect([await place(page), await element.evaluate((lab) => lab.speed)]).toEqual(["2:4", 100]);
  expect((await viewOnSlide(page)).leader).toBe("S3");
  // The neighbour of a fading slide is in view, but must not play.
  await page.evaluate(() => Reveal.slide(6));
  await clickOnSlide(page, ".play");
  await clickOnSlide(page, ".next");
  expect(await sandboxTime()).toBe(time);
});

test("the script may come after the deck, and the lesson from Markdown", async ({ lab, page }) => {
  const reveal = `file://${ROOT}node_modules/reveal.js/dist`;
  const url = lab.write(`<link rel="stylesheet" href="${reveal}/reveal.css">
    <div class="reveal"><div class="slides"><section>First</section>
      <section data-markdown><textarea data-template>## Votes\n\n<raft-lab lesson="election" step="6"></raft-lab></textarea></section>
      <section>Last</section></div></div>
    <script src="${reveal}/reveal.js"></script><script src="${reveal}/plugin/markdown.js"></script>
    <script>Reveal.initialize({ plugins: [RevealMarkdown] })</script><script src="${SCRIPT}"></script>`);
  await openDeck(page, `${url}#/2`);
  const places = [];
  for (let press = 0; press < 4; press++) {
    await page.keyboard.press("PageUp");
    places.push(await place(page));
  }
  expect(places).toEqual(["1:8", "1:7", "1:6", "0:0"]);
});

test("lessons in a vertical stack, and two on one slide, are walked in order", async ({
  lab,
  page,
}) => {
  const reveal = `file://${ROOT}examples/reveal/lib`;
  const lesson = "<raft-lab style='height:300px'>say One\nsay Two</raft-lab>";
  const url =
    lab.write(`<link rel="stylesheet" href="${reveal}/reveal.css"><script src="${SCRIPT}"></script>
    <div class="reveal"><div class="slides">
      <section><section>${lesson}</section><section>${lesson}${lesson}</section></section><section>End</section>
    </div></div><script src="${reveal}/reveal.js"></script><script>Reveal.initialize()</script>`);
  await openDeck(page, url);
  const walked = await page.evaluate(() =>
    [...Array(5).fill("next"), ...Array(5).fill("prev")].map((move) => {
      Reveal[move]();
      return [...Reveal.getCurrentSlide().querySelectorAll("raft-lab")]
        .map((it) => it.step)
        .join("");
    }),
  );
  expect(walked).toEqual(["2", "11", "21", "22", "", "22", "21", "11", "2", "1"]);
});

test("the speaker view shows this step and the next", async ({ lab, page }) => {
  const site = await serve(`${ROOT}examples/reveal/`);
  await openDeck(page, `${site.url}index.html#/election`);
  const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("s")]);
  const count = (frame) => notes.frameLocator(`#${frame}-slide iframe`).locator("#election .count");
  await expect(count("current")).toHaveText("1 / 8");
  await page.bringToFront();
  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  await expect(count("current")).toHaveText("3 / 8");
  await expect(count("upcoming")).toHaveText("4 / 8");
  await expect(lab.caption.first()).toContainText("Nobody else has voted");
  site.close();
});

test("print-to-PDF has a page for the end of each step", async ({ lab, page }) => {
  const reveal = `file://${ROOT}examples/reveal/lib`;
  const url =
    lab.write(`<link rel="stylesheet" href="${reveal}/reveal.css"><script src="${SCRIPT}"></script>
    <div class="reveal"><div class="slides"><section><raft-lab>
      say Step one\ntimeout S1\nsay Step two\nsettle\nsay Step three\ncrash S1
    </raft-lab></section></div></div>
    <script src="${reveal}/reveal.js"></script><script>Reveal.initialize()</script>`);
  await page.goto(`${url}?print-pdf`);
  await expect(page.locator(".pdf-page .count")).toHaveText(["1 / 3", "2 / 3", "3 / 3"]);
  const shown = await page
    .locator("raft-lab")
    .evaluateAll((labs) =>
      labs.map((lab) => [
        lab.simulation.view().servers[0].role,
        lab.shadowRoot.querySelector("canvas").width > 900,
      ]),
    );
  expect(shown).toEqual(["candidate", "leader", "down"].map((role) => [role, true]));
  const { text } = await extractText(new Uint8Array(await page.pdf({ preferCSSPageSize: true })));
  expect(text.map((page) => page.match(/Step \w+/)?.[0])).toEqual([
    "Step one",
    "Step two",
    "Step three",
  ]);
});

test("in a deck a question is a step: a click kills, and the clicker reveals", async ({
  lab,
  page,
}) => {
  const reveal = pathToFileURL(`${ROOT}node_modules/reveal.js/dist/reveal`).href;
  const deck = lab.write(
    `<div class="reveal"><div class="slides"><section><raft-lab>
       servers 3
       say S1 stands.
       timeout S1
       ask leader
       say It wins.
       settle
     </raft-lab></section></div></div>
     <script src="${reveal}.js"></script><script>Reveal.initialize()</script>`,
    `<link rel="stylesheet" href="${reveal}.css"><script src="${SCRIPT}"></script>`,
  );
  await openDeck(page, deck);
  await page.keyboard.press("PageDown");
  await expect(lab.caption).toHaveText("Who will lead?");
  await clickOnSlide(page, "S1");
  expect((await viewOnSlide(page)).servers[0].up).toBe(false);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".revealed")).toHaveText("AnswerS1");
  expect(await place(page)).toBe("0:3");
});
