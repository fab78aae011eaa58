// Changing who the members are.

import type { Part, Session } from "../session";
import { button, h, picker, refiller } from "./dom";

const MAX_SERVERS = 15;
/** How many servers that do not exist yet are on offer. */
const SPARE = 3;

export function members(session: Session): Part {
  const { say } = session;
  const [form, state] = [h("div"), h("div")];
  const [fillForm, fillState] = [refiller(form), refiller(state)];
  return {
    element: h("div", {}, form, state, h("p", { class: "note" }, say("members.note"))),
    update() {
      const { servers, leader: id } = session.view;
      const leader = servers.find((server) => server.id === id);
      const current = (leader ?? servers[0])?.members ?? [];
      const highest = Number(servers.at(-1)?.id.slice(1));
      const length = Math.min(highest + SPARE, MAX_SERVERS);
      fillForm([current, length], () => [
        h("p", { class: "heading" }, say("members.hint")),
        picker(
          Array.from({ length }, (_, at) => `S${at + 1}`),
          current,
          say("members.change"),
          (chosen) => chosen.length > 0 && `${chosen}` !== `${current}`,
          (chosen) => session.act(`members ${chosen.join(" ")}`),
        ),
      ]);
      const [wanted, old] = [leader?.requestedMembers ?? [], leader?.oldMembers ?? []];
      fillState([id, wanted, old], () => {
        const line = (text: string) => h("p", { class: "row" }, text);
        if (!leader) return [line(say("error.noLeader"))];
        if (old.length) return [line(say("members.joint", { old: old.join(" ") }))];
        if (!wanted.length) return [];
        const cancel = button(say("members.cancel"), () => session.act("members cancel"));
        return [
          line(say("members.catchUp", { members: wanted.join(" ") })),
          h("p", { class: "row" }, cancel),
        ];
      });
    },
  };
}
