// The view and its parts, as docs/api.md describes them. Times are in milliseconds.

export interface Entry {
  index: number;
  term: number;
  command: string | null;
}

export interface ServerView {
  id: string;
  up: boolean;
  paused: boolean;
  role: "leader" | "follower" | "candidate" | "down";
  term: number;
  votedFor: string | null;
  /** A candidate's voters. */
  votes: string[];
  electionTimer: number | null;
  clock: number;
  commitIndex: number;
  lastApplied: number;
  snapshotIndex: number;
  log: Entry[];
  store: Record<string, string>;
  nextIndex: Record<string, number>;
  matchIndex: Record<string, number>;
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
}

export interface View {
  time: number;
  position: number;
  leader: string | null;
  majority: number;
  servers: ServerView[];
  messages: MessageView[];
  cuts: [from: string, to: string][];
  violations: { property: string; time: number }[];
  stats: { sent: number; delivered: number; lost: number };
}

export interface SimulationEvent {
  time: number;
  position: number;
  type: "timer" | "message" | "held" | "lost" | "action";
  server: string | null;
  message: MessageView | null;
  /** Its lines in the output of `raftlab run`. */
  trace: string[];
}
