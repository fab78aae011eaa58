// The details of one server, client or message, and what can be done to it.

import type { Part, Session } from "../session";
import { button, h, refiller, setAttribute } from "./dom";
import { details } from "./facts";
import { reasons, subjects } from "./reasons";

const MAX_LISTED = 40;

export function inspector(session: Session): Part {
  const { say } = session;
  const [choices, answers] = [subjects(session, (it) => session.inspect(it)), reasons(session)];
  const [offers, flight] = [h("div", { class: "row" }), h("div", { class: "row" })];
  const facts = h("dl");
  const [fillOffers, fillFlight] = [refiller(offers), refiller(flight)];
  const fillFacts = refiller(facts);
  const choice = (label: string, target: string) => {
    const chip = button(label, () => session.inspect(target), "chip");
    setAttribute(chip, "aria-pressed", String(target === session.selected));
    return chip;
  };
  const heading = h("p", { class: "heading" }, say("inspect.inFlight"));
  return {
    element: h("div", {}, choices.element, offers, facts, answers.element, heading, flight),
    update(status) {
      const [{ playing }, { view, selected }] = [status, session];
      choices.update(status);
      answers.update(status);

      const found = details(session);
      const possible = found.offers.filter((offer) => offer !== false);
      fillOffers(possible, () =>
        possible.map(([key, line]) => button(say(key), () => session.act(line))),
      );

      const known = found.facts.filter((fact) => fact !== false);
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
