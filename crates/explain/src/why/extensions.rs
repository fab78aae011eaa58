//! What can be asked about a server because of a lost disk, a lease, or another extension.

use super::{Happening, Past, Reason, What};
use raftlab_run::{Frame, Note, Server};
use raftlab_script::{Decimal, Rule};
use raftlab_words::phrase;

pub(super) fn of_server(frame: &Frame, past: &Past, server: &Server) -> Vec<Reason> {
    let present = [lost_disk(frame, past, server), lease(frame, server), held_back(server)];
    present.into_iter().flatten().chain(noted_decisions(past, server)).collect()
}

fn about(key: &'static str, server: &Server) -> Reason {
    let mut reason = Reason::new(phrase!(key, server = server.id), Some(server.id.into()));
    reason.light(server.id.into());
    reason
}

/// A server that has been removed from the members can do no more harm.
fn lost_disk(frame: &Frame, past: &Past, server: &Server) -> Option<Reason> {
    let id = server.id;
    if !frame.settings.wiped.contains(id) || !frame.configuration().voters().contains(id) {
        return None;
    }
    let mut reason = about("ask-lostDisk", server);
    reason.known.push(phrase!("because-diskLooksNew", server = id));
    let key = if server.raft().is_some() { "because-diskLost" } else { "because-diskLostPaxos" };
    reason.unseen.push(phrase!(key, server = id));
    let wipe = past.latest(|it| it.is_at(id) && matches!(it.what, What::Wipe));
    reason.origins.extend(wipe.map(|it| it.origin.clone()));
    Some(reason)
}

fn lease(frame: &Frame, server: &Server) -> Option<Reason> {
    let id = server.id;
    let raft =
        server.raft().filter(|_| server.is_leader() && frame.settings.is_on(Rule::LeaseRead))?;
    let mut reason = about("ask-lease", server);
    let Some(left) = raft.lease_left else {
        reason.known.push(phrase!("because-noLease", server = id));
        return Some(reason);
    };
    reason.known.push(phrase!("because-lease", server = id, time = left.div_ceil(1000)));
    if server.clock_rate < Server::TRUE_RATE {
        let rate = Decimal(server.clock_rate.into(), 3);
        reason.unseen.push(phrase!("because-slowClock", server = id, rate = rate));
    }
    if !frame.settings.is_on(Rule::Stickiness) {
        reason.unseen.push(phrase!("because-leaseUnhonoured"));
    }
    if let Some(successor) = frame.leaders().find(|other| other.epoch() > server.epoch()) {
        reason.unseen.push(phrase!("because-leaseOutlived", server = id, other = successor.id));
        reason.light(successor.id.into());
    }
    Some(reason)
}

fn held_back(server: &Server) -> Option<Reason> {
    let awaited = server.raft()?.awaited;
    if awaited.is_empty() {
        return None;
    }
    let mut reason = about("ask-holdsBack", server);
    reason.known.push(phrase!("because-awaitsReply", server = server.id, servers = awaited));
    reason.light(awaited);
    Some(reason)
}

/// The latest decision of each kind, the latest first.
fn noted_decisions(past: &Past, server: &Server) -> Vec<Reason> {
    let question = |happening: &Happening| match happening.what {
        What::Noted(Note::CatchUpAborted(_)) => Some("ask-gaveUpChange"),
        What::Noted(Note::DuplicateRejected { .. }) => Some("ask-notAppended"),
        What::Noted(Note::ChangedBeforeCommit { .. }) => Some("ask-changedEarly"),
        What::Noted(Note::TookLowestValue { .. }) => Some("ask-tookLowest"),
        What::Noted(Note::AcceptedLost) => Some("ask-forgotAccepted"),
        _ => None,
    };
    let mut asked = Vec::new();
    let mut reasons = Vec::new();
    for happening in past.all().iter().rev().filter(|it| it.is_at(server.id)) {
        if let Some(key) = question(happening).filter(|key| !asked.contains(key)) {
            asked.push(key);
            reasons.push(happening.answer(phrase!(key, server = server.id)));
        }
    }
    reasons
}
