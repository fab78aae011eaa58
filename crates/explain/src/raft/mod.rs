//! Words for Raft.

mod clauses;
mod elections;
mod log;
mod quorums;
mod reads;
mod status;
mod summaries;
mod why;

pub(crate) use clauses::{clauses, transition};
pub(crate) use summaries::{observed_summary, summary};

use crate::explainer::Explainer;
use crate::quiz::Outcome;
use crate::reach::all_on;
use crate::why::Inquiry;
use crate::{Caption, Fired, Kind, Reason, Weight};
use raft_core::{Event, Index, Safeguard, ServerId, Term, majority};
use raftlab_run::protocol::{Clause, Transition, raft_rule};
use raftlab_run::{Call, Frame, Observation, Server};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

/// The rules by which a crash spares a server's whole disk.
const PERSISTENCE: [Rule; 2] = [Rule::PersistVote, Rule::PersistLog];

pub(crate) struct Raft;

impl Explainer for Raft {
    fn status(&self, frame: &Frame) -> Caption {
        status::status(frame)
    }

    fn crashed(&self, frame: &Frame, server: ServerId) -> Phrase {
        let key =
            if all_on(frame, &PERSISTENCE) { "caption-crash" } else { "caption-crash-forgetful" };
        phrase!(key, server = server)
    }

    fn wiped(&self, server: ServerId) -> Phrase {
        phrase!("caption-wipe", server = server)
    }

    fn restarted(&self, frame: &Frame, server: ServerId) -> Phrase {
        let key = if all_on(frame, &PERSISTENCE) {
            "caption-restart"
        } else {
            "caption-restart-forgetful"
        };
        phrase!(key, server = server)
    }

    fn fire_restart(&self, server: ServerId, fired: &mut Fired) {
        fired.add(server, &[Clause::PersistState], Some(Transition::StartsUp));
    }

    fn partitioned(&self, frame: &Frame) -> Phrase {
        let configuration = frame.configuration();
        let members = configuration.members;
        let key = if configuration.is_joint() {
            "caption-partition-joint"
        } else if members != frame.server_ids() {
            "caption-partition-members"
        } else {
            "caption-partition"
        };
        phrase!(key, needed = majority(members.count()), members = members)
    }

    fn retold(&self, server: &Server, caption: Phrase) -> Phrase {
        phrase!("ask-thenInTerm", term = current_term(server)).with("text", caption)
    }

    fn why_cluster(&self, inquiry: &Inquiry) -> Vec<Reason> {
        let Inquiry { frame, past, .. } = *inquiry;
        let prospects = why::prospects::try_elections(inquiry, None);
        let mut reasons = why::unsettled::of_cluster(frame, past, &prospects);
        // While a leader leads, how it came to is old news. Without one, nothing else can settle.
        let place = if frame.leader().is_some() { reasons.len() } else { 0 };
        reasons.insert(place, why::leadership::of_cluster(frame, past));
        reasons.extend(why::prospects::who_could_win(frame, prospects, None));
        reasons
    }

    fn why_server(&self, inquiry: &Inquiry, server: &Server) -> Vec<Reason> {
        let mut reasons = why::leadership::of_server(inquiry.frame, inquiry.past, server);
        let prospects = why::prospects::try_elections(inquiry, Some(server.id));
        reasons.extend(why::prospects::who_could_win(inquiry.frame, prospects, Some(server.id)));
        reasons
    }

    fn why_entry(&self, inquiry: &Inquiry, server: &Server, index: Index) -> Option<Reason> {
        why::entries::of_entry(inquiry.frame, inquiry.past, server, index)
    }

    fn why_unanswered(
        &self,
        frame: &Frame,
        call: &Call,
        logged: Option<Index>,
        reason: &mut Reason,
    ) -> bool {
        why::entries::why_unanswered(frame, call, logged, reason)
    }

    fn candidacy(&self, outcome: &Outcome, server: &Server) -> Option<Phrase> {
        let id = server.id;
        if server.is_leader() {
            let long_ago =
                || phrase!("because-wonLongAgo", server = id, term = current_term(server));
            return Some(outcome.told_of(id, &[Kind::Elected]).unwrap_or_else(long_ago));
        }
        let refusals = [Kind::VoteRefused(id), Kind::PreVoteRefused(id)];
        outcome
            .told_of(id, &[Kind::SteppedDown])
            .or_else(|| outcome.told(|caption| refusals.contains(&caption.kind)))
            .or_else(|| outcome.told_of(id, &[Kind::StaleReply]))
            .or_else(|| quorums::votes_so_far(server))
    }
}

fn current_term(server: &Server) -> Term {
    server.epoch().round()
}

/// The highest term that any server has reached.
fn top_term(frame: &Frame) -> Term {
    frame.top_epoch.round()
}

/// The caption for a server's decision, if it deserves one.
pub(crate) fn caption(frame: &Frame, server: &Server, event: Event) -> Option<Caption> {
    // A split vote is news about the whole cluster, whichever reply brings it to light.
    if let Event::VoteUnused { .. } = event
        && let Some(words) = status::split_vote(frame)
    {
        return Some(Caption::major(words).of_kind(Kind::SplitVote));
    }
    let caption = match event {
        Event::Unguarded(safeguard) => rule_ignored(server.id, safeguard),
        _ => elections::caption(frame, server, event)
            .or_else(|| log::caption(frame, server, event))
            .or_else(|| reads::caption(frame, server, event))?,
    };
    Some(caption.about(server.id))
}

/// The caption for a decision whose reason is unknown. It says what happened, and no more.
pub(crate) fn observed_caption(
    frame: &Frame,
    server: ServerId,
    observation: Observation,
) -> Caption {
    let summary = observed_summary(frame, server, observation);
    let weight = if summary.major { Weight::Major } else { Weight::Notable };
    Caption::new(weight, summary.sentence()).of_kind(summary.kind).about(server)
}

fn rule_ignored(server: ServerId, safeguard: Safeguard) -> Caption {
    let key = match safeguard {
        Safeguard::PersistLog => "caption-loses-log",
        Safeguard::PersistVote => "caption-loses-vote",
        Safeguard::OneVote => "caption-unguarded-vote",
        Safeguard::ElectionRestriction => "caption-unguarded-restriction",
        Safeguard::ConsistencyCheck => "caption-unguarded-check",
        Safeguard::CurrentTermCommit => "caption-unguarded-commit",
        Safeguard::StaleTermCheck => "caption-unguarded-stale",
        Safeguard::Sessions => "caption-unguarded-repeat",
        Safeguard::ReadIndex => "caption-unguarded-read",
        Safeguard::JointConsensus => "caption-unguarded",
    };
    let rule = raft_rule(safeguard);
    Caption::major(phrase!(key, server = server, rule = rule)).of_kind(Kind::RuleIgnored(rule))
}
