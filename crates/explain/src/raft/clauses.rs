//! Which rules of Figure 2, and which arrow of Figure 4, a decision applies.

use raft_core::{AppendRefusal, Event, Occasion, StepDown, VoteRefusal};
use raftlab_run::protocol::{Clause, Transition};

pub(crate) fn clauses(event: Event) -> &'static [Clause] {
    match event {
        Event::TermRaised { .. } => &[Clause::AdoptTerm],
        Event::VoteRefused { reason: VoteRefusal::StaleTerm { .. }, .. }
        | Event::AppendRefused { reason: AppendRefusal::StaleTerm { .. }, .. } => {
            &[Clause::RefuseStaleTerm]
        }
        // Leader stickiness is an extension, and not in Figure 2.
        Event::VoteRefused { reason: VoteRefusal::LeaderAlive { .. }, .. } => &[],
        Event::VoteGranted { .. } | Event::VoteRefused { .. } => &[Clause::Vote],
        Event::AppendRefused { .. } | Event::AppendAccepted { added: 0, .. } => {
            &[Clause::CheckConsistency]
        }
        Event::Truncated { .. } | Event::AppendAccepted { .. } => &[Clause::StoreEntries],
        Event::CommitLearned { .. } => &[Clause::LearnCommit],
        Event::ElectionStarted { occasion: Occasion::Timeout, .. } => {
            &[Clause::TimeOut, Clause::StartElection]
        }
        Event::ElectionStarted { .. } => &[Clause::StartElection],
        Event::PreVoteStarted { .. } => &[Clause::TimeOut],
        Event::VoteCounted { .. } => &[Clause::WinElection],
        Event::Elected { .. } => &[Clause::WinElection, Clause::Heartbeat],
        Event::SteppedDown { was_leader: false, reason: StepDown::LostElection { .. } } => {
            &[Clause::YieldToLeader]
        }
        Event::Proposed { .. } => &[Clause::AppendCommand, Clause::SendEntries],
        Event::MatchRaised { .. } => &[Clause::SendEntries],
        Event::NextIndexLowered { .. } => &[Clause::StepBack],
        Event::Committed { .. } | Event::CommitWithheld { .. } => &[Clause::Commit],
        _ => &[],
    }
}

/// Each arrow is labelled with its cause. A change of role for another cause, such as a transfer of
/// leadership, lights no arrow.
pub(crate) fn transition(event: Event) -> Option<Transition> {
    match event {
        Event::ElectionStarted { occasion: Occasion::Timeout | Occasion::PreVote, .. } => {
            Some(Transition::StartsElection)
        }
        Event::ElectionStarted { occasion: Occasion::Retry, .. } => {
            Some(Transition::RetriesElection)
        }
        Event::Elected { .. } => Some(Transition::WinsElection),
        Event::SteppedDown { was_leader: true, reason: StepDown::HigherTerm { .. } } => {
            Some(Transition::StepsDown)
        }
        Event::SteppedDown { was_leader: false, .. } => Some(Transition::LosesElection),
        _ => None,
    }
}
