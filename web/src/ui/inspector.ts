// The details of one server, client or message, and what can be done to it.

import { type Part, type Session, targetOf } from "../session";
import { button, h, refiller, setAttribute } from "./dom";
import { details } from "./facts";

const MAX_LISTED = 40;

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
    update({ playing, nodes }) {
      const { view, selected } = session;
      fillChoices([nodes, selected], () => nodes.map((id) => choice(id, targetOf(id))));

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
