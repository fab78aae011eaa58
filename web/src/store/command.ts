// The command box. In Basic Paxos it hands a value to the server that is picked beside it.

import { isScriptError } from "../errors";
import type { Session } from "./session";
import type { CommandBox, State } from "./state";

export const takesValues = ({ protocol }: State) => protocol.features.includes("single-value");

/** What is submitted if the box is empty. */
export function exampleOf(state: State): string {
  const used = state.command.examplesUsed;
  return takesValues(state) ? "XYZ".charAt(used % 3) : `set ${"xyz"[used % 3]} ${used + 1}`;
}

export function proposerOf({ command, status }: State): string {
  const picked = status.nodes.find(({ id }) => id === command.proposer);
  return (picked ?? status.nodes[0])?.id ?? "";
}

export type CommandActions = ReturnType<typeof commandBox>;

export function commandBox(session: Session) {
  const { store } = session;
  const update = (changes: Partial<CommandBox>) =>
    store.set({ command: { ...store.state.command, ...changes } });

  return {
    type(text: string) {
      update({ text });
      store.set({ notice: undefined });
    },
    pickProposer: (proposer: string) => update({ proposer }),
    dismissNotice: () => store.set({ notice: undefined }),
    /** Sends the command to `server`, or else to the leader. Returns the column of any mistake. */
    submit(server?: string): number | undefined {
      const { state } = store;
      const isTyped = state.command.text.trim() !== "";
      const text = isTyped ? state.command.text : exampleOf(state);
      if (takesValues(state)) {
        const proposer = server ?? proposerOf(state);
        if (!session.attempt((engine) => engine.propose(proposer, text.trim()))) return;
      } else {
        try {
          session.engine.submit(text, server);
        } catch (error) {
          if (!isScriptError(error)) throw error;
          const { column, cause } = error;
          const why = state.say("page-badCommand", { column, cause });
          store.set({ notice: { text: why, isAboutCommand: true } });
          return column;
        }
        store.set({ notice: undefined });
        session.changed();
      }
      update({ text: "", examplesUsed: state.command.examplesUsed + (isTyped ? 0 : 1) });
    },
  };
}
