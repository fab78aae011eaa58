//! The descriptions of Raft, Basic Paxos and Multi-Paxos.

use super::{Clause, Description, Feature, Heading, Panel, Parameter, Section, Transition};
use raftlab_script::{Property, Rule};

pub(super) static RAFT: Description = Description {
    features: &[
        Feature::Leader,
        Feature::Log,
        Feature::Terms,
        Feature::Snapshots,
        Feature::Membership,
        Feature::Transfer,
        Feature::Batches,
    ],
    safeguards: &[
        Rule::OneVote,
        Rule::PersistVote,
        Rule::PersistLog,
        Rule::ElectionRestriction,
        Rule::ConsistencyCheck,
        Rule::CurrentTermCommit,
        Rule::StaleTermCheck,
        Rule::Sessions,
        Rule::ReadIndex,
        Rule::JointConsensus,
    ],
    extensions: &[
        Rule::NoOp,
        Rule::PreVote,
        Rule::Stickiness,
        Rule::CheckQuorum,
        Rule::Pipeline,
        Rule::FastBacktrack,
        Rule::Fifo,
    ],
    properties: &[
        Property::ElectionSafety,
        Property::LeaderAppendOnly,
        Property::LogMatching,
        Property::LeaderCompleteness,
        Property::StateMachineSafety,
        Property::Linearizability,
    ],
    parameters: &[
        Parameter::Servers,
        Parameter::Seed,
        Parameter::ElectionTimeout,
        Parameter::HeartbeatInterval,
        Parameter::Latency,
        Parameter::Loss,
        Parameter::Duplication,
        Parameter::ClientTimeout,
        Parameter::Batch,
        Parameter::SnapshotAfter,
    ],
    panels: &[
        Panel::Logs,
        Panel::Stores,
        Panel::Why,
        Panel::Network,
        Panel::Settings,
        Panel::Messages,
        Panel::Events,
        Panel::Rules,
        Panel::Break,
        Panel::Inspect,
        Panel::Clients,
        Panel::Members,
        Panel::Elections,
        Panel::Cluster,
    ],
    summary: &[
        Section {
            heading: Heading::All,
            clauses: &[
                Clause::PersistState,
                Clause::AdoptTerm,
                Clause::RefuseStaleTerm,
                Clause::Apply,
            ],
        },
        Section {
            heading: Heading::Follower,
            clauses: &[
                Clause::Vote,
                Clause::CheckConsistency,
                Clause::StoreEntries,
                Clause::LearnCommit,
                Clause::TimeOut,
            ],
        },
        Section {
            heading: Heading::Candidate,
            clauses: &[Clause::StartElection, Clause::WinElection, Clause::YieldToLeader],
        },
        Section {
            heading: Heading::Leader,
            clauses: &[
                Clause::Heartbeat,
                Clause::AppendCommand,
                Clause::SendEntries,
                Clause::StepBack,
                Clause::Commit,
            ],
        },
    ],
    transitions: Transition::ALL,
};

const ACCEPTOR: Section = Section {
    heading: Heading::Acceptor,
    clauses: &[Clause::Promise, Clause::Accept, Clause::Refuse, Clause::PersistPromise],
};

pub(super) static BASIC_PAXOS: Description = Description {
    features: &[Feature::SingleValue, Feature::Ballots],
    safeguards: &[Rule::KeepPromise, Rule::AdoptValue, Rule::PersistPromise],
    extensions: &[Rule::AcceptFirst, Rule::AcceptLast, Rule::Fifo],
    properties: &[Property::Agreement],
    parameters: &[
        Parameter::Servers,
        Parameter::Seed,
        Parameter::BackOff,
        Parameter::Latency,
        Parameter::Loss,
        Parameter::Duplication,
    ],
    panels: &[
        Panel::Logs,
        Panel::Why,
        Panel::Network,
        Panel::Settings,
        Panel::Messages,
        Panel::Events,
        Panel::Rules,
        Panel::Break,
        Panel::Inspect,
        Panel::Cluster,
    ],
    summary: &[
        Section {
            heading: Heading::Proposer,
            clauses: &[
                Clause::Prepare,
                Clause::PickValue,
                Clause::CountAcceptances,
                Clause::BackOff,
            ],
        },
        ACCEPTOR,
    ],
    transitions: &[],
};

pub(super) static MULTI_PAXOS: Description = Description {
    features: &[Feature::Leader, Feature::Log, Feature::Ballots, Feature::Holes],
    safeguards: &[Rule::KeepPromise, Rule::AdoptValue, Rule::PersistPromise, Rule::Sessions],
    extensions: &[Rule::Naive, Rule::Fifo],
    properties: &[Property::Agreement, Property::StateMachineSafety, Property::Linearizability],
    parameters: &[
        Parameter::Servers,
        Parameter::Seed,
        Parameter::ElectionTimeout,
        Parameter::HeartbeatInterval,
        Parameter::Latency,
        Parameter::Loss,
        Parameter::Duplication,
        Parameter::ClientTimeout,
    ],
    panels: &[
        Panel::Logs,
        Panel::Stores,
        Panel::Why,
        Panel::Network,
        Panel::Settings,
        Panel::Messages,
        Panel::Events,
        Panel::Rules,
        Panel::Break,
        Panel::Inspect,
        Panel::Clients,
        Panel::Cluster,
    ],
    summary: &[
        Section {
            heading: Heading::Leader,
            clauses: &[
                Clause::Campaign,
                Clause::Recover,
                Clause::SkipPrepare,
                Clause::CountAcceptances,
                Clause::SendSuccess,
                Clause::StepDown,
            ],
        },
        ACCEPTOR,
        Section { heading: Heading::All, clauses: &[Clause::MarkChosen, Clause::Apply] },
    ],
    transitions: &[],
};
