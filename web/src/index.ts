// The public API. In a browser, importing it defines <raft-lab>.

import type { Api } from "./api";
import { RaftLab } from "./element";
import { createEngine } from "./engine";
import { lessons } from "./lessons";
import { checkText, Simulation } from "./simulation";

export const Raftlab: Api = {
  async simulate(script = "") {
    checkText("simulate", script);
    const engine = await createEngine("en");
    const simulation = new Simulation(engine);
    simulation.inject(script);
    return simulation;
  },
  lessons,
};

if (globalThis.customElements && !customElements.get("raft-lab")) {
  customElements.define("raft-lab", RaftLab);
}
