//! The fixed sets of names in the language.

/// Defines an enum whose variants each have a name, in scripts or in the page. The crate that uses it
/// needs `serde`, and for wasm `tsify`.
#[macro_export]
macro_rules! named {
    ($(#[$doc:meta])* $kind:ident { $($(#[$about:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
        pub enum $kind {
            $($(#[$about])* #[serde(rename = $name)] $variant,)*
        }

        impl $kind {
            /// Every variant, in the order in which suggestions and help texts list them.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
            /// The name of each of [`Self::ALL`], in the same order.
            pub const NAMES: &[&str] = &[$($name,)*];

            /// Its name.
            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }

            /// The variant with this name, in any letter case.
            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|it| it.name().eq_ignore_ascii_case(name))
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }
    };
}

named! {
    /// A consensus protocol that the servers can run.
    Protocol {
        /// Raft, as in Figure 2 of the paper.
        Raft = "raft",
        /// Basic Paxos, which agrees on a single value.
        Paxos = "paxos",
        /// Multi-Paxos, which agrees on a log.
        MultiPaxos = "multi-paxos",
    }
}

named! {
    /// What a server of Multi-Paxos holds in a slot.
    Filling {
        /// It has no value for the slot.
        Empty = "empty",
        /// It has accepted a value, but does not know it to be chosen.
        Accepted = "accepted",
        /// It knows which value is chosen.
        Chosen = "chosen",
    }
}

named! {
    /// A server's role as a condition names it, or that the server is down.
    Standing {
        /// It believes that it leads.
        Leader = "leader",
        /// It only answers other servers.
        Follower = "follower",
        /// It is collecting votes, or in Paxos the answers to a proposal.
        Candidate = "candidate",
        /// It is asking whether it could win an election (Pre-Vote).
        PreCandidate = "pre-candidate",
        /// It has crashed.
        Down = "down",
    }
}

named! {
    /// A safety property that is checked after every event. The first five are those of Figure 3 in
    /// the Raft paper.
    Property {
        /// A term has at most one leader.
        ElectionSafety = "election-safety",
        /// A leader never changes or removes an entry of its own log.
        LeaderAppendOnly = "leader-append-only",
        /// Two logs that share an entry also share every entry before it.
        LogMatching = "log-matching",
        /// The leader of a later term has every committed entry.
        LeaderCompleteness = "leader-completeness",
        /// No two servers apply different entries at the same index.
        StateMachineSafety = "state-machine-safety",
        /// Each client's operation seems to take effect at one instant between its call and its
        /// answer.
        Linearizability = "linearizability",
        /// In Paxos, at most one value is chosen in a slot.
        Agreement = "agreement",
    }
}

named! {
    /// An extension or a safety rule, which `enable` and `disable` switch. Each protocol's
    /// description in `raftlab-run` lists the rules that it has.
    Rule {
        /// A new leader appends an empty entry, which commits what older terms have left.
        NoOp = "no-op",
        /// A server asks whether it could win before it raises its term.
        PreVote = "pre-vote",
        /// A server that has lately heard from a leader refuses candidates.
        Stickiness = "stickiness",
        /// A leader that hears from no majority for an election timeout steps down.
        CheckQuorum = "check-quorum",
        /// A refusal of AppendEntries tells the leader where to try next.
        FastBacktrack = "fast-backtrack",
        /// A leader sends further entries without waiting for the reply to the last.
        Pipeline = "pipeline",
        /// The messages on a link arrive in the order in which they were sent.
        Fifo = "fifo",
        /// Paxos with one phase, in which an acceptor keeps its first value. It can get stuck.
        AcceptFirst = "accept-first",
        /// Paxos with one phase, in which an acceptor takes every value. It can choose two.
        AcceptLast = "accept-last",
        /// Multi-Paxos without a leader, in which any server runs both phases for each slot.
        Naive = "naive",
        /// A server votes for at most one candidate in a term.
        OneVote = "one-vote",
        /// A server's vote survives a crash.
        PersistVote = "persist-vote",
        /// A server's log survives a crash.
        PersistLog = "persist-log",
        /// A server refuses a candidate whose log is less up-to-date than its own.
        ElectionRestriction = "election-restriction",
        /// A follower compares `prevLogTerm` with its own log before it takes entries.
        ConsistencyCheck = "consistency-check",
        /// A leader counts replicas only for entries of its own term.
        CurrentTermCommit = "current-term-commit",
        /// A follower refuses AppendEntries of an older term.
        StaleTermCheck = "stale-term-check",
        /// A command that a client sends again is applied only once.
        Sessions = "sessions",
        /// A leader answers a read only after a majority has confirmed that it still leads.
        ReadIndex = "read-index",
        /// A change of members passes through a configuration that needs both majorities.
        JointConsensus = "joint-consensus",
        /// An acceptor accepts nothing below the number that it has promised.
        KeepPromise = "keep-promise",
        /// A proposer offers the value of the highest proposal that the promises report.
        AdoptValue = "adopt-value",
        /// An acceptor's promise survives a crash.
        PersistPromise = "persist-promise",
        /// A leader that a majority has lately answered serves reads without asking again.
        LeaseRead = "lease-read",
        /// A leader gives up a change of members whose newcomer is dead or too slow.
        AbortCatchUp = "abort-catch-up",
        /// At most one AppendEntries is in flight to a follower.
        StopAndWait = "stop-and-wait",
        /// A leader does not append a client's command that is in its log already.
        RejectDuplicates = "reject-duplicates",
        /// A leader changes the members only after it has committed an entry of its own term.
        ChangeAfterCommit = "change-after-commit",
        /// Of the values that the promises report, a proposer takes the highest-numbered.
        HighestValue = "highest-value",
        /// An acceptor's accepted proposal survives a crash.
        PersistAccepted = "persist-accepted",
    }
}

impl Rule {
    /// Whether this is a safety rule, which is on by default. Extensions are off by default.
    pub fn is_safeguard(self) -> bool {
        match self {
            Self::OneVote
            | Self::PersistVote
            | Self::PersistLog
            | Self::ElectionRestriction
            | Self::ConsistencyCheck
            | Self::CurrentTermCommit
            | Self::StaleTermCheck
            | Self::Sessions
            | Self::ReadIndex
            | Self::JointConsensus
            | Self::KeepPromise
            | Self::AdoptValue
            | Self::PersistPromise
            | Self::ChangeAfterCommit
            | Self::HighestValue
            | Self::PersistAccepted => true,
            Self::NoOp
            | Self::PreVote
            | Self::Stickiness
            | Self::CheckQuorum
            | Self::FastBacktrack
            | Self::Pipeline
            | Self::Fifo
            | Self::AcceptFirst
            | Self::AcceptLast
            | Self::Naive
            | Self::LeaseRead
            | Self::AbortCatchUp
            | Self::StopAndWait
            | Self::RejectDuplicates => false,
        }
    }
}

named! {
    /// A panel that a script can put beside the cluster.
    ScriptPanel {
        /// Each server's log.
        Logs = "logs",
        /// Each server's state machine.
        Stores = "stores",
        /// The clients' operations over time.
        Clients = "clients",
        /// A diagram of the messages over time.
        Messages = "messages",
        /// A list of what has happened.
        Events = "events",
        /// The protocol's rules in a few sentences.
        Rules = "rules",
        /// No panel, so that the cluster has the whole stage.
        Cluster = "cluster",
    }
}

named! {
    /// What `show counts` counts.
    Count {
        /// How many messages were sent.
        Messages = "messages",
        /// How many entries those messages carried.
        Entries = "entries",
        /// The mean time from appending a command to committing it.
        Latency = "latency",
    }
}

named! {
    /// One of two clusters that run side by side.
    Side {
        /// The side that stays after `sides off`.
        Left = "left",
        /// The side that `sides` adds.
        Right = "right",
    }
}
