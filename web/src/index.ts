// The public API. In a browser, importing it defines <raft-lab>.

import type { Api } from "./api";
import { RaftLab } from "./element";
import { createEngine } from "./engine";
import { traceOfText } from "./files";
import { lessons } from "./lessons";
import { checkText, Simulation } from "./simulation";
import { readTrace } from "./trace";
import { wordsOf } from "./words";

export const Raftlab: Api = {
  async simulate(script = "") {
    checkText("simulate", script);
    const engine = await createEngine("en");
    const simulation = new Simulation(engine);
    simulation.inject(script);
    return simulation;
  },
  async trace(text) {
    checkText("trace", text, "a trace's");
    const engine = await createEngine("en");
    const waiter = { isWanted: () => true, onProgress() {} };
    try {
      const checked = await readTrace(engine, traceOfText(text), wordsOf(engine), waiter);
      return checked && JSON.parse(engine.traceJson(checked));
    } finally {
      engine.free();
    }
  },
  lessons,
};

if (globalThis.customElements && !customElements.get("raft-lab")) {
  customElements.define("raft-lab", RaftLab);
}
