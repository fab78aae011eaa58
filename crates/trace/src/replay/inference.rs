//! Works out each server's state from what it sends, answers and reports.
//!
//! This is for the picture alone. It goes by the order of the lines, which no check may do.

use super::Member;
use super::logs::{Sighting, unseen_up_to};
use crate::{Append, Body, Call, EventKind, Outcome, Phase, Report, Rule, State, Test};
use raft_core::{Configuration, Index, LogEnd, ServerId, ServerSet, Term};
use raftlab_run::Role;
use std::collections::BTreeSet;

/// What is known of a whole test before its first event is played.
pub(super) struct Inference {
    empty_index: crate::Index,
    /// The servers whose `state` lines say how long their logs are, so that no reply need be trusted.
    report_logs: ServerSet,
    /// The same for their commit indexes.
    report_commits: ServerSet,
    /// No follower is caught accepting a request without the entry before it.
    followers_check: bool,
    /// The positions that a finding rests on, and that are thus known to be a running instance's.
    evidence: BTreeSet<usize>,
}

/// What is remembered of a server only to judge its later lines.
#[derive(Clone, Copy, Default)]
pub(super) struct Life {
    /// The position of its latest start or crash.
    restarted: Option<usize>,
    /// It has ceased to lead this term, so a request of the term is one that was written late.
    retired: Option<Term>,
}

impl Inference {
    pub fn new(test: &Test) -> Self {
        let reporting = |has: fn(&State) -> bool| {
            test.states().filter(|(.., state)| has(state)).map(|(_, id, _)| id).collect()
        };
        let steps = test.verdict.findings.iter().flat_map(|finding| &finding.steps);
        Self {
            evidence: steps.map(|step| step.position).collect(),
            empty_index: test.empty_index,
            report_logs: reporting(|state| state.last_index.is_some()),
            report_commits: reporting(|state| state.commit.is_some()),
            followers_check: test
                .verdict
                .findings
                .iter()
                .all(|it| it.rule != Rule::ConsistencyCheck),
        }
    }

    pub fn has_reported_logs(&self) -> bool {
        !self.report_logs.is_empty()
    }

    /// A trace's index, counted from 1.
    pub fn index(&self, index: crate::Index) -> Index {
        index.saturating_sub(self.empty_index).max(0).unsigned_abs()
    }

    fn end(&self, end: crate::LogEnd) -> LogEnd {
        LogEnd { term: end.term, index: self.index(end.index) }
    }

    fn sighting<'a>(&self, (index, entry): (crate::Index, &'a crate::Entry)) -> Sighting<'a> {
        Sighting { index: self.index(index), term: entry.term, command: entry.command.as_deref() }
    }

    /// Changes the server at which the event at this position happens.
    pub fn apply(&self, test: &Test, position: usize, member: &mut Member, life: &mut Life) {
        let was_leading = (member.role == Role::Leader).then(|| member.term());
        match &test.events[position].kind {
            EventKind::Server(id, report) => self.report(*id, report, position, member, life),
            EventKind::Call(..) if member.role == Role::Down => {}
            EventKind::Call(phase, call) => {
                let call = &test.calls[*call];
                // A killed instance may still answer what was on its way to it, but in vain.
                let is_sure =
                    call.returned.is_some() || life.restarted.is_none_or(|start| start < call.sent);
                let began_in_this_life =
                    is_sure && life.restarted.is_none_or(|start| start < call.begins());
                match phase {
                    Phase::Send if call.is_doubtful && !self.evidence.contains(&position) => {}
                    Phase::Send => self.send(call, member, life),
                    Phase::Reply if began_in_this_life => self.reply(call, member),
                    Phase::Recv | Phase::Reply => {}
                    Phase::Return => self.take_reply(call, member),
                }
            }
        }
        if member.role != Role::Leader {
            life.retired = was_leading.or(life.retired);
        }
    }

    fn report(
        &self,
        id: ServerId,
        report: &Report,
        at: usize,
        member: &mut Member,
        life: &mut Life,
    ) {
        match report {
            Report::Start | Report::Crash => {
                life.restarted = Some(at);
                let is_up = matches!(report, Report::Start);
                member.take_role(if is_up { Role::Follower } else { Role::Down });
                member.leader = None;
                member.commit_index = 0;
            }
            Report::State(state) => self.state(id, state, member),
            Report::Vote { candidate, term, .. } => {
                if member.role != Role::Down && *term > member.term() {
                    member.enter_term(*term);
                }
                if *term == member.term() {
                    member.disk.voted_for = Some(*candidate);
                }
            }
            Report::Apply { index, .. } if member.role != Role::Down => {
                member.commit_index = member.commit_index.max(self.index(*index));
            }
            Report::Apply { .. } => {}
        }
    }

    fn state(&self, id: ServerId, state: &State, member: &mut Member) {
        let was_down = member.role == Role::Down;
        if let Some(term) = state.term.filter(|term| *term != member.term()) {
            member.enter_term(term);
        }
        member.disk.voted_for = state.vote.unwrap_or(member.disk.voted_for);
        member.leader = state.leader.filter(|leader| *leader != id).or(member.leader);
        let role = match state.role {
            _ if was_down => Role::Down,
            Some(crate::Role::Follower) => Role::Follower,
            Some(crate::Role::PreCandidate) => Role::PreCandidate,
            Some(crate::Role::Candidate) => Role::Candidate,
            Some(crate::Role::Leader) => Role::Leader,
            None if state.leader == Some(id) => Role::Leader,
            None if state.leader.is_some() => Role::Follower,
            None => member.role,
        };
        member.take_role(role);

        if let Some(last) = state.last_index.map(|last| self.index(last)) {
            member.cut_after(last);
            state.entries().for_each(|entry| member.store(self.sighting(entry)));
            member.reach(last, member.term());
            member.show((last + 1).saturating_sub(state.tail.len() as Index)..last + 1);
        }
        member.commit_index = state.commit.map_or(member.commit_index, |it| self.index(it));
        let mut groups = state.members.iter().map(|group| group.iter().copied().collect());
        if let Some(members) = groups.next() {
            member.configuration =
                Configuration { members, old: groups.next().unwrap_or_default() };
        }
    }

    /// A request may have been decided long before its line, so one of an earlier term says nothing.
    fn send(&self, call: &Call, member: &mut Member, life: &Life) {
        let term = call.request.term;
        let is_new_term = term > member.term();
        match &call.request.body {
            Body::PreVote(_) if is_new_term => member.take_role(Role::PreCandidate),
            Body::PreVote(_) => {}
            _ if term < member.term() || life.retired == Some(term) => {}
            Body::Vote(end) => {
                if is_new_term {
                    member.enter_term(term);
                }
                let is_undecided = member.leader.is_none()
                    && member.disk.voted_for.is_none_or(|candidate| candidate == call.from);
                if is_undecided && matches!(member.role, Role::Follower | Role::PreCandidate) {
                    self.stand(call.from, *end, member);
                }
            }
            body => {
                if is_new_term {
                    member.enter_term(term);
                }
                member.take_role(Role::Leader);
                member.leader = None;
                self.lead(call.to, body, member);
            }
        }
    }

    fn stand(&self, id: ServerId, log_end: Option<crate::LogEnd>, member: &mut Member) {
        member.take_role(Role::Candidate);
        member.disk.voted_for = Some(id);
        if let Some(end) = log_end.map(|end| self.end(end)) {
            member.cut_after(end.index);
            member.store(Sighting::of_end(end));
            member.show(end.index..end.index + 1);
        }
    }

    fn lead(&self, follower: ServerId, body: &Body, member: &mut Member) {
        if let Body::Append(append) = body {
            let prev = self.end(append.prev);
            let last = self.index(append.end().index);
            member.store(Sighting::of_end(prev));
            append.indexed().for_each(|entry| member.store(self.sighting(entry)));
            member.reach(last, member.term());
            member.show(prev.index..last + 1);
            let progress = member.progress_of(follower);
            progress.next_index = prev.index.max(progress.match_index) + 1;
        }
        if let Some(commit) = body.commit().map(|commit| self.index(commit)) {
            member.reach(commit, member.term());
            member.commit_index = member.commit_index.max(commit);
        }
    }

    fn reply(&self, call: &Call, member: &mut Member) {
        let Some(reply) = call.reply else { return };
        let (term, body) = (call.request.term, &call.request.body);
        let accepts = reply.outcome == Outcome::Yes;
        let own_term = match body {
            // A granted Pre-Vote may echo the term that was asked about.
            Body::PreVote(_) => reply.term.filter(|_| !accepts),
            _ => reply.term.max(accepts.then_some(term)),
        };
        if let Some(higher) = own_term.filter(|own| *own > member.term()) {
            member.enter_term(higher);
        }
        let is_current = term == member.term();
        if body.is_leaders() && is_current && (accepts || member.role != Role::Leader) {
            member.take_role(Role::Follower);
            member.leader = Some(call.from);
        }
        match body {
            Body::Vote(_) if accepts && is_current => member.disk.voted_for = Some(call.from),
            Body::Append(append) if accepts => self.accept(call.to, append, member),
            Body::Snapshot(Some(last)) if is_current && reply.outcome != Outcome::No => {
                self.install(call.to, self.end(*last), member);
            }
            _ => {}
        }
        if accepts && !self.report_commits.contains(call.to) {
            let matched = match body {
                Body::Append(append) => self.index(append.end().index),
                _ => Index::MAX,
            };
            let commit = body.commit().map_or(0, |commit| self.index(commit));
            let commit = commit.min(matched).min(member.disk.log.last_index());
            member.commit_index = member.commit_index.max(commit);
        }
    }

    fn accept(&self, id: ServerId, append: &Append, member: &mut Member) {
        let prev = self.followers_check.then(|| Sighting::of_end(self.end(append.prev)));
        let entries = prev.into_iter().chain(append.indexed().map(|entry| self.sighting(entry)));
        if self.report_logs.contains(id) {
            return entries.for_each(|entry| member.correct(entry));
        }
        entries.for_each(|entry| member.store(entry));
        if append.count > 0 {
            member.reach(self.index(append.end().index), member.term());
        }
    }

    fn install(&self, id: ServerId, last: LogEnd, member: &mut Member) {
        let log = &member.disk.log;
        let has_it = last.index <= log.start().index || log.term_at(last.index) == Some(last.term);
        if !has_it && !self.report_logs.contains(id) {
            member.disk.log = unseen_up_to(last);
            member.shown = 0..0;
        }
    }

    fn take_reply(&self, call: &Call, member: &mut Member) {
        let Some(reply) = call.reply.filter(|reply| reply.outcome == Outcome::Yes) else { return };
        let is_current = call.request.term == member.term();
        match (&call.request.body, member.role) {
            (Body::PreVote(_), Role::PreCandidate) => member.votes = member.votes | call.to.into(),
            (Body::Vote(_), Role::Candidate) if is_current => {
                member.votes = member.votes | call.to.into();
            }
            (Body::Append(append), Role::Leader) if is_current => {
                let matched = self.index(reply.matched.unwrap_or(append.end().index));
                let progress = member.progress_of(call.to);
                progress.match_index = progress.match_index.max(matched);
                progress.next_index = progress.next_index.max(progress.match_index + 1);
            }
            _ => {}
        }
    }
}
