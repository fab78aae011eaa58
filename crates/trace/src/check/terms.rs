//! Stale terms, and the term and vote across a crash.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::{Body, Call, Outcome, Phase, Rule, State};
use raft_core::{ServerId, Term};
use raftlab_words::phrase;

/// A line by which a server had reached a term.
#[derive(Clone, Copy)]
struct Shown {
    term: Term,
    at: usize,
}

/// The rising terms that a server has shown.
#[derive(Clone, Default)]
struct Ladder(Vec<Shown>);

impl Ladder {
    fn raise(&mut self, term: Term, at: usize) {
        if self.0.last().is_none_or(|last| last.term < term) {
            self.0.push(Shown { term, at });
        }
    }

    /// The highest term shown before a position, if it is above `term`.
    fn above(&self, term: Term, before: usize) -> Option<Shown> {
        let earlier = &self.0[..self.0.partition_point(|shown| shown.at < before)];
        earlier.last().copied().filter(|shown| shown.term > term)
    }
}

#[derive(Clone, Default)]
struct Server<'a> {
    /// What the running instance has shown.
    in_memory: Ladder,
    /// What any instance has shown in a binding reply.
    on_disk: Ladder,
    /// Its latest binding vote.
    vote: Option<&'a Call>,
}

pub fn check(basis: &Basis, findings: &mut Findings) {
    let mut servers = vec![Server::default(); basis.test.servers.len()];
    for (at, seen) in basis.events() {
        match seen {
            Seen::Turn(server) => servers[server.slot()].in_memory = Ladder::default(),
            // However late the line is, the sender has been in that term by then.
            Seen::Call(Phase::Send, call) if call.is_delivered() && !is_pre_vote(call) => {
                servers[call.from.slot()].in_memory.raise(call.request.term, at);
            }
            Seen::Call(Phase::Reply, call) if basis.trusts_reply(call) && !is_pre_vote(call) => {
                let server = &mut servers[call.to.slot()];
                if !stale_term(basis, server, call, findings) {
                    reply_term(basis, call, findings);
                }
                note_reply(basis, server, call, at);
            }
            Seen::State(id, state) => {
                let server = &mut servers[id.slot()];
                kept_term(basis, (id, server), state, at, findings);
                kept_vote(basis, (id, server), state, at, findings);
                server.in_memory.raise(state.term.unwrap_or(0), at);
            }
            _ => {}
        }
    }
}

fn is_pre_vote(call: &Call) -> bool {
    matches!(call.request.body, Body::PreVote(_))
}

fn note_reply<'a>(basis: &Basis, server: &mut Server<'a>, call: &'a Call, at: usize) {
    let asked = call.request.term;
    let answered = call.reply.and_then(|reply| reply.term).unwrap_or(0);
    let is_vote = matches!(call.request.body, Body::Vote(_));
    let term = match call.outcome() {
        Outcome::Yes => asked.max(answered),
        // A voter that sticks to its leader may echo the candidate's term without taking it.
        _ if is_vote && answered == asked => return,
        _ => answered,
    };
    if basis.is_of_one_life(call) {
        server.in_memory.raise(term, at);
    }
    if basis.is_binding(call) {
        server.on_disk.raise(term, at);
        if is_vote && call.outcome() == Outcome::Yes {
            server.vote = Some(call);
        }
    }
}

/// A term never falls. So a server that had shown a higher term before a handler began was in at
/// least that term when the handler decided, and had to refuse. The reply's own term is no proof,
/// since a thread may read it after the decision. Returns whether the rule is broken.
fn stale_term(basis: &Basis, server: &Server, call: &Call, findings: &mut Findings) -> bool {
    let term = call.request.term;
    let remembered =
        server.in_memory.above(term, call.begins()).filter(|_| basis.is_of_one_life(call));
    let shown = remembered.or_else(|| server.on_disk.above(term, call.begins()));
    let Some(shown) = shown.filter(|_| call.outcome() == Outcome::Yes) else { return false };
    let text = phrase!(
        "trace-foundStaleTerm",
        server = basis.name(call.to),
        sender = basis.name(call.from),
        term = term,
        shown = shown.term,
    );
    let has_forgotten = call.reply.is_some_and(|reply| reply.term < Some(shown.term));
    let restart = basis.restart_between(call.to, shown.at, call.begins()).filter(|_| has_forgotten);
    let proof = Proof::new(text).by([shown.at]).by_call(call).across(restart);
    findings.violation(Rule::StaleTermCheck, proof);
    true
}

/// A handler takes the request's term first, so its reply has at least that term, and if it accepts,
/// exactly that. A caller makes nothing of a lower term, and steps down at a higher one.
fn reply_term(basis: &Basis, call: &Call, findings: &mut Findings) {
    let term = call.request.term;
    let Some(answered) = call.reply.and_then(|reply| reply.term) else { return };
    let accepts = call.outcome() == Outcome::Yes;
    // Under stickiness a voter rightly keeps its lower term.
    let may_stick = !accepts && !call.request.body.is_leaders();
    if answered < term && !may_stick || answered > term && accepts {
        let server = basis.name(call.to);
        let text =
            phrase!("trace-foundReplyTerm", server = server, term = term, answered = answered);
        findings.deviation(Rule::ReplyTerm, Proof::new(text).by_call(call));
    }
}

/// A `state` line is true when it is written, and so comes after all that the server has shown in
/// earlier lines. Across a crash, only what a binding reply has shown must last.
fn kept_term(
    basis: &Basis,
    (id, server): (ServerId, &Server),
    state: &State,
    at: usize,
    findings: &mut Findings,
) {
    let Some(term) = state.term else { return };
    let remembered = server.in_memory.above(term, at);
    let Some(shown) = remembered.or_else(|| server.on_disk.above(term, at)) else { return };
    let restart = basis.restart_between(id, shown.at, at);
    let rule = if remembered.is_some() { Rule::RisingTerm } else { Rule::PersistTerm };
    let text =
        phrase!("trace-foundTermFalls", server = basis.name(id), shown = shown.term, term = term);
    findings.violation(rule, Proof::new(text).by([shown.at, at]).by(restart));
}

/// A binding vote must still be there in any later state of the same term. An instance that clears
/// it as it runs has done no harm yet: a second vote would be a finding of its own.
fn kept_vote(
    basis: &Basis,
    (id, server): (ServerId, &mut Server),
    state: &State,
    at: usize,
    findings: &mut Findings,
) {
    let is_lost =
        |vote: &mut &Call| state.term == Some(vote.request.term) && state.vote == Some(None);
    let Some(vote) = server.vote.take_if(is_lost) else { return };
    let text = phrase!(
        "trace-foundVoteLost",
        server = basis.name(id),
        candidate = basis.name(vote.from),
        term = vote.request.term,
    );
    let proof = Proof::new(text).by_call(vote).by([at]);
    match basis.restart_between(id, vote.sent, at) {
        Some(restart) => findings.violation(Rule::PersistVote, proof.by([restart])),
        None => findings.deviation(Rule::OneVote, proof),
    }
}
