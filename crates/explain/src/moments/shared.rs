//! One sentence for several key moments of one kind.

use super::KeyMoment;
use crate::wording::entries;
use paxos_core::{Ballot, Slot};
use raft_core::{Index, ServerId, ServerSet, Term};
use raftlab_words::{Phrase, phrase};

/// What several servers do alike, or what one server does to several entries. It holds all that the
/// sentence claims, so the sentence is true of every moment that has the same.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shared {
    Stand(Term),
    AskForPreVotes(Term),
    Vote(ServerId, Term),
    RefuseSecondVote(Term),
    RefuseVote(ServerId, Objection),
    RefusePreVote(ServerId, Objection),
    Follow(ServerId),
    GiveUp(Term),
    /// They refuse this leader, which is of this term.
    RefuseStale(ServerId, Term),
    /// The consistency check fails at this index.
    RefuseAppend(ServerId, Index),
    /// They remove their entries from this index on.
    Truncate(Index),
    /// The commands are the old and the new one at `first`, if both are known.
    Overwrite {
        first: Index,
        last: Index,
        commands: Option<(String, String)>,
    },
    CatchUp {
        leader: ServerId,
        first: Index,
        last: Index,
    },
    Compact(Index),
    Appends(ServerId),
    Commits(ServerId),

    Campaign,
    Promise {
        ballot: Ballot,
        reports: bool,
    },
    RefuseBallot(Ballot),
    KeepFirst(Ballot),
    LearnSlot(Slot),
    /// They learn that the new value is chosen where they had accepted the old one.
    Supplant {
        old: String,
        new: String,
    },
    Offers(Ballot),
    Chosen(Ballot),
    Counts(ServerId),
}

/// Why a vote is refused, without the numbers that differ from server to server.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Objection {
    StaleTerm,
    AlreadyVoted,
    LogBehind,
    LeaderAlive,
}

impl Objection {
    fn words(self) -> Phrase {
        phrase!(match self {
            Self::StaleTerm => "moment-whyStale",
            Self::AlreadyVoted => "moment-whyVoted",
            Self::LogBehind => "moment-whyLog",
            Self::LeaderAlive => "moment-whyLeader",
        })
    }
}

/// "S1, S2 and S4".
fn names(servers: ServerSet) -> Option<Phrase> {
    let last = servers.iter().last()?;
    let mut ids = servers.iter();
    let first = phrase!("pill-text", text = ids.next()?);
    Some(ids.fold(first, |list, id| {
        let key = if id == last { "moment-and" } else { "moment-comma" };
        phrase!(key, server = id).with("servers", list)
    }))
}

/// The shared sentence. `None` if the moment is still about one server and one entry, so that its
/// own caption says more.
pub(super) fn words(moment: &KeyMoment) -> Option<Phrase> {
    let shared = moment.shared.as_ref()?;
    let words = match shared {
        _ if moment.indexes.len() > 1 => of_entries(shared, &moment.indexes)?,
        Shared::Overwrite { first, commands: Some((old, new)), .. } => {
            phrase!("moment-overwritten", index = first, old = old, new = new)
        }
        Shared::Overwrite { first, last, commands: None } => {
            phrase!("moment-overwrittenPlain").with("entries", entries(*first, *last))
        }
        Shared::Supplant { old, new } => phrase!("moment-supplanted", old = old, new = new),
        _ if moment.servers.count() > 1 => of_servers(shared, moment.is_decisive)?,
        _ => return None,
    };
    Some(match names(moment.servers) {
        Some(names) => words.with("servers", names),
        None => words,
    })
}

fn of_servers(shared: &Shared, is_decisive: bool) -> Option<Phrase> {
    Some(match *shared {
        Shared::Stand(term) => phrase!("moment-stand", term = term),
        Shared::AskForPreVotes(term) => phrase!("moment-askPreVotes", term = term),
        Shared::Vote(candidate, _) if is_decisive => {
            phrase!("moment-decidingVotes", candidate = candidate)
        }
        Shared::Vote(candidate, term) => {
            phrase!("moment-votes", candidate = candidate, term = term)
        }
        Shared::RefuseSecondVote(term) => phrase!("moment-refuseSecond", term = term),
        Shared::RefuseVote(candidate, why) => {
            phrase!("moment-refuseVote", candidate = candidate).with("why", why.words())
        }
        Shared::RefusePreVote(candidate, why) => {
            phrase!("moment-refusePreVote", candidate = candidate).with("why", why.words())
        }
        Shared::Follow(winner) => phrase!("moment-follow", winner = winner),
        Shared::GiveUp(term) => phrase!("moment-giveUp", term = term),
        Shared::RefuseStale(leader, term) => {
            phrase!("moment-refuseStale", leader = leader, term = term)
        }
        Shared::RefuseAppend(leader, index) => {
            phrase!("moment-refuseAppend", leader = leader, index = index)
        }
        Shared::Truncate(index) => phrase!("moment-truncate", index = index),
        Shared::CatchUp { leader, first, last } => {
            phrase!("moment-catchUp", leader = leader).with("entries", entries(first, last))
        }
        Shared::Compact(last) => phrase!("moment-compact").with("entries", entries(1, last)),
        Shared::Campaign => phrase!("moment-campaign"),
        Shared::Promise { ballot, reports: false } => phrase!("moment-promise", number = ballot),
        Shared::Promise { ballot, reports: true } => phrase!("moment-report", number = ballot),
        Shared::RefuseBallot(ballot) => phrase!("moment-refuseNumber", number = ballot),
        Shared::KeepFirst(ballot) => phrase!("moment-keepFirst", number = ballot),
        Shared::LearnSlot(slot) => phrase!("moment-learnSlot", slot = slot),
        _ => return None,
    })
}

/// Paxos slots may have gaps between them, so those sentences count the slots.
fn of_entries(shared: &Shared, indexes: &[Index]) -> Option<Phrase> {
    let first = *indexes.iter().min()?;
    let last = *indexes.iter().max()?;
    let slots = || phrase!("moment-slots", count = indexes.len(), first = first, last = last);
    Some(match *shared {
        Shared::Appends(server) => {
            phrase!("moment-appends", server = server, first = first, last = last)
        }
        Shared::Commits(server) => {
            phrase!("moment-commits", server = server, first = first, last = last)
        }
        Shared::Offers(ballot) => {
            let server = ServerId(ballot.server);
            phrase!("moment-offers", server = server, number = ballot).with("slots", slots())
        }
        Shared::Chosen(ballot) => phrase!("moment-chosen", number = ballot).with("slots", slots()),
        Shared::Counts(server) => phrase!("moment-counts", server = server).with("slots", slots()),
        _ => return None,
    })
}
