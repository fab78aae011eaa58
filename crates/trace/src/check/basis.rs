//! Which lines can be trusted, and which orders they prove.
//!
//! Every check rests on these statements, and on no other order of lines.
//!
//! 1. A handler decides after its `recv` line and before its `reply` line. Two handlers at one
//!    server are in order only if the reply of one stands before the `recv` of the other.
//! 2. A request was decided at some time before its `send` line, perhaps long before, and perhaps in
//!    a term that its sender has since left. A caller acts on a reply only after its `return` line.
//! 3. A killed instance may go on sending and replying, from a state that the cluster never sees.
//!    Its requests are not delivered, and its replies do not return.
//! 4. A `state` or `apply` line is true of the running instance when it is written.
//! 5. Only a reply promises that something is on disk. A request or a `state` line may show what a
//!    crash then rightly loses.

use super::quorums::Quorums;
use super::{Flaws, Forerunners};
use crate::{Body, Call, EventKind, Format, Index, Phase, Report, Role, State, Test};
use raft_core::{ServerId, Term};
use std::collections::{BTreeMap, BTreeSet};

pub struct Basis<'a> {
    pub test: &'a Test,
    pub format: Format,
    /// Up to here no line is lost, so a check may argue from what the trace does not show.
    pub whole_until: usize,
    /// The trace begins with the cluster, or with the servers' restart.
    pub is_from_start: bool,
    /// The terms up to this one began before the trace did.
    pub origin: Term,
    /// The servers that led each term, each with the position that first shows it.
    pub leaders: BTreeMap<Term, Vec<(ServerId, usize)>>,
    pub quorums: Quorums,
    /// The trace says when requests arrive. Otherwise any may have.
    pub has_arrivals: bool,
    /// What to add to a `lastLogIndex`, where RequestVote counts from lower than AppendEntries does.
    pub vote_slack: Index,
    /// For the candidates' calls and for the leaders': the trace has `return` lines for them.
    has_returns: [bool; 2],
    /// Killed instances fall silent, and all that was written was sent.
    has_no_ghosts: bool,
    is_first_test: bool,
    /// For each server, the positions of its starts (true) and crashes (false).
    lives: Vec<Vec<(usize, bool)>>,
    /// The leaders that were heard, each with its term and its life.
    heard: BTreeSet<(ServerId, Term, usize)>,
    /// What to take from a commit index that may be a count of entries.
    commit_excess: Index,
}

impl<'a> Basis<'a> {
    pub fn new(test: &'a Test, format: Format, flaws: &Flaws, earlier: &Forerunners) -> Self {
        let mut lives = vec![Vec::new(); test.servers.len()];
        for (at, server, report) in test.reports() {
            if matches!(report, Report::Start | Report::Crash) {
                lives[server.slot()].push((at, matches!(report, Report::Start)));
            }
        }
        let mut commits = test.calls.iter().filter_map(|call| call.request.body.commit());
        let empty_claims = test.calls.iter().filter_map(|call| match call.request.body {
            Body::Vote(Some(last)) if last.term == 0 => Some(last.index),
            _ => None,
        });
        let vote_slack = empty_claims.min().map_or(0, |it| (test.empty_index - it).clamp(0, 2));
        let mut basis = Self {
            vote_slack,
            test,
            format,
            whole_until: flaws.first_gap.unwrap_or(usize::MAX),
            is_from_start: false,
            origin: 0,
            leaders: BTreeMap::new(),
            quorums: Quorums::default(),
            has_arrivals: test.calls.iter().any(|call| call.received.is_some()),
            has_returns: [false, true].map(|of_leaders| {
                test.calls
                    .iter()
                    .any(|it| it.returned.is_some() && it.request.body.is_leaders() == of_leaders)
            }),
            has_no_ghosts: format == Format::Maelstrom,
            is_first_test: !earlier.exist,
            lives,
            heard: BTreeSet::new(),
            // Where logs start at 0, "nothing is committed" is -1 as an index, but 0 as a count.
            commit_excess: (test.empty_index < 0 && commits.all(|commit| commit >= 0)).into(),
        };
        for call in test.calls.iter().filter(|it| it.is_delivered() && it.request.body.is_leaders())
        {
            let (from, term) = (call.from, call.request.term);
            let key = (from, term, basis.life(from, call.sent));
            let may_be_earlier =
                || earlier.leaders.contains(&(test.servers[from.slot()].clone(), term));
            if !basis.heard.contains(&key) && !may_be_earlier() {
                basis.heard.insert(key);
            }
        }
        basis.leaders = basis.find_leaders();
        basis.origin = basis.find_origin();
        basis.is_from_start = basis.begins_at_start(flaws);
        basis.quorums = Quorums::of(&basis, flaws);
        basis
    }

    pub fn name(&self, server: ServerId) -> &'a str {
        self.test.name_of(server)
    }

    /// A number that changes whenever a server starts or crashes.
    pub fn life(&self, server: ServerId, at: usize) -> usize {
        self.lives[server.slot()].partition_point(|&(position, _)| position <= at)
    }

    pub fn is_one_life(&self, server: ServerId, a: usize, b: usize) -> bool {
        self.life(server, a) == self.life(server, b)
    }

    /// Its latest start or crash, up to a position.
    pub fn latest_turn(&self, server: ServerId, at: usize) -> Option<(usize, bool)> {
        self.lives[server.slot()][..self.life(server, at)].last().copied()
    }

    /// Its latest start, if that lies between two positions.
    pub fn restart_between(&self, server: ServerId, a: usize, b: usize) -> Option<usize> {
        let (position, _) = self.latest_turn(server, a.max(b))?;
        (position > a.min(b)).then_some(position)
    }

    fn is_up(&self, server: ServerId, at: usize) -> bool {
        self.latest_turn(server, at).is_none_or(|(_, is_start)| is_start)
    }

    /// Whether no instance of a server has been killed yet. A tester may crash a server that it has
    /// never started.
    fn has_no_ghost(&self, server: ServerId, at: usize) -> bool {
        let turns = &self.lives[server.slot()][..self.life(server, at)];
        let first_call = self.test.calls.first().map_or(usize::MAX, |call| call.sent);
        let is_first = |it: &(usize, bool)| it.0 < first_call && !it.1;
        // The turns before the first start are few, so this ends soon.
        let mut later = turns.iter().skip_while(|it| is_first(it));
        let is_unbroken = later.next().is_some_and(|it| it.1) && later.next().is_none();
        self.is_first_test && (turns.is_empty() || is_unbroken)
    }

    /// Whether a request comes from a running instance. It does if it was delivered, or if its
    /// sender has no killed instance. It also does if the running instance was heard as the leader
    /// of the same term, since no killed one led that term too.
    pub fn trusts_request(&self, call: &Call) -> bool {
        let is_vouched_for = || {
            let key = (call.from, call.request.term, self.life(call.from, call.sent));
            call.request.body.is_leaders() && self.heard.contains(&key)
        };
        call.is_delivered()
            || self.has_no_ghosts
            || self.has_no_ghost(call.from, call.sent)
            || self.is_up(call.from, call.sent) && is_vouched_for()
    }

    /// Whether a reply has left a running instance, so that it binds the server for ever.
    pub fn is_binding(&self, call: &Call) -> bool {
        call.returned.is_some() || self.has_no_ghosts && call.replied.is_some()
    }

    /// Whether the instance that runs at a reply's line gave it: none started or crashed since the
    /// request left. That needs a trace that tells of starts, unless the reply is binding.
    pub fn is_of_one_life(&self, call: &Call) -> bool {
        let Some(replied) = call.replied else { return false };
        let has_started = self.latest_turn(call.to, call.sent).is_some_and(|it| it.1);
        let is_told = has_started && replied < self.whole_until
            || self.has_returns == [false; 2] && self.has_no_ghost(call.to, replied);
        self.is_one_life(call.to, call.sent, replied) && (is_told || self.is_binding(call))
    }

    /// Whether a server can be held to account for a reply.
    pub fn trusts_reply(&self, call: &Call) -> bool {
        self.is_binding(call) || self.is_of_one_life(call)
    }

    /// The position from which the caller may have acted on a reply.
    pub fn known_from(&self, call: &Call) -> Option<usize> {
        let has_returns = self.has_returns[usize::from(call.request.body.is_leaders())];
        if has_returns { call.returned } else { call.replied }
    }

    /// Whether the trace has replies to the leaders' calls, or else to the candidates'. With none at
    /// all, they are more likely untraced than all lost.
    pub fn has_replies(&self, of_leaders: bool) -> bool {
        self.test
            .calls
            .iter()
            .any(|it| it.reply.is_some() && it.request.body.is_leaders() == of_leaders)
    }

    /// Whether a request's handler may begin at this position.
    pub fn begins_at(&self, call: &Call, at: usize) -> bool {
        call.begins() == at && (call.is_delivered() || !self.has_arrivals)
    }

    /// A commit index in a message, at its lowest reading.
    pub fn commit_in(&self, call: &Call) -> Option<Index> {
        let is_snapshot = matches!(call.request.body, Body::Snapshot(_));
        Some(call.request.body.commit()? - if is_snapshot { 0 } else { self.commit_excess })
    }

    /// The events in order, without what servers say of themselves while they are down.
    pub fn events(&self) -> impl Iterator<Item = (usize, Seen<'a>)> {
        self.test.events.iter().enumerate().filter_map(|(at, event)| {
            let seen = match &event.kind {
                EventKind::Call(phase, place) => Seen::Call(*phase, &self.test.calls[*place]),
                EventKind::Server(server, Report::Start | Report::Crash) => Seen::Turn(*server),
                EventKind::Server(server, _) if !self.is_up(*server, at) => return None,
                EventKind::Server(server, Report::State(state)) => Seen::State(*server, state),
                EventKind::Server(server, report) => Seen::Other(*server, report),
            };
            Some((at, seen))
        })
    }

    /// The states from before the first message. A candidate's is already a part of the run.
    pub fn initial_states(&self) -> impl Iterator<Item = (ServerId, &'a State)> {
        let first_call = self.test.calls.first().map_or(usize::MAX, |call| call.sent);
        let early = self.test.states().take_while(move |(at, ..)| *at < first_call);
        let is_campaigning = |server, state: &State| match state.role {
            Some(role) => role == Role::Candidate,
            None => state.vote == Some(Some(server)),
        };
        let states = early.map(|(_, server, state)| (server, state));
        states.filter(move |(server, state)| !is_campaigning(*server, state))
    }

    fn find_leaders(&self) -> BTreeMap<Term, Vec<(ServerId, usize)>> {
        let mut leaders = BTreeMap::<_, Vec<(ServerId, usize)>>::new();
        for (at, seen) in self.events() {
            let claim = match seen {
                Seen::Call(Phase::Send, call) if call.request.body.is_leaders() => {
                    self.trusts_request(call).then_some((call.request.term, call.from))
                }
                Seen::State(server, it) if it.role == Some(Role::Leader) => {
                    it.term.zip(Some(server))
                }
                // Only a server log names a leader, and only one that it has heard in that term.
                Seen::State(_, state) => state.term.zip(state.leader),
                _ => None,
            };
            if let Some((term, leader)) = claim {
                let known = leaders.entry(term).or_default();
                if known.iter().all(|(server, _)| *server != leader) {
                    known.push((leader, at));
                }
            }
        }
        leaders
    }

    pub fn has_led(&self, server: ServerId, term: Term) -> Option<usize> {
        let leaders = self.leaders.get(&term)?;
        leaders.iter().find(|(leader, _)| *leader == server).map(|(_, at)| *at)
    }

    fn find_origin(&self) -> Term {
        let votes = self.test.calls.iter().filter(|it| matches!(it.request.body, Body::Vote(_)));
        let campaigns = votes.filter(|it| self.trusts_request(it)).map(|it| it.request.term);
        let before_first = campaigns.min().map_or(Term::MAX, |first| first.saturating_sub(1));
        let initial = self.initial_states().filter_map(|(_, state)| state.term);
        initial.fold(before_first, Term::max)
    }

    /// Either every server is started before it takes part, or none is and the first call opens
    /// term 1.
    fn begins_at_start(&self, flaws: &Flaws) -> bool {
        let is_started = |server, at| self.life(server, at) > 0;
        let are_started = self.test.calls.iter().filter(|it| it.is_delivered()).all(|call| {
            is_started(call.from, call.sent)
                && is_started(call.to, call.replied.unwrap_or(call.begins()))
        });
        let opens = |call: &Call| call.request.term == 1 && !call.request.body.is_leaders();
        if self.lives.iter().flatten().any(|(_, is_start)| *is_start) && are_started {
            return true;
        }
        // One server's own log lacks the calls among the others.
        let is_only_witness = |server: ServerId| {
            let calls = || self.test.calls.iter();
            calls().all(|it| it.from == server || it.to == server)
                && calls().any(|it| it.to == server)
        };
        let has_initial_starts = self.test.calls.first().is_some_and(|first| {
            self.test.server_ids().iter().any(|server| is_started(server, first.sent))
        });
        self.is_first_test
            && !flaws.ids_start_late
            && !has_initial_starts
            && self.test.calls.first().is_some_and(opens)
            && !self.test.server_ids().iter().any(is_only_witness)
    }
}

/// An event, with its call looked up.
#[derive(Clone, Copy)]
pub enum Seen<'a> {
    Call(Phase, &'a Call),
    /// A start or a crash.
    Turn(ServerId),
    State(ServerId, &'a State),
    Other(ServerId, &'a Report),
}
