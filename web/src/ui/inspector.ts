// The details of one server or message, and what can be done to it. Names of fields are the
// paper's, in any language.

import type { Part, Session } from "../session";
import type { Entry, MessageView, ServerView } from "../view";
import type { Key } from "../words";
import { button, h, refiller, setAttribute } from "./dom";

type Fact = [name: string, value: string | number];
type Offer = [label: Key, line: string];

const MAX_LISTED = 40;

const pairs = (record: Record<string, string | number>, sign: string) =>
  Object.entries(record).map(([key, value]) => `${key}${sign}${value}`);

function entries(session: Session, list: Entry[]): string {
  const describe = ({ index, term, command }: Entry) =>
    session.say(command ? "inspect.entry" : "inspect.bareEntry", {
      index,
      term,
      command: command ?? "",
    });
  return list.map(describe).join("\n") || session.say("stage.empty");
}

function serverFacts(session: Session, server: ServerView): Fact[] {
  const { say } = session;
  const facts: (Fact | false)[] = [
    [
      say("inspect.role"),
      say(`role.${server.role}`) + (server.paused ? `, ${say("role.paused")}` : ""),
    ],
    ["currentTerm", server.term],
    ["votedFor", server.votedFor ?? say("inspect.nobody")],
    ["commitIndex", server.commitIndex],
    server.electionTimer !== null && [
      say("inspect.timer"),
      say("page.time", { time: Math.ceil(server.electionTimer) }),
    ],
    server.role === "candidate" && [say("inspect.votes"), server.votes.join(", ")],
    server.role === "leader" && ["nextIndex", pairs(server.nextIndex, ":\u00a0").join(", ")],
    server.role === "leader" && ["matchIndex", pairs(server.matchIndex, ":\u00a0").join(", ")],
    [say("inspect.store"), pairs(server.store, "\u00a0=\u00a0").join(", ") || say("stage.empty")],
    [say("inspect.lastEntries"), entries(session, server.log.slice(-3))],
  ];
  return facts.filter((fact) => fact !== false);
}

function serverOffers({ id, up, paused, role }: ServerView): Offer[] {
  if (!up) return [["do.revive", `restart ${id}`]];
  if (paused)
    return [
      ["do.kill", `crash ${id}`],
      ["do.resume", `resume ${id}`],
    ];
  return [
    ["do.kill", `crash ${id}`],
    ["do.pause", `pause ${id}`],
    role === "leader" ? ["do.heartbeat", `heartbeat ${id}`] : ["do.timeout", `timeout ${id}`],
  ];
}

function messageFacts(session: Session, message: MessageView): Fact[] {
  const { id, from, to, type, sentAt, dueAt, entries: list, ...fields } = message;
  const left = Math.max(0, Math.ceil(dueAt - session.view.time));
  return [
    [session.say("inspect.message"), `${type} ${from} → ${to}`],
    ...Object.entries(fields).map(([name, value]): Fact => [name, String(value)]),
    ...(list ? [["entries", entries(session, list)] satisfies Fact] : []),
    [session.say("inspect.arrives"), session.say("page.time", { time: left })],
  ];
}

const messageOffers = ({ id }: MessageView): Offer[] => [
  ["do.drop", `drop #${id}`],
  ["do.duplicate", `duplicate #${id}`],
  ["do.deliver", `deliver #${id}`],
];

export function inspector(session: Session): Part {
  const { say } = session;
  const [choices, offers, flight] = [h("div"), h("div"), h("div")];
  for (const row of [choices, offers, flight]) row.className = "row";
  const facts = h("dl");
  const [fillChoices, fillOffers, fillFlight] = [
    refiller(choices),
    refiller(offers),
    refiller(flight),
  ];
  const fillFacts = refiller(facts);
  const choice = (label: string, target: string) => {
    const chip = button(label, () => session.inspect(target), "chip");
    setAttribute(chip, "aria-pressed", String(target === session.selected));
    return chip;
  };
  const heading = h("p", { class: "heading" }, say("inspect.inFlight"));
  return {
    element: h("div", {}, choices, offers, facts, heading, flight),
    update({ playing }) {
      const { view, selected } = session;
      const server = view.servers.find(({ id }) => selected === `server ${id}`);
      const message = view.messages.find(({ id }) => selected === `message ${id}`);
      fillChoices([view.servers.length, selected], () =>
        view.servers.map(({ id }) => choice(id, `server ${id}`)),
      );

      const possible = server ? serverOffers(server) : message ? messageOffers(message) : [];
      fillOffers(possible, () =>
        possible.map(([key, line]) => button(say(key), () => session.act(line))),
      );

      const gone: Fact[] = selected.startsWith("message")
        ? [[say("inspect.message"), say("inspect.gone")]]
        : [];
      const known = server
        ? serverFacts(session, server)
        : message
          ? messageFacts(session, message)
          : gone;
      fillFacts(known, () =>
        known.flatMap(([name, value]) => [h("dt", {}, name), h("dd", {}, `${value}`)]),
      );

      const listed = playing ? [] : view.messages.slice(0, MAX_LISTED);
      fillFlight([playing, selected, listed.map(({ id }) => id)], () => {
        if (playing)
          return [button(say("inspect.pauseToPick"), () => session.togglePlay(), "chip")];
        if (listed.length === 0) return [say("inspect.none")];
        return listed.map(({ id, from, to, type }) =>
          choice(`${from} → ${to} ${type}`, `message ${id}`),
        );
      });
    },
  };
}
