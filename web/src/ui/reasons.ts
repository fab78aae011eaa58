// The answers to "why?" about what is selected.

import { type Part, type Session, targetOf } from "../session";
import { button, h, refiller, setAttribute } from "./dom";

type Origin = [position: string, time: string, what: string];
type Reason = [
  head: [question: string, knower?: string],
  known: string[],
  unseen: string[],
  lit: string[],
  ...origins: Origin[],
];

/** An answer replays part of the run, so while that plays it is not made in every frame. */
const PLAYING_MS = 500;
const LAST_ENTRIES = 6;

export function reasons(session: Session): Part {
  const { engine, say } = session;
  const element = h("div");
  const fill = refiller(element);
  let [asked, askedAt, all, home] = ["", 0, [] as Reason[], 0];
  const light = (targets: string[] = []) => {
    if (session.lit === `${targets}`) return;
    session.lit = `${targets}`;
    session.wake();
  };
  /** The answers stay while the viewer goes through the events that they name. */
  const visit = (position: number) => {
    session.visit(position, false);
    session.visiting = position === home ? undefined : position;
  };
  const section = ([[question, node], known, unseen, lit, ...origins]: Reason) => {
    const link = ([position, time, what]: Origin) => {
      const step = button(what, () => visit(+position), "link");
      setAttribute(step, "aria-current", +position === session.visiting && "true");
      return h("li", {}, step, +time > 0 && h("i", {}, say("page.time", { time })));
    };
    const limit = h("i", {}, node ? say("ask.beyond", { node }) : say("ask.onlooker"));
    const box = h(
      "div",
      { class: "reason", onpointerenter: () => light(lit) },
      h("b", {}, question),
      known.length > 0 && h("p", {}, known.join(" ")),
      unseen.length > 0 &&
        h("p", { class: "unseen-by" }, limit, ["", ...unseen].join(unseen.length > 2 ? "\n" : " ")),
      origins.length > 0 && h("ol", {}, ...origins.map(link)),
    );
    box.addEventListener("focusin", () => light(lit));
    return box;
  };
  return {
    element,
    update({ playing, position, time, side }) {
      const subject = `${[session.selected, side]}`;
      if (playing || session.visiting !== position) session.visiting = undefined;
      const fresh = !asked.startsWith(`${subject};`);
      const due = !playing || performance.now() - askedAt > PLAYING_MS;
      const key = `${subject};${[position, time, session.edition]}`;
      if (fresh || (due && key !== asked && session.visiting === undefined)) {
        [asked, askedAt, home] = [key, performance.now(), position];
        session.visiting = undefined;
        all = engine.why(session.selected);
        light(session.panel === "why" ? all[0]?.[3] : []);
      }
      fill([all, session.visiting], () => [
        session.visiting !== undefined && button(say("ask.back"), () => visit(home), "chip"),
        ...all.map(section),
        !all.length && session.panel === "why" && say("ask.nothing"),
      ]);
    },
  };
}

/** Chips that choose what is selected, and side by side on which side. */
export function subjects(session: Session, choose: (target: string) => void): Part {
  const element = h("div", { class: "row" });
  const fill = refiller(element);
  return {
    element,
    update({ nodes, side }) {
      const { selected, view, titles } = session;
      const asks = session.panel === "why";
      const owner = view.servers.find(({ id }) => asks && selected.split(" ")[1] === id);
      const entries = owner ? owner.log.slice(-LAST_ENTRIES).map(({ index }) => index) : [];
      const chip = (label: string, pressed: boolean, action: () => void) => {
        const made = button(label, action, "chip");
        setAttribute(made, "aria-pressed", `${pressed}`);
        return made;
      };
      const choice = (label: string, target: string) =>
        chip(label, target === selected, () => choose(target));
      fill([nodes, selected, side, titles, entries], () => [
        ...titles.map((title, at) => {
          const name = at ? "right" : "left";
          return chip(title, side === name, () =>
            session.attempt((it) => it.chooseSide(name, 0, 0)),
          );
        }),
        asks && choice(session.say("ask.cluster"), ""),
        ...nodes.map((id) => choice(id, targetOf(id))),
        // For the keyboard: a pointer clicks the entry itself.
        ...entries.map((index) => {
          const entry = choice(
            session.say("entries.one", { index }),
            `entry ${owner?.id} ${index}`,
          );
          entry.classList.add("keys-only");
          return entry;
        }),
      ]);
    },
  };
}

export function why(session: Session): Part {
  const parts = [subjects(session, (target) => session.ask(target)), reasons(session)];
  const hint = h("p", { class: "note" }, session.say("ask.hint"));
  return {
    element: h("div", { class: "why" }, ...parts.map((part) => part.element), hint),
    update(status) {
      for (const part of parts) part.update(status);
    },
  };
}
