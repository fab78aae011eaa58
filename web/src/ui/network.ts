// Partitions and cuts.

import type { Part, Session } from "../session";
import { button, h, picker, refiller } from "./dom";

export function network(session: Session): Part {
  const { say } = session;
  const [tools, cuts] = [h("div"), h("div", { class: "row" })];
  const [fillTools, fillCuts] = [refiller(tools), refiller(cuts)];
  const heading = (text: string) => h("p", { class: "heading" }, text);
  const row = (...children: Node[]) => h("div", { class: "row" }, ...children);

  const partition = (ids: string[], servers: number) =>
    picker(
      ids,
      ids.slice(0, Math.floor(servers / 2)),
      say("network.partition"),
      (side) => side.length > 0 && side.length < ids.length,
      // Clients reach both sides, unless one of them is picked.
      (side) => {
        const splitsClients = ids.slice(servers).some((id) => side.includes(id));
        const rest = ids.filter((id) => !side.includes(id));
        session.act(`partition ${side.join(" ")}${splitsClients ? ` | ${rest.join(" ")}` : ""}`);
      },
    );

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
    update({ nodes: ids }) {
      const { servers, cuts: list } = session.view;
      fillTools(ids, () =>
        ids.length < 2
          ? []
          : [
              heading(say("network.partitionHint")),
              partition(ids, servers.length),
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
