//! The closed sets of words in the language.

/// An enum whose variants each have a name in scripts.
macro_rules! named {
    ($(#[$doc:meta])* $kind:ident { $($variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
        pub enum $kind {
            $(#[serde(rename = $name)] $variant,)*
        }

        impl $kind {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
            pub const NAMES: &[&str] = &[$($name,)*];

            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }

            /// In any letter case.
            pub fn named(name: &str) -> Option<Self> {
                Self::NAMES.iter().position(|it| it.eq_ignore_ascii_case(name)).map(|at| Self::ALL[at])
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
    Protocol {
        Raft = "raft",
        Paxos = "paxos",
        MultiPaxos = "multi-paxos",
    }
}

named! {
    /// What a server of Multi-Paxos holds in a slot.
    Filling {
        Empty = "empty",
        Accepted = "accepted",
        Chosen = "chosen",
    }
}

named! {
    /// A server's role, or that it has none.
    Standing {
        Leader = "leader",
        Follower = "follower",
        Candidate = "candidate",
        PreCandidate = "pre-candidate",
        Down = "down",
    }
}

named! {
    /// The safety properties of the paper's Figure 3, what clients are promised, and Paxos's one.
    Property {
        ElectionSafety = "election-safety",
        LeaderAppendOnly = "leader-append-only",
        LogMatching = "log-matching",
        LeaderCompleteness = "leader-completeness",
        StateMachineSafety = "state-machine-safety",
        Linearizability = "linearizability",
        Agreement = "agreement",
    }
}

named! {
    /// What `enable` and `disable` switch: extensions and safety rules.
    Rule {
        NoOp = "no-op",
        PreVote = "pre-vote",
        Stickiness = "stickiness",
        CheckQuorum = "check-quorum",
        FastBacktrack = "fast-backtrack",
        Pipeline = "pipeline",
        Fifo = "fifo",
        AcceptFirst = "accept-first",
        AcceptLast = "accept-last",
        Naive = "naive",
        OneVote = "one-vote",
        PersistVote = "persist-vote",
        PersistLog = "persist-log",
        ElectionRestriction = "election-restriction",
        ConsistencyCheck = "consistency-check",
        CurrentTermCommit = "current-term-commit",
        StaleTermCheck = "stale-term-check",
        Sessions = "sessions",
        ReadIndex = "read-index",
        JointConsensus = "joint-consensus",
        KeepPromise = "keep-promise",
        AdoptValue = "adopt-value",
        PersistPromise = "persist-promise",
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
            | Self::PersistPromise => true,
            Self::NoOp
            | Self::PreVote
            | Self::Stickiness
            | Self::CheckQuorum
            | Self::FastBacktrack
            | Self::Pipeline
            | Self::Fifo
            | Self::AcceptFirst
            | Self::AcceptLast
            | Self::Naive => false,
        }
    }
}

named! {
    /// A panel that a script can put beside the cluster.
    ScriptPanel {
        Logs = "logs",
        Stores = "stores",
        Clients = "clients",
        Messages = "messages",
        Events = "events",
        Rules = "rules",
    }
}

named! {
    /// What `show counts` counts.
    Count {
        Messages = "messages",
        Entries = "entries",
        Latency = "latency",
    }
}

named! {
    Side {
        Left = "left",
        Right = "right",
    }
}
