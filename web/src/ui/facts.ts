// What the inspector lists about a server, a client or a message, and what can be done to it. Names
// of fields are the paper's, in any language.

import type { Session } from "../session";
import type { ClientView, Entry, MessageView, ServerView } from "../view";
import type { Key } from "../words";

type Fact = [name: string, value: string | number];
type Offer = [label: Key, line: string];

export interface Details {
  facts: (Fact | false)[];
  offers: (Offer | false)[];
}

const pairs = (record: Record<string, string | number>, sign: string) =>
  Object.entries(record)
    .map(([key, value]) => `${key}${sign}${value}`)
    .join(", ");

export function entryText(
  { say }: Session,
  { index, term, command, number, chosen }: Entry,
): string {
  if (number)
    return say(chosen ? "inspect.chosen" : "inspect.proposal", {
      index,
      number,
      command: command ?? "",
    });
  return say(command ? "inspect.entry" : "inspect.bareEntry", {
    index,
    term,
    command: command ?? "",
  });
}

const entries = (session: Session, list: Entry[]) =>
  list.map((entry) => entryText(session, entry)).join("\n") || session.say("stage.empty");

export const raftFacts = ({ say }: Session, server: ServerView): Fact[] => [
  ["currentTerm", server.term],
  ["votedFor", server.votedFor ?? say("inspect.nobody")],
  ["commitIndex", server.commitIndex],
];

/** What a server of Paxos has, in place of a term, a vote and a commit index. */
export function paxosFacts({ say, protocol }: Session, { paxos, commitIndex }: ServerView): Fact[] {
  if (!paxos) return [];
  const { promised, wanted, number, accepted, value, learned } = paxos;
  const own: [Key, ...(string | number | null)[]][] =
    protocol === "paxos"
      ? [
          ["stage.accepted", accepted, value],
          ["stage.learned", learned],
        ]
      : [["legend.firstUnchosen", commitIndex + 1]];
  own.unshift(["stage.proposes", number, wanted], ["stage.promised", promised]);
  return own.map(([key, ...parts]) => [say(key), parts.join(" ").trim() || say("inspect.nothing")]);
}

function ofServer(session: Session, server: ServerView): Details {
  const { say, view } = session;
  const { id, up, paused, role, members, oldMembers, paxos } = server;
  const hasLog = view.protocol !== "paxos";
  const [runs, leads] = [up && !paused, role === "leader"];
  return {
    facts: [
      [say("inspect.role"), say(`role.${role}`) + (paused ? `, ${say("role.paused")}` : "")],
      ...(paxos ? paxosFacts(session, server) : raftFacts(session, server)),
      server.snapshotIndex > 0 && ["lastIncludedIndex", server.snapshotIndex],
      server.electionTimer !== null && [
        say(hasLog ? "inspect.timer" : "settings.back-off"),
        say("page.time", { time: Math.ceil(server.electionTimer) }),
      ],
      server.votes.length > 0 && [
        say(paxos ? "inspect.backers" : "inspect.votes"),
        server.votes.join(", "),
      ],
      leads && !paxos && ["nextIndex", pairs(server.nextIndex, ":\u00a0")],
      leads && !paxos && ["matchIndex", pairs(server.matchIndex, ":\u00a0")],
      oldMembers.length > 0 && [say("inspect.oldMembers"), oldMembers.join(", ")],
      (oldMembers.length > 0 || members.length < view.servers.length) && [
        say("members.now"),
        members.join(", "),
      ],
      hasLog && [say("inspect.store"), pairs(server.store, "\u00a0=\u00a0") || say("stage.empty")],
      server.leases.length > 0 && [say("inspect.leases"), server.leases.join(", ")],
      hasLog && [say("inspect.lastEntries"), entries(session, server.log.slice(-3))],
    ],
    offers: [
      up ? ["do.kill", `crash ${id}`] : ["do.revive", `restart ${id}`],
      up && (paused ? ["do.resume", `resume ${id}`] : ["do.pause", `pause ${id}`]),
      runs &&
        (role !== "acceptor" || !!paxos?.wanted) &&
        (leads ? ["do.heartbeat", `heartbeat ${id}`] : ["do.timeout", `timeout ${id}`]),
      runs &&
        !paxos &&
        server.commitIndex > server.snapshotIndex && ["do.snapshot", `snapshot ${id}`],
      !paxos && view.leader !== null && view.leader !== id && ["do.transfer", `transfer ${id}`],
    ],
  };
}

export const quoted = (text: string) => `"${text.replace(/["\\]/g, "\\$&")}"`;

function ofClient({ say, view }: Session, client: ClientView): Details {
  const { id, waiting, target, result, watches, renewing } = client;
  const leases = view.servers.find((server) => server.id === view.leader)?.leases ?? [];
  const idle = leases.filter((lease) => !renewing.includes(lease));
  return {
    facts: [
      [say("inspect.waiting"), waiting.join("\n") || say("inspect.nothing")],
      target !== null && [say("inspect.target"), target],
      result !== null && [say("inspect.result"), result],
      ...Object.entries(watches).map(([key, seen]): Fact => {
        const values = seen.map((value) => value ?? "none").join(", ");
        return [say("stage.watches", { key }), values || say("inspect.nothing")];
      }),
      renewing.length > 0 && [say("inspect.renewing"), renewing.join(", ")],
      idle.length > 0 && [say("inspect.leases"), idle.join(", ")],
    ],
    offers: [
      idle.length > 0 && [
        "do.keepAlive",
        idle.map((it) => `keep-alive ${id} ${quoted(it)} every 150ms`).join("\n"),
      ],
      renewing.length > 0 && [
        "do.stopRenewing",
        renewing.map((it) => `keep-alive ${id} ${quoted(it)} off`).join("\n"),
      ],
    ],
  };
}

function ofMessage(session: Session, message: MessageView): Details {
  const { say, view } = session;
  const { id, from, to, type, sentAt, dueAt, entries: list, term, ...fields } = message;
  return {
    facts: [
      [say("inspect.message"), `${type} ${from} → ${to}`],
      !type.startsWith("Client") && !fields.number && ["term", term],
      ...Object.entries(fields).map(
        ([name, value]): Fact => [name, `${value ?? say("inspect.nobody")}`],
      ),
      !!list && ["entries", entries(session, list)],
      [
        say("inspect.arrives"),
        say("page.time", { time: Math.max(0, Math.ceil(dueAt - view.time)) }),
      ],
    ],
    offers: [
      ["do.drop", session.sided(`drop #${id}`)],
      ["do.duplicate", session.sided(`duplicate #${id}`)],
      ["do.deliver", session.sided(`deliver #${id}`)],
    ],
  };
}

export function details(session: Session): Details {
  const { view, selected, say } = session;
  const [kind, name] = selected.split(" ");
  const server = view.servers.find(({ id }) => id === name);
  const client = view.clients.find(({ id }) => id === name);
  const message = view.messages.find(({ id }) => `${id}` === name);
  if (kind === "server" && server) return ofServer(session, server);
  if (kind === "client" && client) return ofClient(session, client);
  if (kind === "message" && message) return ofMessage(session, message);
  return {
    facts: [kind === "message" && [say("inspect.message"), say("inspect.gone")]],
    offers: [],
  };
}
