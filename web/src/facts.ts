// What the inspector and the screen reader's table say of a server, a client or a message, and what
// can be done to it. Fields that the papers name keep those names in every language.

import {
  type ClientView,
  type Entry,
  type Feature,
  keepAliveLines,
  type MessageView,
  type ProtocolDescription,
  type ServerView,
  type Status,
  type View,
} from "#wasm";
import type { Key, Say } from "./words";

/** The part of the state that this file reads. */
interface Context {
  say: Say;
  protocol: ProtocolDescription;
  status: Status;
}

type Fact = [name: string, value: string | number];
/** A button, and the script lines that it adds. */
type Offer = [label: Key, lines: string];

export interface Details {
  facts: Fact[];
  offers: Offer[];
}

const INSPECTED_ENTRIES = 3;
const SPOKEN_ENTRIES = 8;
const NO_BREAK = "\u00a0";

const present = <T>(items: (T | false)[]) => items.filter((item): item is T => item !== false);

const pairs = (record: Record<string, string | number>, sign: string) =>
  Object.entries(record).map(([key, value]) => `${key}${sign}${value}`);

function entryText(say: Say, { index, term, command, number, chosen }: Entry): string {
  const values = { index, command: command ?? "" };
  if (number) return say(chosen ? "inspect-chosen" : "inspect-proposal", { ...values, number });
  return say(command ? "inspect-entry" : "inspect-bareEntry", { ...values, term });
}

const entriesText = (say: Say, entries: Entry[], separator: string) =>
  entries.map((entry) => entryText(say, entry)).join(separator) || say("stage-empty");

const roleText = (say: Say, { role, paused }: ServerView) =>
  say(`role-${role}`) + (paused ? `, ${say("role-paused")}` : "");

/** A term, a vote and a commit index; or what Paxos has in their place. */
function stateFacts({ say, protocol }: Context, server: ServerView): Fact[] {
  const { paxos } = server;
  if (!paxos) {
    return [
      ["currentTerm", server.term],
      ["votedFor", server.votedFor ?? say("inspect-nobody")],
      ["commitIndex", server.commitIndex],
    ];
  }
  const fact = (key: Key, ...parts: (string | number | null)[]): Fact => [
    say(key),
    parts.join(" ").trim() || say("inspect-nothing"),
  ];
  const hasOneSlot = protocol.features.includes("single-value");
  return present([
    fact("stage-proposes", paxos.number, paxos.wanted),
    fact("stage-promised", paxos.promised),
    hasOneSlot && fact("stage-accepted", paxos.accepted, paxos.value),
    hasOneSlot && fact("stage-learned", paxos.learned),
    !hasOneSlot && fact("legend-firstUnchosen", server.commitIndex + 1),
  ]);
}

function serverFacts(context: Context, view: View, server: ServerView): Fact[] {
  const { say, protocol } = context;
  const has = (feature: Feature) => protocol.features.includes(feature);
  const { members, oldMembers, electionTimer, votes, leases, readLease, clock } = server;
  const tracksFollowers = server.role === "leader" && has("terms");
  const readsByLease = tracksFollowers && view.rules.includes("lease-read");
  const isJoint = oldMembers.length > 0;
  const store = pairs(server.store, `${NO_BREAK}=${NO_BREAK}`).join(", ");
  const lastEntries = entriesText(say, server.log.slice(-INSPECTED_ENTRIES), "\n");
  return present<Fact>([
    [say("inspect-role"), roleText(say, server)],
    ...stateFacts(context, server),
    server.snapshotIndex > 0 && ["lastIncludedIndex", server.snapshotIndex],
    electionTimer !== null && [
      say(has("leader") ? "inspect-timer" : "settings-back-off"),
      say("page-time", { time: Math.ceil(electionTimer) }),
    ],
    readsByLease && [
      say("inspect-readLease"),
      readLease === null
        ? say("inspect-nothing")
        : say("page-time", { time: Math.ceil(readLease) }),
    ],
    clock !== 1 && [say("inspect-clock"), say("inspect-rate", { rate: clock })],
    votes.length > 0 && [say(has("terms") ? "inspect-votes" : "inspect-backers"), votes.join(", ")],
    tracksFollowers && ["nextIndex", pairs(server.nextIndex, `:${NO_BREAK}`).join(", ")],
    tracksFollowers && ["matchIndex", pairs(server.matchIndex, `:${NO_BREAK}`).join(", ")],
    isJoint && [say("inspect-oldMembers"), oldMembers.join(", ")],
    (isJoint || members.length < view.servers.length) && [say("members-now"), members.join(", ")],
    has("log") && [say("inspect-store"), store || say("stage-empty")],
    leases.length > 0 && [say("inspect-leases"), leases.join(", ")],
    has("log") && [say("inspect-lastEntries"), lastEntries],
  ]);
}

function serverOffers({ protocol }: Context, view: View, server: ServerView): Offer[] {
  const { id, up, paused, role } = server;
  const isRunning = up && !paused;
  // An acceptor with no value of its own has nothing to propose when it times out.
  const hasTimer = role !== "acceptor" || !!server.paxos?.wanted;
  const canCompact =
    protocol.features.includes("snapshots") && server.commitIndex > server.snapshotIndex;
  const canTakeOver =
    protocol.features.includes("transfer") && view.leader !== null && view.leader !== id;
  return present<Offer>([
    up ? ["do-kill", `crash ${id}`] : ["do-revive", `restart ${id}`],
    up && (paused ? ["do-resume", `resume ${id}`] : ["do-pause", `pause ${id}`]),
    isRunning && role === "leader" && ["do-heartbeat", `heartbeat ${id}`],
    isRunning && role !== "leader" && hasTimer && ["do-timeout", `timeout ${id}`],
    isRunning && canCompact && ["do-snapshot", `snapshot ${id}`],
    canTakeOver && ["do-transfer", `transfer ${id}`],
    server.clock !== 1 && ["do-trueClock", `clock ${id} 1x`],
    server.clock === 1 && view.rules.includes("lease-read") && ["do-slowClock", `clock ${id} 0.1x`],
    ["do-wipe", `wipe ${id}`],
  ]);
}

function clientDetails({ say }: Context, view: View, client: ClientView): Details {
  const { id, waiting, target, result, watches, renewing } = client;
  const leases = view.servers.find((server) => server.id === view.leader)?.leases ?? [];
  const idle = leases.filter((lease) => !renewing.includes(lease));
  const watched = Object.entries(watches).map(([key, seen]): Fact => {
    const values = seen.map((value) => value ?? "none").join(", ");
    return [say("stage-watches", { key }), values || say("inspect-nothing")];
  });
  return {
    facts: present<Fact>([
      [say("inspect-waiting"), waiting.join("\n") || say("inspect-nothing")],
      target !== null && [say("inspect-target"), target],
      result !== null && [say("inspect-result"), result],
      ...watched,
      renewing.length > 0 && [say("inspect-renewing"), renewing.join(", ")],
      idle.length > 0 && [say("inspect-leases"), idle.join(", ")],
    ]),
    offers: present<Offer>([
      idle.length > 0 && ["do-keepAlive", keepAliveLines(id, idle, true)],
      renewing.length > 0 && ["do-stopRenewing", keepAliveLines(id, renewing, false)],
    ]),
  };
}

function messageDetails({ say, status }: Context, view: View, message: MessageView): Details {
  const { id, from, to, type, sentAt: _, dueAt, entries, term, ...fields } = message;
  const hasTerm = !type.startsWith("Client") && !fields.number;
  const timeLeft = Math.max(0, Math.ceil(dueAt - view.time));
  // Each side numbers its messages for itself.
  const side = status.comparison ? `${status.comparison.side} ` : "";
  return {
    facts: present<Fact>([
      [say("inspect-message"), `${type} ${from} → ${to}`],
      hasTerm && ["term", term],
      ...Object.entries(fields).map(
        ([name, value]): Fact => [name, `${value ?? say("inspect-nobody")}`],
      ),
      !!entries && ["entries", entriesText(say, entries, "\n")],
      [say("inspect-arrives"), say("page-time", { time: timeLeft })],
    ]),
    offers: [
      ["do-drop", `${side}drop #${id}`],
      ["do-duplicate", `${side}duplicate #${id}`],
      ["do-deliver", `${side}deliver #${id}`],
    ],
  };
}

/** Of what is selected. */
export function details(context: Context, view: View): Details {
  const { say } = context;
  const { selected } = context.status;
  if (selected?.kind === "server") {
    const server = view.servers.find(({ id }) => id === selected.id);
    if (server) {
      const facts = serverFacts(context, view, server);
      return { facts, offers: serverOffers(context, view, server) };
    }
  } else if (selected?.kind === "client") {
    const client = view.clients.find(({ id }) => id === selected.id);
    if (client) return clientDetails(context, view, client);
  } else if (selected?.kind === "message") {
    const message = view.messages.find(({ id }) => id === selected.id);
    if (message) return messageDetails(context, view, message);
    return { facts: [[say("inspect-message"), say("inspect-gone")]], offers: [] };
  }
  return { facts: [], offers: [] };
}

/** A row of headings, and then a row for each server. */
export function clusterTable(context: Context, { servers }: View): string[][] {
  const { say } = context;
  const rows = servers.map((server): Fact[] => [
    [say("reader-server"), server.id],
    [say("inspect-role"), roleText(say, server)],
    ...stateFacts(context, server),
    [say("inspect-lastEntries"), entriesText(say, server.log.slice(-SPOKEN_ENTRIES), "; ")],
    [say("inspect-store"), pairs(server.store, " = ").join("; ") || say("stage-empty")],
  ]);
  const headings = rows[0]?.map(([name]) => name) ?? [];
  return [headings, ...rows.map((row) => row.map(([, value]) => `${value}`))];
}
