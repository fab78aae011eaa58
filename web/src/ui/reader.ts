// For screen readers: the cluster as a table, and the captions that there is time to hear.

import type { Part, Session } from "../session";
import type { ServerView } from "../view";
import { h, refiller, setText } from "./dom";
import { entryText, paxosFacts, raftFacts } from "./facts";

const TABLE_MS = 1000;
const SPEECH_MS = 6000;
const LAST_ENTRIES = 8;

export function reader(session: Session): Part {
  const { say } = session;
  const live = h("p", { ariaLive: "polite", ariaAtomic: "true" });
  const table = h("table");
  const fill = refiller(table);
  const facts = (server: ServerView) => (server.paxos ? paxosFacts : raftFacts)(session, server);
  const cells = (server: ServerView) => {
    const entries = server.log.slice(-LAST_ENTRIES).map((entry) => entryText(session, entry));
    const store = Object.entries(server.store).map((pair) => pair.join(" = "));
    return [
      server.id,
      say(`role.${server.role}`) + (server.paused ? `, ${say("role.paused")}` : ""),
      ...facts(server).map(([, value]) => `${value}`),
      ...[entries, store].map((list) => list.join("; ") || say("stage.empty")),
    ];
  };
  const row = ([id, ...rest]: string[]) =>
    h("tr", {}, h("th", { scope: "row" }, id), ...rest.map((text) => h("td", {}, text)));
  let [filled, spoken] = [-TABLE_MS, -SPEECH_MS];
  return {
    element: h("div", { class: "unseen" }, table, live),
    update({ playing, steps, detour, caption }) {
      const now = performance.now();
      if (!playing || now - filled > TABLE_MS) {
        filled = now;
        const { servers } = session.view;
        const [rows, own] = [servers.map(cells), servers.slice(0, 1).flatMap(facts)];
        const heads = [say("reader.server"), say("inspect.role"), ...own.map(([name]) => name)];
        heads.push(say("inspect.lastEntries"), say("inspect.store"));
        fill(rows, () => [
          h("caption", {}, say("reader.cluster")),
          h("tr", {}, ...heads.map((head) => h("th", { scope: "col" }, head))),
          ...rows.map(row),
        ]);
      }
      // A lesson paces its own captions.
      const due = !playing || (steps > 0 && !detour) || now - spoken > SPEECH_MS;
      if (due && live.textContent !== caption) {
        spoken = now;
        setText(live, caption);
      }
    },
  };
}
