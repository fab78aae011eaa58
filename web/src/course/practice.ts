// A fresh question from a seed. A few rounds of elections and half-finished copying really run,
// out of sight, and the question is about what happens next.

import { Engine } from "#wasm";
import { isScriptError } from "../engine";
import { readView } from "../simulation";
import { wordsOf } from "../words";

const SERVERS = ["S1", "S2", "S3", "S4", "S5"];
const MOST_ENTRIES = 7;

export function practice(seed: number): string {
  const engine = new Engine();
  // In English, as a lesson is, so that it follows a change of language.
  const say = wordsOf(engine);
  let state = seed;
  const below = (bound: number) => {
    state = Math.imul(state + 0x9e3779b9, 0x85ebca6b);
    state = Math.imul(state ^ (state >>> 15), 0xc2b2ae35);
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  /** That many of them, in a random order. */
  const some = (count: number, among: string[]) => {
    const left = [...among];
    return among.slice(0, count).flatMap(() => left.splice(below(left.length), 1));
  };
  const others = (id: string) => SERVERS.filter((other) => other !== id);
  const server = (id: string) => readView(engine).servers[SERVERS.indexOf(id)];
  const terms = (id: string) => server(id)?.log.map(({ term }) => term) ?? [];
  /** A line that the state does not allow is left out. */
  const play = (...lines: string[]) => {
    for (const line of lines) {
      try {
        engine.inject(line);
      } catch (error) {
        if (!isScriptError(error)) throw error;
      }
    }
  };
  const reach = (id: string, count: number) =>
    play(`partition ${id} ${some(count, others(id)).join(" ")}`);
  let writes = 0;
  const write = () => `propose leader set x ${++writes}`;
  /** Only a server that is up to date enough can win, so several may have to try. */
  const elect = (count: number) => {
    play("restart leader");
    for (;;) {
      const [id = ""] = some(1, SERVERS);
      reach(id, count);
      play(`timeout ${id}`, `deliver ${id} -> *`, `deliver * -> ${id}`);
      if (server(id)?.role === "leader") return id;
      play("settle");
    }
  };

  play(`title ${say("practice.title")}`, `seed ${seed}`);
  for (let round = 0, rounds = 2 + below(2); round < rounds; round++) {
    const leader = elect(round ? 2 + below(2) : 4);
    play("drop * -> *");
    reach(leader, round ? below(3) : 2 + below(3));
    for (let count = 1 + below(2); count && terms(leader).length < MOST_ENTRIES; count--) {
      play(write());
    }
    play("settle");
  }

  const kind = seed % 4;
  let question = `"${say("practice.win")}" whether`;
  if (kind < 2) {
    const [candidate = "", voter] = some(2, SERVERS);
    play("restart leader", "heal", `timeout ${candidate}`);
    question = kind ? `${voter} voted` : `${question} ${candidate} leader`;
  } else {
    const leader = elect(4);
    // Its first heartbeats would repair the logs before the question is asked.
    play("drop * -> *");
    const unlike = others(leader).filter((id) => `${terms(id)}` !== `${terms(leader)}`);
    const [follower] = some(1, unlike.length ? unlike : others(leader));
    if (kind > 2) reach(leader, 1 + below(3));
    play(below(3) ? write() : "heartbeat leader");
    question = kind > 2 ? `committed ${terms(leader).length}` : `${follower} log`;
  }
  // A winner's repairs would only distract from the vote.
  const answer = kind < 2 ? "deliver * -> *\ndeliver * -> *" : "settle";
  const script = `${engine.script()}ask ${question}\nsay ${say("practice.watch")}\n${answer}\n`;
  engine.free();
  return script;
}
