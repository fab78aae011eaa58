//! Why an entry is committed or is not, and why a leader has not answered a client.

use crate::Reason;
use crate::raft::quorums::naming_group;
use crate::raft::{current_term, top_term};
use crate::reach::in_touch;
use crate::why::{Past, What};
use raft_core::{Event, Index, ServerId, ServerSet, Term};
use raftlab_run::{Call, Frame, Server, Target};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

/// The servers whose logs hold this entry.
fn holders(frame: &Frame, index: Index, term: Term) -> ServerSet {
    frame.servers_where(|server| server.term_at(index) == Some(term))
}

/// Whether what has been committed is sure to stay so.
fn commits_are_final(frame: &Frame) -> bool {
    let spares_the_log = |rule| matches!(rule, Rule::Sessions | Rule::ReadIndex);
    frame.settings.disabled().all(spares_the_log)
        && frame.settings.wiped.is_empty()
        && frame.violations.is_empty()
}

pub(crate) fn of_entry(
    frame: &Frame,
    past: &Past,
    server: &Server,
    index: Index,
) -> Option<Reason> {
    let id = server.id;
    let term = server.term_at(index)?;
    let is_committed = index <= server.commit_index;
    let key = if is_committed { "ask-committed" } else { "ask-uncommitted" };
    let mut reason = Reason::new(phrase!(key, server = id, index = index), Some(id.into()));
    reason.lit.push(Target::Entry(id, index));
    reason.lit.extend(holders(frame, index, term).iter().map(|id| Target::Entry(id, index)));

    let appends_it = |event| match event {
        Event::Proposed { index: at, term: of } | Event::NoOpAppended { index: at, term: of } => {
            (at, of) == (index, term)
        }
        _ => false,
    };
    let commits_it = |event| matches!(event, Event::Committed { first, last, .. } if (first..=last).contains(&index));
    let first_commit =
        past.all().iter().find(|it| matches!(it.what, What::Raft(event) if commits_it(event)));
    let origins = past.decision(appends_it).into_iter().chain(first_commit);
    reason.origins.extend(origins.map(|it| it.origin.clone()));

    if is_committed {
        let learns_it =
            |event| matches!(event, Event::CommitLearned { index: up_to, .. } if up_to >= index);
        let news = past.decision_of(id, commits_it).or_else(|| past.decision_of(id, learns_it));
        reason.known.push(match news {
            Some(happening) => happening.caption.clone(),
            None => phrase!("because-told", server = id, index = server.commit_index),
        });
        reason.unseen.extend(first_commit.filter(|it| !it.is_at(id)).map(|it| it.caption.clone()));
        return Some(reason);
    }

    if server.is_leader() {
        let count = ReplicaCount::of(frame, server, index);
        reason.known.push(count.known);
        reason.unseen.extend(count.unseen);
    } else {
        let key = if server.is_up() { "because-notTold" } else { "because-forgot" };
        reason.known.push(phrase!(key, server = id, index = server.commit_index));
    }
    // A restart resets `commitIndex`, so the server that committed this index may not show it.
    let committer = first_commit.and_then(|it| it.node?.server()).map(|id| frame.server(id));
    match frame.servers.iter().find(|other| other.commit_index >= index).or(committer) {
        Some(witness) => {
            reason.unseen.push(committed_elsewhere(frame, witness, index, term));
            reason.lit.push(Target::Entry(witness.id, index));
        }
        None => add_leaders_view(frame, id, index, term, &mut reason),
    }
    Some(reason)
}

/// What it means for an entry that `witness` has committed its index.
fn committed_elsewhere(frame: &Frame, witness: &Server, index: Index, term: Term) -> Phrase {
    let their_term = witness.term_at(index);
    let key = match their_term {
        None => "because-compactedElsewhere",
        Some(other) if other != term && commits_are_final(frame) => "because-superseded",
        Some(other) if other != term => "because-committedOther",
        Some(_) if witness.commit_index >= index => "because-committedElsewhere",
        Some(_) if commits_are_final(frame) => "because-committedOnce",
        Some(_) => "because-committedUnsafely",
    };
    phrase!(key, server = witness.id, index = index, term = their_term.unwrap_or(0))
}

/// Adds what the leader makes of an entry at `holder`, where nobody has committed that index.
fn add_leaders_view(
    frame: &Frame,
    holder: ServerId,
    index: Index,
    term: Term,
    reason: &mut Reason,
) {
    match frame.newest_leader() {
        // Its own view is in the answer already.
        Some(leader) if leader.id == holder => {}
        Some(leader) if leader.term_at(index) == Some(term) => {
            let count = ReplicaCount::of(frame, leader, index);
            reason.unseen.push(count.known);
            reason.unseen.extend(count.unseen);
        }
        Some(leader) => {
            reason.unseen.push(phrase!("because-leaderLacks", server = leader.id));
            reason.lit.push(Target::Entry(leader.id, index));
        }
        None => reason
            .unseen
            .push(phrase!("because-nobodyCounts", holders = holders(frame, index, term))),
    }
}

/// Why a leader has not committed an entry of its log.
struct ReplicaCount {
    /// The count as the leader has it.
    known: Phrase,
    /// What the leader cannot see.
    unseen: Vec<Phrase>,
}

impl ReplicaCount {
    fn of(frame: &Frame, leader: &Server, index: Index) -> Self {
        let server = leader.id;
        let configuration = leader.configuration;
        let term = leader.term_at(index).unwrap_or_default();
        let has_reported = |id: &ServerId| {
            *id == server || leader.progress(*id).is_some_and(|it| it.match_index >= index)
        };
        let counted: ServerSet = configuration.voters().iter().filter(has_reported).collect();
        let (has, needed) = configuration.tally(counted);
        let key = if has < needed { "because-tooFew" } else { "because-olderTerm" };
        let count = phrase!(
            key,
            server = server,
            index = index,
            holders = counted,
            has = has,
            needed = needed,
            term = term,
            current = current_term(leader)
        );

        let mut unseen = Vec::new();
        if has < needed {
            let uncounted = configuration.voters() - counted;
            let unreported = uncounted & holders(frame, index, term);
            if !unreported.is_empty() {
                unseen.push(phrase!("because-unreported", server = server, servers = unreported));
            }
            let unreachable = (uncounted & frame.server_ids()) - in_touch(frame, server);
            if !unreachable.is_empty() {
                unseen.push(phrase!("because-away", server = server, servers = unreachable));
            }
        }
        if top_term(frame) > current_term(leader) {
            unseen.push(phrase!("because-outdated", server = server, term = top_term(frame)));
        }
        Self { known: naming_group(configuration, counted, count), unseen }
    }
}

/// See [`crate::explainer::Explainer::why_unanswered`].
pub(crate) fn why_unanswered(
    frame: &Frame,
    call: &Call,
    logged: Option<Index>,
    reason: &mut Reason,
) -> bool {
    let server = frame.server(call.target);
    let id = server.id;
    if let Some(index) = logged.filter(|_| server.is_leader()) {
        let count = ReplicaCount::of(frame, server, index);
        reason.unseen.extend([phrase!("because-logged", server = id, index = index), count.known]);
        reason.unseen.extend(count.unseen);
        reason.lit.push(Target::Entry(id, index));
    } else if let Some(confirmations) = call.confirmations {
        let confirmed = confirmations | id.into();
        let (has, needed) = server.configuration.tally(confirmed);
        let has_committed_in_term =
            server.term_at(server.commit_index) == Some(current_term(server));
        if has >= needed || !has_committed_in_term {
            reason.unseen.push(phrase!("because-readTooEarly", server = id));
        }
        if has < needed {
            let count = phrase!("because-readUnconfirmed", server = id, has = has, needed = needed);
            reason.unseen.push(naming_group(server.configuration, confirmed, count));
        }
    } else if server.is_handing_over() {
        reason.unseen.push(phrase!("caption-handingOver", server = id));
    } else {
        return false;
    }
    true
}
