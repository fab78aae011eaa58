// The page in an iframe: the postMessage API, and reveal.js's own messages.

import type { RaftLabElement } from "../api";
import { messageOf } from "../ui/failure";
import { ATTRIBUTES, type Viewer } from "../viewer";
import { setFromOutside } from "./address";

const OF_ELEMENT = ["play", "pause", "next", "previous", "locate"];
const OF_SIMULATION = ["step", "advance", "inject", "view", "seek", "script"];

/** Returns the function that says `ready`. Calls that come before it wait. */
export function serveHost(viewer: Viewer): () => void {
  const lab = viewer.lab as RaftLabElement;
  // A sandboxed host has no origin to name, and whoever frames the page may drive it.
  const post = (raftlab: string, rest: object) => parent.postMessage({ raftlab, ...rest }, "*");
  const refuse = (name: string, value: string, known: string[]) =>
    new Error(viewer.session.say("page.badValue", { name, value, known: known.join(", ") }));

  const set = async (values: Record<string, unknown>) => {
    const names = Object.keys(values);
    const unknown = names.find((name) => !ATTRIBUTES.includes(name));
    if (unknown) throw refuse("set", unknown, ATTRIBUTES);
    const sources = ATTRIBUTES.slice(0, ATTRIBUTES.indexOf("step") + 1);
    const opens = names.some((name) => name !== "step" && sources.includes(name));
    // What was named before would otherwise win over it.
    for (const name of opens ? [...sources, ...names] : names) {
      const value = values[name] ?? false;
      setFromOutside(lab, name, value === false ? null : value === true ? "" : `${value}`);
    }
    const warning = await viewer.follow(names, true);
    if (warning) throw new Error(warning);
  };
  const call = (name: string, args: unknown[]): unknown => {
    if (name === "state") return viewer.state;
    if (name === "set") return set(Object(args[0]));
    const target = OF_ELEMENT.includes(name) ? lab : OF_SIMULATION.includes(name) && lab.simulation;
    if (target) return Reflect.get(target, name).apply(target, args);
    throw refuse("raftlab", name, [...OF_ELEMENT, ...OF_SIMULATION, "state", "set"]);
  };

  addEventListener("message", async ({ source, data }) => {
    if (source !== parent) return;
    if (data === "slide:start" || data === "slide:stop") {
      viewer.offSlide = data === "slide:stop";
      lab.setAttribute("stepwise", "");
    }
    if (typeof data?.raftlab !== "string") return;
    const { raftlab: name, args = [], id } = data;
    await lab.ready.catch(() => {});
    try {
      post("reply", { id, result: await call(name, Array.isArray(args) ? args : [args]) });
    } catch (error) {
      post("reply", { id, error: messageOf(error) });
    }
  });
  for (const type of ["stepchange", "statechange", "failure"] as const) {
    lab.addEventListener(type, ({ detail }) => post(type, detail));
  }
  return () => post("ready", viewer.state);
}
