//! Turns the cluster's settings into each core's options.

use paxos_core::Form;
use raft_core::Safeguard;
use raftlab_run::Settings;
use raftlab_run::protocol::{paxos_rule, raft_rule};
use raftlab_script::{Protocol, Rule};

const RAFT_SAFEGUARDS: [Safeguard; 10] = [
    Safeguard::OneVote,
    Safeguard::PersistVote,
    Safeguard::PersistLog,
    Safeguard::ElectionRestriction,
    Safeguard::ConsistencyCheck,
    Safeguard::CurrentTermCommit,
    Safeguard::StaleTermCheck,
    Safeguard::Sessions,
    Safeguard::ReadIndex,
    Safeguard::JointConsensus,
];

const PAXOS_SAFEGUARDS: [paxos_core::Safeguard; 3] = [
    paxos_core::Safeguard::KeepPromise,
    paxos_core::Safeguard::AdoptValue,
    paxos_core::Safeguard::PersistPromise,
];

pub(crate) fn raft_options(settings: &Settings) -> raft_core::Options {
    let is_off = |safeguard: &Safeguard| !settings.is_on(raft_rule(*safeguard));
    raft_core::Options {
        batch: settings.batch as usize,
        no_op: settings.is_on(Rule::NoOp),
        pre_vote: settings.is_on(Rule::PreVote),
        stickiness: settings.is_on(Rule::Stickiness),
        check_quorum: settings.is_on(Rule::CheckQuorum),
        fast_backtrack: settings.is_on(Rule::FastBacktrack),
        pipeline: settings.is_on(Rule::Pipeline),
        disabled: RAFT_SAFEGUARDS.into_iter().filter(is_off).collect(),
    }
}

pub(crate) fn paxos_options(settings: &Settings) -> paxos_core::Options {
    let form = if settings.is_on(Rule::AcceptFirst) {
        Form::AcceptFirst
    } else if settings.is_on(Rule::AcceptLast) {
        Form::AcceptLast
    } else if settings.is_on(Rule::Naive) {
        Form::Naive
    } else if settings.protocol == Protocol::MultiPaxos {
        Form::Multi
    } else {
        Form::Basic
    };
    let all_on = paxos_core::Options { form, ..Default::default() };
    let disabled = PAXOS_SAFEGUARDS.into_iter().filter(|rule| !settings.is_on(paxos_rule(*rule)));
    disabled.fold(all_on, paxos_core::Options::without)
}
