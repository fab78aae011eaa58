// The Share menu and its dialogs.

import { asWritten } from "../editor/manuscript";
import { gifEncoder, videoEncoder } from "../export/encoders";
import { type Encoder, journalSvg, png, shoot, svg } from "../export/pictures";
import { classicScript, elementSnippet, frameSnippet, link, page } from "../export/snippets";
import type { Viewer } from "../viewer";
import type { Key } from "../words";
import { button, h, setText } from "./dom";
import { messageOf } from "./failure";
import { heading, iconMenu, item } from "./menu";

const ICON = "M12 2l5 5.5h-3.8V15h-2.4V7.5H7zM4 11h2.4v8.6h11.2V11H20v11H4z";
/** Longer links get cut off by mail and chat programs. */
const LONG_LINK = 8000;

const note = (text: string) => h("p", { class: "note" }, text);

export function shareMenu(viewer: Viewer): HTMLElement {
  const { session } = viewer;
  const { engine, say } = session;
  const open: typeof viewer.shell.dialog.open = (...all) => viewer.shell.dialog.open(...all);
  const guarded = (action: () => unknown) => async () => {
    try {
      await action();
    } catch (error) {
      open(say("share.failed"), [h("p", { role: "alert" }, messageOf(error))]);
    }
  };
  const entry = (key: Key, action: () => unknown) => item(say(key), guarded(action));

  /** A frame may be refused the clipboard, so the text can always be selected. */
  const copyable = (label: string, value: string, rows = 3) => {
    const box = h("textarea", { readOnly: true, value, rows, ariaLabel: label });
    box.onfocus = () => box.select();
    const said = h("span", { role: "status" });
    const copy = async () => {
      box.select();
      const written = await navigator.clipboard?.writeText(value).then(
        () => true,
        () => false,
      );
      setText(
        said,
        say(written || document.execCommand("copy") ? "share.copied" : "share.copyByHand"),
      );
    };
    const row = h("div", { class: "row" }, button(say("share.copy"), copy, "button strong"), said);
    return h("div", {}, h("p", {}, label), box, row);
  };

  const named = (ending: string, ofStep = false) => {
    const words = session.title?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["raftlab"];
    const step = ofStep && engine.steps && !engine.detour ? `-${engine.currentStep}` : "";
    return `${words.join("-").slice(0, 60)}${step}.${ending}`;
  };
  const save = async (download: string, content: Blob | string, type = "") => {
    const blob = typeof content === "string" ? new Blob([content], { type }) : content;
    const href = URL.createObjectURL(blob);
    h("a", { href, download }).click();
    const forget = () => setTimeout(() => URL.revokeObjectURL(href), 60_000);
    // A sandbox drops downloads without a word, and cannot be asked whether it does.
    if (window === parent) return forget();
    const shown = /^image/.test(blob.type) && h("img", { src: href, alt: download });
    const text = /\.(raft|svg|csv)$/.test(download) && copyable(download, await blob.text());
    const other = !shown && !text && copyable(say("share.link"), await link(viewer));
    open(download, [note(say("share.framed")), shown, text, other]).onabort = forget;
  };
  /** With its author's comments; and an editor's text with an error, as it stands. */
  const script = () => {
    const { manuscript } = session;
    if (!manuscript) return engine.shownScript();
    const faulty = manuscript[0] !== manuscript[1] && viewer.lab.hasAttribute("editor");
    return faulty ? manuscript[0] : asWritten(engine.shownScript(), manuscript);
  };
  const savePage = async () => save(named("html"), await page(viewer), "text/html");

  const showLink = async () => {
    const address = await link(viewer);
    const local = !/^https?:\/\/(?!localhost[:/]|127\.|\[::1])/.test(address);
    const awkward = local ? "share.local" : address.length > LONG_LINK && "share.long";
    open(say("share.link"), [
      copyable(say("share.linkHint"), address),
      !viewer.lab.hasAttribute("page") && note(say("share.needsPage")),
      awkward && note(say(awkward)),
      awkward && button(say("share.savePage"), guarded(savePage)),
    ]);
  };

  const showSnippets = async () => {
    const boxes = h("div");
    const fill = async (fromHere: boolean) =>
      boxes.replaceChildren(
        copyable(say("share.element"), await elementSnippet(viewer, fromHere)),
        copyable(say("share.frame"), await frameSnippet(viewer, fromHere)),
      );
    await fill(false);
    const tick = h("input", { type: "checkbox", onchange: () => fill(tick.checked) });
    const here = say("share.fromStep", { step: engine.currentStep });
    const saveScript = () => save("raftlab.js", classicScript(), "text/javascript");
    open(say("share.embed"), [
      engine.currentStep > 1 && !engine.detour && h("label", {}, tick, here),
      boxes,
      button(say("share.saveScript"), guarded(saveScript)),
    ]);
  };

  const pickFile = () => {
    const picker = h("input", { type: "file" });
    picker.onchange = () => picker.files?.[0] && viewer.openFile(picker.files[0]);
    picker.click();
  };

  const film = (key: Key, encoder: () => Encoder | Promise<Encoder>) => {
    const make = async (whole: boolean) => {
      const bar = h("progress", { ariaLabel: say("share.rendering"), value: 0 });
      const said = note(say("share.rendering"));
      const signal = open(say(key), [bar, said], say("dialog.cancel"));
      const chosen = await encoder();
      const blob = await shoot(session, chosen, whole, signal, (frame, frames) => {
        bar.value = frame / frames;
        const seconds = Math.round(frames / chosen.rate);
        setText(said, say("share.progress", { frame, frames, seconds }));
      });
      if (!blob) return;
      viewer.shell.dialog.close();
      await save(named(blob.type.replace(/.*\//, ""), !whole), blob);
    };
    const choice = (label: Key, whole: boolean) =>
      button(
        say(label),
        guarded(() => make(whole)),
      );
    return entry(key, () => {
      if (!engine.steps) return make(true);
      const part = choice(engine.detour ? "share.detour" : "share.step", false);
      open(say(key), [h("div", { class: "row" }, part, choice("share.whole", true))]);
    });
  };

  return iconMenu(say("share.menu"), ICON, () => {
    // What is shared is what is on the screen.
    session.attempt(() => engine.pause());
    const { panel } = session;
    const ofPanel = [];
    if (panel === "messages" || panel === "events") {
      const saveSvg = () => save(named(`${panel}.svg`), journalSvg(session), "image/svg+xml");
      ofPanel.push(entry(`share.${panel}`, saveSvg));
    }
    if (panel === "events") {
      // The mark makes spreadsheets read it as UTF-8.
      const saveCsv = () => save(named("csv"), `\ufeff${engine.eventsCsv()}`, "text/csv");
      ofPanel.push(entry("share.csv", saveCsv));
    }
    return [
      ...ofPanel,
      entry("share.link", showLink),
      entry("share.page", savePage),
      entry("share.embed", showSnippets),
      entry("share.script", () => save(named("raft"), script(), "application/octet-stream")),
      entry("share.open", pickFile),
      heading(say("share.slides")),
      entry("share.png", async () => save(named("png", true), await png(session))),
      entry("share.svg", () => save(named("svg", true), svg(session), "image/svg+xml")),
      film("share.gif", gifEncoder),
      film("share.video", () => videoEncoder(say("share.noVideo"))),
    ];
  });
}
