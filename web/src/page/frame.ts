// The page in an iframe: the postMessage API, and reveal.js's own messages.

import type { RaftLabElement } from "../api";
import { messageOf } from "../errors";
import { ATTRIBUTES } from "../host/attributes";
import { labState } from "../host/events";
import type { RunningLab } from "../running";
import { SOURCES, sourceOf } from "../source";
import { setFromOutside } from "./hash";

const MOVES = ["play", "pause", "next", "previous", "nextMoment", "previousMoment"];
const OF_ELEMENT = [...MOVES, "locate"];
const OF_SIMULATION = ["step", "advance", "inject", "view", "seek", "script"];
const CALLS = [...OF_ELEMENT, ...OF_SIMULATION, "state", "caption", "set"];
/** The calls that a parent may make on a run that is withheld from it. None has a result. */
const REMOTE_CONTROL = [...MOVES, "set"];

/** What a message tells of: the parent's own call, the source that the attributes name, or the run. */
type Subject = "call" | "source" | "run";

/** An error that depends on nothing but the call, so that any parent may read it. */
class Refusal extends Error {}

/** Returns the function that says `ready`. Calls that come before it wait. */
export function serveParent(running: RunningLab): () => void {
  const { session } = running;
  const { privacy } = running.actions.open;
  const lab = session.lab as RaftLabElement;

  const mayTell = (subject: Subject) => {
    if (!privacy.withheld || subject === "call") return true;
    // The parent's own script may fail to open, which leaves a private run on show.
    return subject === "source" && sourceOf(lab).kind !== "src";
  };
  /** Every message leaves here. Content that is private stays behind, and so does a whole event. */
  const post = (envelope: { raftlab: string; id?: unknown }, subject: Subject, content: object) => {
    // A sandboxed parent has no origin to name. "*" reaches nobody else, because a frame ends
    // when its parent goes to another page.
    if (mayTell(subject)) parent.postMessage({ ...envelope, ...content }, "*");
    else if (envelope.raftlab === "ready" || envelope.raftlab === "reply") {
      parent.postMessage(envelope, "*");
    }
  };
  const refuse = (name: string, value: string, known: string[]) =>
    new Refusal(session.state.say("page-badValue", { name, value, known: known.join(", ") }));

  const set = async (values: Record<string, unknown>) => {
    const names = Object.keys(values);
    const unknown = names.find((name) => !ATTRIBUTES.includes(name));
    if (unknown) throw refuse("set", unknown, ATTRIBUTES);
    const opens = SOURCES.some((source) => names.includes(source));
    // A new source clears the old one and its step, which might otherwise win over it.
    for (const name of opens ? [...SOURCES, "step", ...names] : names) {
      const value = values[name] ?? false;
      setFromOutside(lab, name, value === false ? null : value === true ? "" : `${value}`);
    }
    const warning = await running.attributes.follow(names, true);
    if (warning) throw new Error(warning);
  };
  const call = (name: string, args: unknown[]): unknown => {
    if (!CALLS.includes(name)) throw refuse("raftlab", name, CALLS);
    // The call is not even made, since the time that an `expect` line takes would be an answer.
    if (privacy.withheld && !REMOTE_CONTROL.includes(name)) {
      throw new Refusal(session.state.say("page-withheld", { name }));
    }
    if (name === "state") return labState(session.engine);
    if (name === "caption") return lab.caption;
    if (name === "set") return set(Object(args[0]));
    const target = OF_ELEMENT.includes(name) ? lab : lab.simulation;
    return Reflect.get(target, name).apply(target, args);
  };

  addEventListener("message", async ({ source, data }) => {
    if (source !== parent) return;
    if (data === "slide:start" || data === "slide:stop") {
      running.isOffSlide = data === "slide:stop";
      lab.setAttribute("stepwise", "");
    }
    if (typeof data?.raftlab !== "string") return;
    const { raftlab: name, args = [], id } = data;
    await lab.ready.catch(() => {});
    const reply = { raftlab: "reply", id };
    const subject = name === "set" ? "source" : "run";
    try {
      post(reply, subject, { result: await call(name, Array.isArray(args) ? args : [args]) });
    } catch (error) {
      post(reply, error instanceof Refusal ? "call" : subject, { error: messageOf(error) });
    }
  });
  for (const type of ["stepchange", "statechange", "failure"] as const) {
    const subject = type === "failure" ? "source" : "run";
    lab.addEventListener(type, ({ detail }) => post({ raftlab: type }, subject, detail));
  }
  return () => post({ raftlab: "ready" }, "run", labState(session.engine));
}
