// Partitions and cuts.

import type { Part, Session } from "../session";
import { button, h, refiller, setAttribute } from "./dom";

export function network(session: Session): Part {
  const { say } = session;
  const [tools, cuts] = [h("div"), h("div", { class: "row" })];
  const [fillTools, fillCuts] = [refiller(tools), refiller(cuts)];
  const heading = (text: string) => h("p", { class: "heading" }, text);
  const row = (...children: Node[]) => h("div", { class: "row" }, ...children);

  const partition = (ids: string[]) => {
    const side = new Set(ids.slice(0, Math.floor(ids.length / 2)));
    const split = button(
      say("network.partition"),
      () => session.act(`partition ${[...side].join(" ")}`),
      "button strong",
    );
    const chips = ids.map((id) =>
      button(
        id,
        () => {
          if (!side.delete(id)) side.add(id);
          mark();
        },
        "chip",
      ),
    );
    const mark = () => {
      for (const chip of chips)
        setAttribute(chip, "aria-pressed", `${side.has(chip.textContent ?? "")}`);
      split.disabled = side.size === 0 || side.size === ids.length;
    };
    mark();
    return row(...chips, split);
  };

  const link = (ids: string[]) => {
    const select = (label: string, values: string[], chosen: number) =>
      h(
        "select",
        { ariaLabel: label },
        ...values.map((value, at) => h("option", { selected: at === chosen }, value)),
      );
    const ends = [
      select(say("network.from"), ids, 0),
      select(say("network.direction"), ["↔", "→"], 0),
      select(say("network.to"), ids, 1),
    ];
    const cut = () => session.act(`cut ${ends.map((end) => end.value).join(" ")}`);
    return row(...ends, button(say("network.cut"), cut, "button strong"));
  };

  return {
    element: h("div", {}, tools, heading(say("network.cuts")), cuts),
    update() {
      const { servers, cuts: list } = session.view;
      const ids = servers.map(({ id }) => id);
      fillTools(ids, () =>
        ids.length < 2
          ? []
          : [
              heading(say("network.partitionHint")),
              partition(ids),
              heading(say("network.cutHint")),
              link(ids),
            ],
      );
      fillCuts(list, () => {
        if (list.length === 0) return [say("network.whole")];
        const links = list.flatMap(([from, to]) => {
          const both = list.some(([a, b]) => a === to && b === from);
          return both && ids.indexOf(from) > ids.indexOf(to)
            ? []
            : `${from} ${both ? "↔" : "→"} ${to}`;
        });
        return [
          button(say("network.healAll"), () => session.act("heal"), "button strong"),
          ...links.map((link) =>
            button(say("network.heal", { link }), () => session.act(`heal ${link}`), "chip"),
          ),
        ];
      });
    },
  };
}
