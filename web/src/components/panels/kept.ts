// Lets a half-filled form survive a look at another panel.

import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";

/** The sheet provides one of these for each protocol. */
export const KeptValues = createContext(new Map<string, unknown>());

/** Like `useState`, but the value outlasts its component. Another `name` starts afresh. */
export function useKept<T>(name: string, initial: T): [T, (value: T) => void] {
  const values = useContext(KeptValues);
  const [, rerender] = useState({});
  const set = (value: T) => {
    values.set(name, value);
    rerender({});
  };
  return [values.has(name) ? (values.get(name) as T) : initial, set];
}
