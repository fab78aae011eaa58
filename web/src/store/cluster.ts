// What the viewer can do to the cluster. Each of these adds lines to the script.

import type { Protocol, Rule, SettingField, SettingsProblem } from "#wasm";
import type { Session } from "./session";

export type Cluster = ReturnType<typeof cluster>;

export function cluster(session: Session) {
  const { engine } = session;
  return {
    act: (lines: string) => session.edit(() => engine.act(lines)),
    /** Hands a value to a proposer of Basic Paxos. The round is as the viewer typed it. */
    proposeInRound: (id: string, value: string, round: string) =>
      session.edit(() => engine.proposeInRound(id, value, round)),
    /** Kills a server that is up, and revives one that is down. */
    toggleServer: (id: string) => session.edit(() => engine.toggleServer(id)),
    /** Cuts a link that is whole, and heals one that is cut. */
    toggleLink: (from: string, to: string) => session.edit(() => engine.toggleLink(from, to)),
    heal: () => session.edit(() => engine.heal()),
    /** The names of the situations that one click can set up now. */
    presets: () => engine.presets(),
    setUpPreset(nth: number) {
      engine.showPanel("logs");
      session.edit(() => engine.setUpPreset(nth, engine.playing || !session.state.look.isStill));
    },
    /** Side by side, only on the side being inspected. */
    switchRule: (rule: Rule, isOn: boolean) => session.edit(() => engine.switchRule(rule, isOn)),
    /** Goes on side by side, with the rule and without it. */
    compare(rule: Rule) {
      const { say } = session.state;
      const withRule = say("hunt-with", { rule });
      const withoutRule = say("hunt-without", { rule });
      session.edit(() => engine.compare(rule, withRule, withoutRule));
      engine.showPanel("logs");
    },
    /** Starts a new cluster of the same size. */
    switchProtocol: (protocol: Protocol) => session.attempt(() => engine.switchProtocol(protocol)),
    /** Applies the fields that differ from the run's, or says which of them is wrong. */
    applySettings(fields: SettingField[], restarts: boolean): SettingsProblem | undefined {
      const problem = engine.applySettings(fields, restarts);
      session.changed();
      return problem;
    },
  };
}
