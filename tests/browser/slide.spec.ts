// What the element does on a slide with nothing but its defaults, and with a script that comes late.

import { expect, PAGE, ROOT, serve, test } from "./lab";
import { openDeck, place } from "./lecture";

const REVEAL = "/node_modules/reveal.js/dist";
const LESSON = "servers 3\nsay One\ntimeout S1\nsay Two\nsettle\nsay Three\ncrash S1";

/** Serves a default black deck of these slides. Its scripts arrive once the deck has done `wait`. */
async function deck(page, slides, wait = () => Reveal.isReady()) {
  const site = await serve(ROOT, {
    "/mine.raft": LESSON,
    "/sandbox.raft": "servers 3",
    "/": `<!doctype html><meta charset="utf-8"><script src="/dist/raftlab.js"></script>
      <link rel="stylesheet" href="${REVEAL}/reveal.css">
      <link rel="stylesheet" href="${REVEAL}/theme/black.css" id="theme">
      <div class="reveal"><div class="slides">${slides}</div></div>
      <script src="${REVEAL}/reveal.js"></script>
      <script>Reveal.initialize({ hash: true, transition: "none", slideNumber: true })</script>`,
  });
  await page.route("**/*.raft", async (route) => {
    await page.waitForFunction(wait);
    await route.continue();
  });
  return site;
}

test("a lesson by src steps in its place among the fragments, from an address", async ({
  lab: _,
  page,
}) => {
  const site = await deck(
    page,
    `<section><raft-lab src="mine.raft"></raft-lab><p class="fragment">After</p></section>
     <section><raft-lab src="sandbox.raft"></raft-lab></section>
     <section><raft-lab src="missing.raft"></raft-lab></section><section>End</section>`,
  );
  await page.goto(`${site.url}#/0/0/0`);
  await page
    .locator("raft-lab")
    .evaluateAll((labs) => Promise.allSettled(labs.map((it) => it.ready)));
  const walked = [];
  for (let press = 0; press < 6; press++) {
    walked.push(`${await place(page)}${(await page.locator("p.visible").count()) ? "+" : ""}`);
    await page.keyboard.press("PageDown");
  }
  expect(walked).toEqual(["0:2", "0:3", "0:3+", "1:0+", "2:0+", "3:0+"]);
  site.close();
});

test("a lesson by src gets its pages after the print view has been laid out", async ({
  lab: _,
  page,
}) => {
  const site = await deck(
    page,
    `<section><h2>Mine</h2><raft-lab src="mine.raft"></raft-lab><p class="fragment">After</p></section>
     <section><raft-lab src="sandbox.raft"></raft-lab></section>`,
    () => document.querySelector(".pdf-page"),
  );
  await page.goto(`${site.url}?print-pdf`);
  await expect(page.locator(".pdf-page .count")).toHaveText([
    "1 / 3",
    "2 / 3",
    "3 / 3",
    "3 / 3",
    "",
  ]);
  await expect(page.locator(".slide-number-pdf")).toHaveText(["1", "1.1", "1.2", "1.3", "2"]);
  await expect(page.locator("p.visible")).toHaveCount(1);
  site.close();
});

test("it fits under its heading, in the deck's colours and font, and follows them", async ({
  lab: _,
  page,
}) => {
  const lesson = (style = "") => `<raft-lab lesson="election" paused style="${style}"></raft-lab>`;
  const site = await deck(
    page,
    `<section><h2>One line</h2>${lesson()}</section>
     <section data-background-color="#ffe9b0"><h2>Two<br>lines</h2>${lesson()}</section>
     <section>${lesson("height: 300px")}</section>`,
  );
  await openDeck(page, site.url);
  const look = () =>
    page.locator(".present > raft-lab").evaluate((lab) => {
      const style = getComputedStyle(lab.shadowRoot.querySelector(".lab"));
      const context = lab.shadowRoot.querySelector("canvas").getContext("2d");
      const [frame, box] = [lab.closest(".slides"), lab].map((it) => it.getBoundingClientRect());
      return {
        paper: style.getPropertyValue("--paper").slice(0, 7),
        ink: style.color,
        font: style.fontFamily === getComputedStyle(lab.parentElement).fontFamily,
        clear: [style.backgroundColor, context.getImageData(0, 0, 1, 1).data[3]],
        endsWithSlide: Math.abs(frame.bottom - box.bottom) < 3,
        title: lab.shadowRoot.querySelector(".name").checkVisibility(),
      };
    });
  const fitted = { font: true, clear: ["rgba(0, 0, 0, 0)", 0], endsWithSlide: true, title: false };
  await expect.poll(look).toEqual({ ...fitted, paper: "#191919", ink: "rgb(255, 255, 255)" });
  await page.locator("#theme").evaluate((link) => {
    link.href = link.href.replace("black", "white");
  });
  await expect.poll(look).toEqual({ ...fitted, paper: "#ffffff", ink: "rgb(34, 34, 34)" });

  await page.setViewportSize({ width: 1024, height: 768 });
  await page.evaluate(() => Reveal.slide(1));
  await expect.poll(look).toEqual({ ...fitted, paper: "#ffe9b0", ink: "rgb(34, 34, 34)" });
  // The deck's arrows would lie on this button.
  const submit = await page.locator(".present > raft-lab .command .strong").boundingBox();
  expect(submit.x + submit.width).toBeLessThanOrEqual(
    (await page.locator(".navigate-left").boundingBox()).x + 1,
  );

  await page.evaluate(() => Reveal.slide(2));
  await expect.poll(look).toMatchObject({ title: true });
  await expect(page.locator(".present > raft-lab")).toHaveCSS("height", "300px");
  site.close();
});

const isSeen = (locator) =>
  expect.poll(() => locator.evaluate((it) => it.checkVisibility({ opacityProperty: true })));

test.describe(() => {
  test.use({ reducedMotion: "reduce" });

  test("controls fade while the pointer is away or at rest, but no warning does", async ({
    lab,
    page,
  }) => {
    await page.clock.install();
    const site = await deck(page, "<section><raft-lab>disable one-vote</raft-lab></section>");
    await openDeck(page, site.url);
    const controls = [".tabs", ".play", ".command .strong"].map((it) => page.locator(it));
    const expectControls = async (areSeen) => {
      for (const control of controls) await isSeen(control).toBe(areSeen);
      await isSeen(page.locator(".altered")).toBe(true);
    };
    await expectControls(false);
    await page.mouse.move(640, 300);
    await expectControls(true);
    await page.mouse.move(2, 2);
    await expectControls(false);
    await page.keyboard.press("Tab");
    await page.locator(".play").focus();
    await expectControls(true);
    site.close();

    await lab.open(`${PAGE}#paused&script=disable one-vote`);
    await page.mouse.move(640, 300);
    await page.clock.fastForward(5000);
    await expectControls(true);
    await page.keyboard.press("f");
    await page.waitForFunction(() => document.fullscreenElement);
    await expect
      .poll(async () => {
        await page.clock.fastForward(5000);
        return page.locator(".sizer[data-idle]").count();
      })
      .toBe(1);
    await expectControls(false);
  });
});

test.describe(() => {
  test.use({ hasTouch: true, isMobile: true, reducedMotion: "reduce" });

  test("a tap on a faded control only brings it back", async ({ lab: _, page }) => {
    const site = await deck(page, "<section><raft-lab></raft-lab></section>");
    await openDeck(page, site.url);
    const tab = page.getByRole("button", { name: "Stores" });
    await isSeen(page.locator(".command .strong")).toBe(true);
    await isSeen(tab).toBe(false);
    await tab.tap();
    await isSeen(tab).toBe(true);
    await expect(tab).toHaveAttribute("aria-pressed", "false");
    await tab.tap();
    await expect(tab).toHaveAttribute("aria-pressed", "true");
    site.close();
  });
});

test("a frame whose keys belong to its deck lists none", async ({ lab, page }) => {
  await lab.open(`${PAGE}#embed&paused`);
  await page.locator(".menus .menu > .icon").last().click();
  await expect(page.getByRole("button", { name: "Dark", exact: true })).toBeVisible();
  await expect(page.getByRole("button", { name: "Keyboard shortcuts" })).toHaveCount(0);
});
