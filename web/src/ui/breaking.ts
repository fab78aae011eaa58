// Switching safety rules off, comparing with and without a rule, and hunting for the failure.

import { Hunt } from "#wasm";
import type { Part } from "../session";
import type { Viewer } from "../viewer";
import { button, h, setAttribute } from "./dom";
import { quoted } from "./facts";
import { toil } from "./progress";
import { EXTENSIONS, ruleBox, SAFEGUARDS } from "./rules";

async function hunt(viewer: Viewer): Promise<void> {
  const { engine, say } = viewer.session;
  const [search, title] = [new Hunt(engine), say("hunt.start")];
  const { most } = search;
  let script: string | undefined;
  const work = (): [number, string?] => {
    script = search.work(engine);
    const { runs, lines } = search;
    const note = say(lines ? "hunt.shrinking" : "hunt.searching", { runs, lines });
    return script === undefined ? [runs / (most + 1), note] : [1];
  };
  const ended = await toil(viewer, title, work, () => viewer.lab.isConnected);
  search.free();
  const nothing = h("p", { role: "status" }, say("hunt.nothing", { runs: most }));
  if (script) await viewer.openLesson(script);
  else if (ended) viewer.shell.dialog.open(title, [nothing]);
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
