// The filters above the Messages and Events panels.

import type { Props } from "../store/actions";
import { Chip, over } from "./controls";

export function Filters({ state: { say, status }, actions: { panels } }: Props) {
  const { areas, filter, nodes } = status;
  if (!areas.toolbar || !filter) return null;
  const showEventsOf = (id: string) =>
    panels.showEventsOf(nodes.find((node) => node.id === id)?.target);
  return (
    <div class="filters" style={over(areas.toolbar)}>
      {filter.topics.map(({ topic, isShown }) => (
        <Chip key={topic} isPressed={isShown} onClick={() => panels.toggleTopic(topic)}>
          {say(`journal-${topic}`)}
        </Chip>
      ))}
      {status.panel === "events" && (
        <select
          aria-label={say("journal-only")}
          value={filter.only ?? ""}
          onChange={(event) => showEventsOf(event.currentTarget.value)}
        >
          <option value="">{say("journal-everyone")}</option>
          {nodes.map(({ id }) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      )}
    </div>
  );
}
