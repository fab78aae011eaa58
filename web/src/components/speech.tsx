// What only screen readers get: the cluster as a table, and the caption.

import type { Props } from "../store/actions";
import { WholeText } from "./controls";

export function Speech({ state: { say, spoken } }: Props) {
  const [headings, ...rows] = spoken.table;
  return (
    <div class="unseen">
      {headings && (
        <table>
          <caption>{say("reader-cluster")}</caption>
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([id, ...cells]) => (
              <tr key={id}>
                <th scope="row">{id}</th>
                {cells.map((text, column) => (
                  <td key={headings[column + 1]}>{text}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p aria-live="polite" aria-atomic="true">
        <WholeText text={spoken.caption} />
      </p>
    </div>
  );
}
