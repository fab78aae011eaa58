// The public API. Importing it defines <raft-lab>.

import { RaftLab } from "./element";
import { createEngine } from "./engine";
import { lessons } from "./lessons";
import { checkText, Simulation } from "./simulation";

export const Raftlab = {
  /** Runs a script to its end, with no canvas. */
  async simulate(script = ""): Promise<Simulation> {
    checkText("simulate", script);
    const engine = await createEngine("en");
    const simulation = new Simulation(engine);
    simulation.inject(script);
    return simulation;
  },
  lessons,
};

if (!customElements.get("raft-lab")) customElements.define("raft-lab", RaftLab);
