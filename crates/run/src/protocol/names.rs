//! The closed sets of names that a description is made of.

use raftlab_script::{ScriptPanel, named};

named! {
    /// A concept that some protocols have and others lack.
    Feature {
        /// One server is elected to take all commands.
        Leader = "leader",
        /// Servers agree on a log of commands, apply it to a store, and have clients.
        Log = "log",
        /// Servers agree on a single value, which is proposed to any of them.
        SingleValue = "single-value",
        /// Servers have terms and cast votes.
        Terms = "terms",
        /// Servers make promises about proposal numbers.
        Ballots = "ballots",
        /// A log can have empty slots before full ones.
        Holes = "holes",
        /// A log can be compacted.
        Snapshots = "snapshots",
        /// The members can be changed.
        Membership = "membership",
        /// A leader can hand over to another server.
        Transfer = "transfer",
        /// One message can carry several entries.
        Batches = "batches",
    }
}

named! {
    /// What stands beside the cluster.
    Panel {
        /// Each server's log. Under [`Feature::SingleValue`], the table of acceptors.
        Logs = "logs",
        /// Each server's key-value store.
        Stores = "stores",
        /// Answers to "why?", below the logs.
        Why = "why",
        /// The form for partitions and cuts.
        Network = "network",
        /// The form for settings and extensions.
        Settings = "settings",
        /// The messages as a space-time diagram.
        Messages = "messages",
        /// The events as a table.
        Events = "events",
        /// The protocol's summary.
        Rules = "rules",
        /// The form for switching safety rules off.
        Break = "break",
        /// The details of one server, client or message.
        Inspect = "inspect",
        /// The clients' operations.
        Clients = "clients",
        /// The form for changing the members.
        Members = "members",
        /// The election lab.
        Elections = "elections",
        /// Nothing, so that the cluster has the whole stage.
        Cluster = "cluster",
        /// What the checks of a trace have found. No protocol lists it, since only a trace has it.
        Report = "report",
    }
}

impl Panel {
    /// Whether the panel is all picture and needs no form from the page, so that a file can show it.
    pub fn is_drawn(self) -> bool {
        match self {
            Self::Logs
            | Self::Stores
            | Self::Clients
            | Self::Messages
            | Self::Events
            | Self::Cluster => true,
            Self::Why
            | Self::Network
            | Self::Settings
            | Self::Rules
            | Self::Break
            | Self::Inspect
            | Self::Members
            | Self::Elections
            | Self::Report => false,
        }
    }

    /// Whether the panel shows past events, and not the present state.
    pub fn shows_history(self) -> bool {
        matches!(self, Self::Messages | Self::Events)
    }
}

impl From<ScriptPanel> for Panel {
    fn from(panel: ScriptPanel) -> Self {
        match panel {
            ScriptPanel::Logs => Self::Logs,
            ScriptPanel::Stores => Self::Stores,
            ScriptPanel::Clients => Self::Clients,
            ScriptPanel::Messages => Self::Messages,
            ScriptPanel::Events => Self::Events,
            ScriptPanel::Rules => Self::Rules,
            ScriptPanel::Cluster => Self::Cluster,
        }
    }
}

named! {
    /// A field of the settings form. Its name is the keyword of its script line.
    Parameter {
        /// How many servers the cluster starts with.
        Servers = "servers",
        /// The seed of the random choices.
        Seed = "seed",
        /// The range of election timeouts.
        ElectionTimeout = "election-timeout",
        /// The range of times that a proposer waits before it tries again.
        BackOff = "back-off",
        /// The time between heartbeats.
        HeartbeatInterval = "heartbeat-interval",
        /// The range of times that a message takes.
        Latency = "latency",
        /// The share of messages that are lost.
        Loss = "loss",
        /// The share of messages that arrive twice.
        Duplication = "duplication",
        /// How long a client waits for an answer.
        ClientTimeout = "client-timeout",
        /// The most entries in one message.
        Batch = "batch",
        /// The length at which a log is compacted.
        SnapshotAfter = "snapshot-after",
    }
}

impl Parameter {
    /// The unit that the form adds to a bare number.
    pub fn unit(self) -> Option<&'static str> {
        match self {
            Self::ElectionTimeout
            | Self::BackOff
            | Self::HeartbeatInterval
            | Self::Latency
            | Self::ClientTimeout => Some("ms"),
            Self::Loss | Self::Duplication => Some("%"),
            Self::Servers | Self::Seed | Self::Batch | Self::SnapshotAfter => None,
        }
    }

    /// Whether changing it takes a new cluster.
    pub fn needs_restart(self) -> bool {
        matches!(self, Self::Servers | Self::Seed)
    }
}

named! {
    /// The servers that a section of a summary is for.
    Heading {
        /// Every server.
        All = "all",
        /// Followers.
        Follower = "follower",
        /// Candidates.
        Candidate = "candidate",
        /// Leaders.
        Leader = "leader",
        /// Proposers.
        Proposer = "proposer",
        /// Acceptors.
        Acceptor = "acceptor",
    }
}

named! {
    /// One sentence of a protocol's summary.
    Clause {
        /// Keep the term, the vote and the log on disk.
        PersistState = "persist",
        /// Adopt a higher term, and follow.
        AdoptTerm = "term",
        /// Refuse a request from an older term.
        RefuseStaleTerm = "stale",
        /// Apply committed entries in order.
        Apply = "apply",
        /// Vote once a term, and only for a log that is up to date.
        Vote = "vote",
        /// Check that the entry before the new ones matches.
        CheckConsistency = "check",
        /// Remove conflicting entries, and store the new ones.
        StoreEntries = "store",
        /// Take the leader's commit index.
        LearnCommit = "learn",
        /// Become a candidate when the timer runs out.
        TimeOut = "timeout",
        /// Start a new term, and ask for votes.
        StartElection = "stand",
        /// Lead once a majority has voted.
        WinElection = "win",
        /// Follow another server that has won.
        YieldToLeader = "yield",
        /// Send heartbeats.
        Heartbeat = "beat",
        /// Append a client's command.
        AppendCommand = "command",
        /// Send each follower the entries that it lacks.
        SendEntries = "send",
        /// Try an earlier entry after a refusal.
        StepBack = "back",
        /// Commit an entry of the current term that a majority holds.
        Commit = "commit",

        /// Choose a new ballot, and ask for promises.
        Prepare = "prepare",
        /// Propose the highest value reported, or else one's own.
        PickValue = "pick",
        /// Count acceptances up to a majority.
        CountAcceptances = "count",
        /// Wait a random time after being outbid.
        BackOff = "backOff",
        /// Promise a higher ballot, and report what has been accepted.
        Promise = "promise",
        /// Accept a proposal unless a higher ballot has been promised.
        Accept = "accept",
        /// Refuse a lower ballot.
        Refuse = "refuse",
        /// Keep promises and accepted proposals on disk.
        PersistPromise = "keep",
        /// Prepare all slots at once, to become the leader.
        Campaign = "campaign",
        /// Propose again whatever the promises reported.
        Recover = "recover",
        /// Skip the first phase for new commands.
        SkipPrepare = "skip",
        /// Send a follower the chosen values that it lacks.
        SendSuccess = "success",
        /// Stop leading on seeing a higher ballot.
        StepDown = "giveUp",
        /// Mark the slots before the leader's first unchosen one as chosen.
        MarkChosen = "mark",
    }
}

named! {
    /// An arrow in the diagram of roles, the Raft paper's Figure 4.
    Transition {
        /// A server starts up as a follower.
        StartsUp = "starts",
        /// A follower times out and becomes a candidate.
        StartsElection = "stands",
        /// A candidate times out and starts a new election.
        RetriesElection = "retries",
        /// A candidate becomes the leader.
        WinsElection = "wins",
        /// A candidate discovers a leader or a new term.
        LosesElection = "yields",
        /// A leader discovers a higher term.
        StepsDown = "deposed",
    }
}
