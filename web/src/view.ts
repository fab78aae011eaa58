// The view and its parts, as docs/api.md describes them. Times are in milliseconds.

export type Protocol = "raft" | "paxos" | "multi-paxos";

export interface Entry {
  index: number;
  term: number;
  command: string | null;
  /** In Paxos: the proposal number, whose round is `term`, and whether the server knows it is chosen. */
  number?: string;
  chosen?: boolean;
}

export interface ServerView {
  id: string;
  up: boolean;
  paused: boolean;
  role: "leader" | "follower" | "candidate" | "pre-candidate" | "proposer" | "acceptor" | "down";
  term: number;
  votedFor: string | null;
  /** A candidate's or pre-candidate's voters. */
  votes: string[];
  electionTimer: number | null;
  clock: number;
  commitIndex: number;
  lastApplied: number;
  snapshotIndex: number;
  snapshotTerm: number;
  /** Its newest configuration. `oldMembers` is empty unless that is joint. */
  members: string[];
  oldMembers: string[];
  /** What a leader has been asked for, while the newcomers catch up. */
  requestedMembers: string[];
  /** The entries after its snapshot. */
  log: Entry[];
  store: Record<string, string>;
  leases: string[];
  nextIndex: Record<string, number>;
  matchIndex: Record<string, number>;
  paxos: {
    promised: string | null;
    /** The proposal number in use, and the first of its own values that waits. */
    number: string | null;
    wanted: string | null;
    /** In slot 1: the accepted proposal's number and value, and the value known to be chosen. */
    accepted: string | null;
    value: string | null;
    learned: string | null;
  } | null;
}

export interface MessageView {
  id: number;
  from: string;
  to: string;
  type: string;
  term: number;
  sentAt: number;
  dueAt: number;
  lastLogIndex?: number;
  lastLogTerm?: number;
  voteGranted?: boolean;
  prevLogIndex?: number;
  prevLogTerm?: number;
  entries?: Entry[];
  leaderCommit?: number;
  success?: boolean;
  matchIndex?: number;
  logLength?: number;
  conflictTerm?: number;
  conflictIndex?: number;
  lastIncludedIndex?: number;
  lastIncludedTerm?: number;
  command?: string;
  sequenceNum?: number;
  answer?: string;
  leaderHint?: string | null;
  changes?: number;
  number?: string;
  promised?: string;
  index?: number;
  firstUnchosen?: number;
  lacks?: number;
}

export interface ClientView {
  id: string;
  /** Its commands with no answer, oldest first. */
  waiting: string[];
  /** The server that it is waiting for. */
  target: string | null;
  result: string | null;
  /** The values that each watch has reported; null is a deletion. */
  watches: Record<string, (string | null)[]>;
  renewing: string[];
}

export interface Operation {
  client: string;
  command: string;
  calledAt: number;
  answeredAt: number | null;
  answer: string | null;
}

export interface View {
  time: number;
  position: number;
  protocol: Protocol;
  /** In Basic Paxos: the values that a majority has accepted. */
  chosen: string[];
  leader: string | null;
  majority: number;
  /** Those that are on. */
  rules: string[];
  servers: ServerView[];
  clients: ClientView[];
  messages: MessageView[];
  cuts: [from: string, to: string][];
  operations: Operation[];
  linearizable: "yes" | "no" | "unknown";
  violations: { property: string; time: number }[];
  stats: {
    sent: number;
    delivered: number;
    lost: number;
    entriesSent: number;
    commitLatency: number | null;
  };
  /** Side by side, the rest is the left one. `partedAt` is a position. */
  comparison: { titles: [string, string]; partedAt: number | null; right: View } | null;
}

export interface SimulationEvent {
  time: number;
  position: number;
  type: "timer" | "message" | "held" | "lost" | "action";
  server: string | null;
  client: string | null;
  message: MessageView | null;
  /** Its lines in the output of `raftlab run`. */
  trace: string[];
}
