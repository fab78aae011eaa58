//! Captions and summaries for the decisions of a Paxos server, and the rules that they apply.

use super::{quorum_size, value_words};
use crate::Weight::{self, Major, Minor, Notable, Routine};
use crate::wording::brief;
use crate::{Caption, Kind, Summary};
use paxos_core::{Ballot, Choice, Event, Safeguard, Slot, Source};
use raft_core::ServerId;
use raftlab_run::protocol::{Clause, paxos_rule};
use raftlab_run::{Effect, Frame, PaxosState, Role, Server, Topic, Value};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

pub(crate) fn caption(frame: &Frame, server: &Server, event: Event) -> Option<Caption> {
    let (weight, key) = weight_and_key(frame, server, event)?;
    let words = words(key, frame, server, event)?;
    Some(Caption::new(weight, words).of_kind(kind(event)).about(server.id))
}

/// Returns `None` for a decision that is too small to list.
pub(crate) fn summary(frame: &Frame, server: &Server, event: Event) -> Option<Summary> {
    let (topic, key) = match event {
        Event::Promised { .. } => (Topic::Elections, "summary-promises"),
        Event::Refused { .. } | Event::KeptFirst { .. } => {
            (Topic::Elections, "summary-refusesNumber")
        }
        Event::Preparing { .. } => (Topic::Elections, "summary-prepares"),
        Event::PromiseCounted { .. } => (Topic::Elections, "summary-tally"),
        Event::Outbid { .. } if frame.settings.is_on(Rule::AcceptFirst) => {
            (Topic::Elections, "summary-keptOut")
        }
        Event::Outbid { .. } => (Topic::Elections, "summary-outbid"),
        Event::Elected { .. } => (Topic::Elections, "summary-leads"),
        Event::SteppedDown { .. } => (Topic::Elections, "summary-stepsDown"),
        Event::Accepted { .. } => (Topic::Log, "summary-accepts"),
        Event::Offering { choice: Choice::Adopted(_), .. } => (Topic::Log, "summary-adopts"),
        Event::Offering { .. } => (Topic::Log, "summary-offers"),
        Event::AcceptanceCounted { .. } => (Topic::Log, "summary-tally"),
        Event::Learned { .. } => (Topic::Log, "summary-learnsChosen"),
        Event::Unguarded(_) => (Topic::Faults, "summary-unguarded"),
        Event::LeaderFound { .. }
        | Event::Repeating { .. }
        | Event::SuccessSent { .. }
        | Event::Queued { .. }
        | Event::PromisedBefore { .. }
        | Event::AnswerUnused
        | Event::Finished { .. } => return None,
    };
    let (weight, _) = weight_and_key(frame, server, event)?;
    let summary = Summary::new(server.id, topic, words(key, frame, server, event)?);
    Some(Summary { kind: kind(event), major: weight == Major, ..summary })
}

fn kind(event: Event) -> Kind {
    match event {
        Event::Accepted { .. } => Kind::ProposalAccepted,
        Event::Offering { choice: Choice::Adopted(_), .. } => Kind::ValueAdopted,
        Event::Outbid { .. } => Kind::Outbid,
        Event::Elected { .. } => Kind::LeadsWithBallot,
        Event::SteppedDown { .. } => Kind::SteppedDown,
        Event::Unguarded(safeguard) => Kind::RuleIgnored(paxos_rule(safeguard)),
        _ => Kind::Other,
    }
}

/// Chooses the caption for a decision.
fn weight_and_key(frame: &Frame, server: &Server, event: Event) -> Option<(Weight, &'static str)> {
    let state = server.paxos()?;
    Some(match event {
        Event::Promised { reported: 1.., .. } if server.role == Role::Follower => {
            (Notable, "paxos-reportsAll")
        }
        Event::Promised { reported: 1.., slot, .. } if state.disk.accepted(slot).is_some() => {
            (Notable, "paxos-reports")
        }
        Event::Promised { .. } if !frame.settings.is_on(Rule::KeepPromise) => {
            (Minor, "paxos-answersUnbound")
        }
        Event::Promised { .. } => (Minor, "paxos-promises"),
        Event::Refused { .. } => (Notable, "paxos-refuses"),
        Event::KeptFirst { .. } => (Notable, "paxos-keepsFirst"),
        // It is no news that a leader accepts its own proposal.
        Event::Accepted { .. } if server.is_leader() => (Routine, "paxos-accepts"),
        Event::Accepted { .. } => (Minor, "paxos-accepts"),
        Event::Preparing { onwards: true, .. } => (Major, "paxos-campaigns"),
        Event::Preparing { .. } => (Major, "paxos-prepares"),
        Event::PromiseCounted { .. } => (Minor, "paxos-countsPromises"),
        Event::Offering { .. } if follows_ignored_rule(frame, event) => (Major, "paxos-insists"),
        Event::Offering { choice: Choice::Adopted(_), .. }
            if !frame.settings.is_on(Rule::HighestValue) =>
        {
            (Major, "paxos-adoptsLowest")
        }
        Event::Offering { slot, choice: Choice::Adopted(_), .. } => {
            let offered = open_offer(state, slot).and_then(Option::as_ref);
            let drops_own = state.wanted.as_ref().is_some_and(|own| offered != Some(own));
            (Major, if drops_own { "paxos-drops" } else { "paxos-adopts" })
        }
        Event::Offering { choice: Choice::Own, .. } if frame.settings.skips_prepare() => {
            (Major, "paxos-offersUnasked")
        }
        Event::Offering { choice: Choice::Own, .. } => (Major, "paxos-offers"),
        Event::Offering { choice: Choice::NoOp, .. } => (Major, "paxos-fillsGap"),
        Event::AcceptanceCounted { .. } => (Minor, "paxos-countsAcceptances"),
        Event::Outbid { .. } if frame.settings.is_on(Rule::AcceptFirst) => {
            (Notable, "paxos-keptOut")
        }
        Event::Outbid { .. } => (Notable, "paxos-outbid"),
        Event::Learned { hole: Some(_), .. } => (Notable, "paxos-waits"),
        Event::Learned { source: Source::Majority, .. } => (Major, "paxos-knows"),
        Event::Learned { source: Source::Commit, .. } => (Minor, "paxos-hearsCommit"),
        Event::Learned { source: Source::FirstUnchosen, .. } => (Minor, "paxos-marks"),
        Event::Learned { source: Source::Success, .. } => (Notable, "paxos-hearsSuccess"),
        Event::Elected { first, next, .. } if next > first => (Major, "paxos-recovers"),
        Event::Elected { .. } => (Major, "paxos-leads"),
        Event::LeaderFound { .. } => (Minor, "paxos-follows"),
        Event::SteppedDown { was_leader: true, .. } => (Major, "paxos-stepsDown"),
        Event::SteppedDown { .. } => (Notable, "paxos-stepsDown"),
        Event::Repeating { .. } => (Minor, "paxos-repeats"),
        Event::SuccessSent { .. } => (Notable, "paxos-sendsSuccess"),
        Event::Unguarded(Safeguard::PersistPromise) => (Major, "caption-loses-promise"),
        Event::Unguarded(_) => (Major, "caption-unguarded"),
        Event::Queued { ahead: 1.. } => (Minor, "paxos-queued"),
        Event::Queued { .. }
        | Event::PromisedBefore { .. }
        | Event::AnswerUnused
        | Event::Finished { .. } => return None,
    })
}

/// Whether a safety rule would have stepped in just before this decision.
fn follows_ignored_rule(frame: &Frame, decision: Event) -> bool {
    frame.effects.windows(2).any(|pair| match pair {
        [Effect::Paxos(_, Event::Unguarded(_)), Effect::Paxos(_, next)] => *next == decision,
        _ => false,
    })
}

/// The value that a server is asking acceptors to accept in a slot. The inner `None` is a no-op.
fn open_offer<'a>(state: &'a PaxosState, slot: Slot) -> Option<&'a Option<Value>> {
    let offers = match state.phase.as_deref()? {
        paxos_core::Role::Offering(_, offer) => std::slice::from_ref(offer),
        paxos_core::Role::Leader(leadership) => &leadership.offers,
        paxos_core::Role::Follower { .. } | paxos_core::Role::Preparing(_) => &[],
    };
    offers.iter().find(|offer| offer.slot == slot).map(|offer| &offer.value)
}

/// The value that a server has just offered in a slot. `None` is a no-op.
pub(crate) fn offered_value<'a>(server: &'a Server, slot: Slot) -> Option<&'a Value> {
    open_offer(server.paxos()?, slot)?.as_ref()
}

/// The numbers of a decision. Each sentence uses those that it needs.
#[derive(Default)]
struct Numbers {
    /// The ballot that the decision is about.
    ballot: Ballot,
    /// The ballot that stood in its way, or whose value it reports or adopts.
    other: Ballot,
    slot: Slot,
    /// A count of answers, or the slot of a hole.
    count: u64,
}

impl Numbers {
    fn of(state: &PaxosState, event: Event) -> Self {
        let none = Self::default();
        match event {
            Event::Promised { ballot, slot, .. } => {
                let other = state.disk.accepted(slot).map(|it| it.ballot).unwrap_or_default();
                Self { ballot, other, slot, ..none }
            }
            Event::Refused { ballot, promised: other }
            | Event::KeptFirst { ballot, first: other }
            | Event::Outbid { ballot, by: other } => Self { ballot, other, slot: 1, ..none },
            Event::Offering { ballot, slot, choice: Choice::Adopted(other) } => {
                Self { ballot, other, slot, ..none }
            }
            Event::Offering { ballot, slot, .. }
            | Event::Accepted { ballot, slot }
            | Event::Preparing { ballot, slot, .. }
            | Event::Elected { ballot, first: slot, .. } => Self { ballot, slot, ..none },
            Event::PromiseCounted { votes, .. } => Self { count: votes.into(), ..none },
            Event::AcceptanceCounted { slot, votes, .. } => {
                Self { slot, count: votes.into(), ..none }
            }
            Event::Learned { slot, hole, .. } => Self { slot, count: hole.unwrap_or(0), ..none },
            Event::LeaderFound { ballot } | Event::SteppedDown { seen: ballot, .. } => {
                Self { ballot, ..none }
            }
            Event::Repeating { slot } | Event::SuccessSent { slot, .. } => Self { slot, ..none },
            _ => none,
        }
    }
}

/// Fills in a caption or a summary. All of them draw on the same variables.
fn words(key: &'static str, frame: &Frame, server: &Server, event: Event) -> Option<Phrase> {
    let state = server.paxos()?;
    let Numbers { ballot, other, slot, count } = Numbers::of(state, event);
    let learned = state.disk.chosen(slot).map(|proposal| &proposal.value);
    let value = match event {
        Event::Preparing { .. } => Some(&state.wanted),
        Event::Learned { .. } => learned,
        // An offer is closed once it has a majority, and its value is then the one learned.
        Event::Offering { .. } | Event::AcceptanceCounted { .. } => {
            open_offer(state, slot).or(learned)
        }
        _ => state.disk.accepted(slot).map(|proposal| &proposal.value),
    };
    let rule =
        if let Event::Unguarded(safeguard) = event { paxos_rule(safeguard).name() } else { "" };
    let words = phrase!(
        key,
        server = server.id,
        number = ballot,
        owner = ServerId(ballot.server),
        other = other,
        slot = slot,
        count = count,
        needed = quorum_size(frame),
        own = state.wanted.as_ref().map(brief).unwrap_or_default(),
        rule = rule,
    );
    Some(words.with("what", value_words(frame, slot, value.and_then(Option::as_ref))))
}

/// The sentence of the protocol's summary that a decision applies.
pub(crate) fn clause(server: &Server, event: Event) -> Option<Clause> {
    let has_leaders = !matches!(server.role, Role::Proposer | Role::Acceptor);
    Some(match event {
        Event::Promised { .. } => Clause::Promise,
        Event::Refused { .. } => Clause::Refuse,
        Event::Accepted { .. } => Clause::Accept,
        Event::Preparing { .. } if has_leaders => Clause::Campaign,
        Event::Preparing { .. } => Clause::Prepare,
        Event::Offering { choice: Choice::Own, .. } | Event::Repeating { .. } if has_leaders => {
            Clause::SkipPrepare
        }
        Event::Offering { .. } | Event::PromiseCounted { .. } | Event::Elected { .. } => {
            if has_leaders {
                Clause::Recover
            } else {
                Clause::PickValue
            }
        }
        Event::Outbid { .. } => Clause::BackOff,
        Event::SteppedDown { .. } => Clause::StepDown,
        Event::Learned { source: Source::FirstUnchosen, .. } => Clause::MarkChosen,
        Event::Learned { source: Source::Success, .. } | Event::SuccessSent { .. } => {
            Clause::SendSuccess
        }
        Event::AcceptanceCounted { .. } | Event::Learned { .. } => Clause::CountAcceptances,
        _ => return None,
    })
}
