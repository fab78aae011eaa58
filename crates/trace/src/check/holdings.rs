//! What a server's log must hold at least.
//!
//! After a follower has taken entries, its log reaches at least the last of them. Any other request
//! from a leader may shorten it again: rightly at a conflict, or wrongly, since some followers cut
//! their log at every request. So the *floor* is the least end among the last accepted request and
//! all that may have been handled after it. That holds for every order of those handlers and for
//! every way of truncating, so one bug is not reported as another.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::{Body, Call, Index, LogEnd, Outcome, Phase, Rule, State};
use raft_core::{ServerId, Term};
use raftlab_words::phrase;

const NOTHING: LogEnd = LogEnd { term: 0, index: Index::MIN };
const EVERYTHING: LogEnd = LogEnd { term: Term::MAX, index: Index::MAX };
/// With more handlers than this under way at one server, the oldest counts as never ending.
const MOST_HANDLERS: usize = 64;

/// A log that ends at either has at least this term and this index at its end.
fn least(a: LogEnd, b: LogEnd) -> LogEnd {
    LogEnd { term: a.term.min(b.term), index: a.index.min(b.index) }
}

#[derive(Clone, Copy)]
struct Floor<'a> {
    end: LogEnd,
    /// The reply or `state` line that set it, and the call if it was a reply.
    at: usize,
    call: Option<&'a Call>,
}

impl Floor<'_> {
    fn add_to(&self, proof: Proof) -> Proof {
        proof.by([self.at]).by(self.call.map(|call| call.sent))
    }
}

#[derive(Clone)]
struct Server<'a> {
    /// Of the running instance.
    held: Option<Floor<'a>>,
    /// Of its disk: only binding replies raise it.
    promised: Option<Floor<'a>>,
    /// The leaders' requests under way, each with the least end of all that have overlapped it.
    appends: Vec<(&'a Call, LogEnd)>,
    /// The RequestVotes under way, each with the floor that has held since it began.
    votes: Vec<(&'a Call, Option<Floor<'a>>)>,
    /// The least end of the handlers that are no longer followed.
    endless: LogEnd,
    /// The highest term of a leader's request that has reached it.
    leader_term: Term,
    /// The request with which it has acknowledged most to its latest leader.
    acknowledged: Option<(&'a Call, Index)>,
    /// The last request that it accepted.
    latest: Option<&'a Call>,
}

impl Server<'_> {
    const NEW: Self = Self {
        held: None,
        promised: None,
        appends: Vec::new(),
        votes: Vec::new(),
        endless: EVERYTHING,
        leader_term: 0,
        acknowledged: None,
        latest: None,
    };

    /// The least that a handler under way may leave.
    fn at_risk(&self) -> LogEnd {
        self.appends.iter().map(|(call, _)| leaves(call)).fold(self.endless, least)
    }
}

/// The least that handling a leader's request can leave of the log.
fn leaves(call: &Call) -> LogEnd {
    let is_stale = call.reply.is_some_and(|it| it.term > Some(call.request.term));
    match (&call.request.body, call.outcome()) {
        (Body::Append(append), Outcome::Yes) => {
            let end = append.end();
            let matched = call.reply.and_then(|reply| reply.matched);
            match matched.filter(|&matched| matched < end.index) {
                Some(index) => LogEnd { term: 0, index },
                // Terms do not fall along a log, so the previous one stands in for an unknown one.
                None => LogEnd { term: end.term.max(append.prev.term), index: end.index },
            }
        }
        (Body::Heartbeat(_), _) => EVERYTHING,
        (_, outcome) if is_stale && outcome != Outcome::Yes => EVERYTHING,
        (Body::Snapshot(Some(last)), _) => *last,
        // A follower that refuses may drop the entry that did not match, and all after it.
        _ => NOTHING,
    }
}

/// Whether a reply says that entries were taken. Many followers accept a heartbeat unchecked.
fn took_entries(call: &Call) -> bool {
    let has_entries = matches!(&call.request.body, Body::Append(append) if append.count > 0);
    has_entries && call.outcome() == Outcome::Yes
}

pub fn check(basis: &Basis, findings: &mut Findings) {
    let mut servers = vec![Server::NEW; basis.test.servers.len()];
    for (at, seen) in basis.events() {
        // A lost line may have been a request that lowered a floor.
        let is_whole = at < basis.whole_until;
        match seen {
            Seen::Call(_, call) if basis.begins_at(call, at) => {
                begin(&mut servers[call.to.slot()], call)
            }
            Seen::Call(Phase::Reply, call) if call.request.body.is_leaders() => {
                end_append(basis, &mut servers[call.to.slot()], call, at);
            }
            Seen::Call(Phase::Reply, call) if is_whole => {
                restriction(basis, &mut servers[call.to.slot()], call, findings);
            }
            Seen::Turn(id) => {
                let server = &mut servers[id.slot()];
                *server = Server { promised: server.promised, ..Server::NEW };
            }
            Seen::State(id, state) => {
                let server = &mut servers[id.slot()];
                let Some(end) = state.log_end() else { continue };
                truncation(basis, (id, server), state, at, findings);
                if is_whole {
                    lost_in_crash(basis, (id, server), end, at, findings);
                }
                server.held = Some(Floor { end: least(end, server.at_risk()), at, call: None });
            }
            _ => {}
        }
    }
}

fn begin<'a>(server: &mut Server<'a>, call: &'a Call) {
    if !call.request.body.is_leaders() {
        if call.outcome() == Outcome::Yes && server.votes.len() < MOST_HANDLERS {
            server.votes.push((call, server.held));
        }
        return;
    }
    let end = leaves(call);
    let floors = server.votes.iter_mut().map(|(_, floor)| floor);
    for floor in floors.chain([&mut server.held, &mut server.promised]).flatten() {
        floor.end = least(floor.end, end);
    }
    for (_, overlapped) in &mut server.appends {
        *overlapped = least(*overlapped, end);
    }
    server.leader_term = server.leader_term.max(call.request.term);
    server.appends.push((call, least(end, server.at_risk())));
    if server.appends.len() > MOST_HANDLERS {
        server.endless = least(server.endless, leaves(server.appends.remove(0).0));
    }
}

fn end_append<'a>(basis: &Basis, server: &mut Server<'a>, call: &'a Call, at: usize) {
    let Some(place) = server.appends.iter().position(|(it, _)| it.sent == call.sent) else {
        return;
    };
    let (_, end) = server.appends.remove(place);
    if call.outcome() != Outcome::No {
        server.latest = Some(call);
    }
    if !took_entries(call) || !basis.is_of_one_life(call) {
        return;
    }
    server.held = Some(Floor { end, at, call: Some(call) });
    if basis.is_binding(call) {
        server.promised = server.held;
    }
    let rank = |(call, index): (&Call, Index)| (call.request.term, index);
    let acknowledged = (call, leaves(call).index);
    if server.acknowledged.is_none_or(|best| rank(best) < rank(acknowledged)) {
        server.acknowledged = Some(acknowledged);
    }
}

/// The voter's log was at least at the floor all through the handler, so a candidate below it had to
/// be refused. A voter that has heard this term's leader may only be repeating an earlier vote.
fn restriction(basis: &Basis, server: &mut Server, call: &Call, findings: &mut Findings) {
    let Some(place) = server.votes.iter().position(|(it, _)| it.sent == call.sent) else { return };
    let (Body::Vote(Some(last)), (_, Some(floor))) =
        (&call.request.body, server.votes.remove(place))
    else {
        return;
    };
    let at_most = LogEnd { index: last.index + basis.vote_slack, ..*last };
    let is_new_term = server.leader_term < call.request.term;
    if at_most < floor.end && floor.end.term > 0 && is_new_term && basis.is_of_one_life(call) {
        let text = phrase!(
            "trace-foundRestriction",
            server = basis.name(call.to),
            candidate = basis.name(call.from),
            theirIndex = last.index,
            theirTerm = last.term,
            index = floor.end.index,
            term = floor.end.term,
        );
        findings.violation(
            Rule::ElectionRestriction,
            floor.add_to(Proof::new(text).about(floor.end.index).by_call(call)),
        );
    }
}

/// A leader never changes its log, so nothing that it sends conflicts with what it has sent. While a
/// follower stays in that leader's term, it must therefore keep all that it has acknowledged.
fn truncation(
    basis: &Basis,
    (id, server): (ServerId, &mut Server),
    state: &State,
    at: usize,
    findings: &mut Findings,
) {
    let last = state.last_index.unwrap_or(Index::MAX);
    let is_cut =
        |(call, index): &mut (&Call, Index)| state.term == Some(call.request.term) && last < *index;
    let Some((call, index)) = server.acknowledged.take_if(is_cut) else { return };
    let text = phrase!(
        "trace-foundTruncation",
        server = basis.name(id),
        index = index,
        term = call.request.term,
        last = last,
    );
    let proof =
        Proof::new(text).about(index).by_call(call).by(server.latest.map(|it| it.sent)).by([at]);
    findings.violation(Rule::TruncateOnConflict, proof);
}

/// What a binding reply has acknowledged was on disk, and the floor allows for every request since.
fn lost_in_crash(
    basis: &Basis,
    (id, server): (ServerId, &mut Server),
    end: LogEnd,
    at: usize,
    findings: &mut Findings,
) {
    let Some(floor) = server.promised.filter(|floor| end.index < floor.end.index) else { return };
    let Some(restart) = basis.restart_between(id, floor.at, at) else { return };
    let text = phrase!(
        "trace-foundLogLost",
        server = basis.name(id),
        index = floor.end.index,
        last = end.index
    );
    findings.violation(
        Rule::PersistLog,
        floor.add_to(Proof::new(text).about(floor.end.index).by([restart, at])),
    );
    server.promised = None;
}
