// Switching safety rules off, comparing with and without a rule, and hunting for the failure.

import { Hunt } from "#wasm";
import { nextTask } from "../export/pictures";
import type { Part } from "../session";
import type { Viewer } from "../viewer";
import { button, h, setAttribute, setText } from "./dom";
import { quoted } from "./facts";
import { EXTENSIONS, ruleBox, SAFEGUARDS } from "./rules";

/** How long to search before the page gets a turn. */
const SLICE_MS = 12;

async function hunt(viewer: Viewer): Promise<void> {
  const { engine, say } = viewer.session;
  const search = new Hunt(engine);
  const bar = h("progress", { ariaLabel: say("hunt.start"), value: 0, max: search.most });
  const said = h("p", { class: "note" });
  const { dialog } = viewer.shell;
  const signal = dialog.open(say("hunt.start"), [bar, said], say("dialog.cancel"));
  let script: string | undefined;
  while (script === undefined && !signal.aborted && viewer.lab.isConnected) {
    const start = performance.now();
    do script = search.work(engine);
    while (script === undefined && performance.now() - start < SLICE_MS);
    const { runs, lines } = search;
    bar.value = runs;
    setText(said, say(lines ? "hunt.shrinking" : "hunt.searching", { runs, lines }));
    await nextTask();
  }
  const runs = search.most;
  search.free();
  if (signal.aborted || script === undefined) return;
  dialog.close();
  if (script) await viewer.openLesson(script);
  else dialog.open(say("hunt.start"), [h("p", { role: "status" }, say("hunt.nothing", { runs }))]);
}

export function breaking(viewer: Viewer): Part {
  const { session } = viewer;
  const { say, protocol } = session;
  const boxes = SAFEGUARDS[protocol].map((rule) => ruleBox(session, rule));
  const options = [...SAFEGUARDS[protocol], ...EXTENSIONS[protocol]].map(
    (rule) => new Option(rule),
  );
  const choice = h("select", { ariaLabel: say("hunt.rule") }, ...options);
  const compare = () => {
    const rule = choice.value;
    const titles = [say("hunt.with", { rule }), say("hunt.without", { rule })].map(quoted);
    session.act(`sides ${titles.join(" ")}\nleft enable ${rule}\nright disable ${rule}`);
    session.show("logs");
  };
  const start = button(say("hunt.compare"), compare);
  const stop = button(say("hunt.stop"), () => session.act("sides off"));
  const list = h("div", {}, ...boxes.map((box) => box.element));
  list.onchange = ({ target }) => {
    choice.selectedIndex = boxes.findIndex((box) => box.element.contains(target as Node));
  };
  const find = button(say("hunt.start"), () => hunt(viewer), "button strong");
  return {
    element: h(
      "div",
      {},
      h("p", { class: "note" }, say("hunt.hint", { protocol: say(`protocol.${protocol}`) })),
      list,
      h("div", { class: "row last" }, find, choice, start, stop),
    ),
    update(status) {
      for (const box of boxes) box.update(status);
      for (const control of [choice, start]) setAttribute(control, "hidden", !!status.side);
      setAttribute(stop, "hidden", !status.side);
    },
  };
}
