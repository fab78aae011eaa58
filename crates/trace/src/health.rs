//! What explains a failing run that breaks no rule. Nothing here is an accusation, so it goes by
//! the order and the times of the lines.

use crate::{Body, Call, EventKind, Index, Outcome, Phase, Report, Role, Test};
use raft_core::{ServerId, Term};
use raftlab_script::Micros;
use raftlab_words::{Phrase, phrase};
use std::collections::{BTreeMap, BTreeSet};

/// A server is cut off, or lags, once that has lasted this long.
const LONG: Micros = 1_000_000;
/// So many terms in a row with no leader are more than bad luck.
const MANY_TERMS: u64 = 3;

/// How well a cluster worked.
#[derive(Clone, Debug, Default)]
pub struct Health {
    /// Who led, in the order in which they were first heard.
    pub leaders: Vec<Leadership>,
    /// The first and last position of each stretch in which no leader was heard.
    pub leaderless: Vec<(usize, usize)>,
    /// What is worth telling.
    pub symptoms: Vec<Symptom>,
}

/// A server's time as leader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leadership {
    /// The leader.
    pub server: ServerId,
    /// Its term.
    pub term: Term,
    /// Where it is first heard.
    pub position: usize,
}

impl Leadership {
    /// Says who leads which term, in its own test's names.
    pub fn text(&self, test: &Test) -> Phrase {
        phrase!("trace-leads", server = test.name_of(self.server), term = self.term)
    }
}

/// Something that may explain a test which fails or is slow.
#[derive(Clone, Debug)]
pub struct Symptom {
    /// What is wrong.
    pub kind: SymptomKind,
    /// What was seen.
    pub text: Phrase,
    /// Where it begins.
    pub from: usize,
    /// Where it ends.
    pub to: usize,
    /// The server that it is about, if it is about one.
    pub server: Option<ServerId>,
}

/// The kinds of [`Symptom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymptomKind {
    /// No leader is heard.
    NoLeader,
    /// Term after term has candidates, but no leader.
    ClimbingTerms,
    /// Nothing gets through to a server, or from it.
    CutOff,
    /// A follower never catches up.
    Lagging,
    /// The requests sent for each commit, which may be too many.
    Cost,
}

impl SymptomKind {
    /// Its name in the JSON report.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoLeader => "no-leader",
            Self::ClimbingTerms => "climbing-terms",
            Self::CutOff => "cut-off",
            Self::Lagging => "lagging",
            Self::Cost => "cost",
        }
    }
}

/// Seconds, to a hundredth.
fn seconds(time: Micros) -> f64 {
    (time / 10_000) as f64 / 100.0
}

impl Health {
    pub(crate) fn of(test: &Test) -> Self {
        let mut health = Self::default();
        let campaigns = health.follow_leaders(test);
        let symptoms = [health.longest_leaderless(test), health.climbing(&campaigns)];
        health.symptoms.extend(symptoms.into_iter().flatten());
        let has_arrivals = test.calls.iter().any(|call| call.received.is_some());
        for server in test.server_ids().iter().filter(|_| has_arrivals) {
            health.symptoms.extend(cut_off(test, server));
            health.symptoms.extend(health.lagging(test, server));
        }
        health.symptoms.extend(cost(test));
        health
    }

    /// Returns where each term's campaign begins.
    fn follow_leaders(&mut self, test: &Test) -> BTreeMap<Term, usize> {
        let has_arrivals = test.calls.iter().any(|call| call.received.is_some());
        let mut campaigns = BTreeMap::new();
        let mut led = BTreeSet::new();
        let mut top_term = None;
        // Where the newest leader was last heard, and where the first campaign after that began.
        let mut last_heard = 0;
        let mut unrest = None;
        for (at, event) in test.events.iter().enumerate() {
            let (server, term, role) = match &event.kind {
                EventKind::Call(Phase::Send, call) => {
                    let call = &test.calls[*call];
                    let role = match call.request.body {
                        _ if call.is_doubtful => continue,
                        Body::Vote(_) => Role::Candidate,
                        Body::PreVote(_) => Role::PreCandidate,
                        _ if has_arrivals && !call.is_delivered() => continue,
                        _ => Role::Leader,
                    };
                    (call.from, Some(call.request.term), role)
                }
                EventKind::Server(server, Report::State(state)) => match (state.role, state.leader)
                {
                    // A leader that nobody hears still writes `state` lines.
                    (Some(Role::Leader), _) if state.term <= top_term => continue,
                    (Some(role), _) => (*server, state.term, role),
                    (None, Some(leader)) => (leader, state.term, Role::Leader),
                    (None, None) => continue,
                },
                _ => continue,
            };
            match (role, term) {
                (Role::Leader, Some(term)) => {
                    if led.insert((term, server)) {
                        self.leaders.push(Leadership { server, term, position: at });
                    }
                    if Some(term) > top_term {
                        // A server log does not show a leader at work, only the unrest after it.
                        let is_silent = test.calls.is_empty() && top_term.is_some();
                        self.leaderless
                            .push((unrest.filter(|_| is_silent).unwrap_or(last_heard), at));
                    }
                    if Some(term) >= top_term {
                        (top_term, last_heard, unrest) = (Some(term), at, None);
                    }
                }
                (Role::Candidate | Role::PreCandidate, _) => {
                    unrest.get_or_insert(at);
                    if let (Role::Candidate, Some(term)) = (role, term) {
                        campaigns.entry(term).or_insert(at);
                    }
                }
                _ => {}
            }
        }
        if let Some(unrest) = unrest.or(top_term.is_none().then_some(0)) {
            let from = if test.calls.is_empty() { unrest } else { last_heard };
            self.leaderless.push((from, test.events.len() - 1));
        }
        campaigns
    }

    fn longest_leaderless(&self, test: &Test) -> Option<Symptom> {
        let time = |at: usize| test.events[at].time;
        let length = |&(from, to): &(usize, usize)| time(to) - time(from);
        let &(from, to) = self
            .leaderless
            .iter()
            .max_by_key(|it| length(it))
            .filter(|it| seconds(length(it)) > 0.0)?;
        let text = phrase!(
            // A server's log does not show when a leader falls silent, only when an election begins.
            if test.calls.is_empty() { "trace-healthElections" } else { "trace-healthNoLeader" },
            total = seconds(self.leaderless.iter().map(length).sum()),
            whole = seconds(test.events.last()?.time),
            from = seconds(time(from)),
            to = seconds(time(to)),
        );
        Some(Symptom { kind: SymptomKind::NoLeader, text, from, to, server: None })
    }

    /// The longest run of terms that had candidates and no leader.
    fn climbing(&self, campaigns: &BTreeMap<Term, usize>) -> Option<Symptom> {
        let led: BTreeSet<_> = self.leaders.iter().map(|it| it.term).collect();
        let campaigns: Vec<_> = campaigns.iter().map(|(term, at)| (*term, *at)).collect();
        let run = campaigns.split(|(term, _)| led.contains(term)).max_by_key(|run| run.len())?;
        let (&(first, from), &(last, to)) = run.first().zip(run.last())?;
        let text = phrase!("trace-healthClimbing", first = first, last = last);
        let (from, to) = (from.min(to), from.max(to));
        (run.len() as u64 >= MANY_TERMS).then_some(Symptom {
            kind: SymptomKind::ClimbingTerms,
            text,
            from,
            to,
            server: None,
        })
    }

    /// A running follower that, at the end, has long lacked an entry that its leader has committed.
    fn lagging(&self, test: &Test, server: ServerId) -> Option<Symptom> {
        let leader =
            self.leaders.iter().max_by_key(|it| it.term).filter(|it| it.server != server)?;
        let is_theirs = |call: &&Call| {
            (call.from, call.to, call.request.term) == (leader.server, server, leader.term)
        };
        let calls =
            || test.calls.iter().filter(is_theirs).filter(|it| it.request.body.is_leaders());
        let reach = |call: &Call| match (&call.request.body, call.outcome()) {
            (Body::Append(append), Outcome::Yes | Outcome::Unknown) if call.reply.is_some() => {
                Some(append.end().index.max(call.reply?.matched.unwrap_or(Index::MIN)))
            }
            (Body::Snapshot(last), _) if call.reply.is_some() => last.map(|last| last.index),
            _ => None,
        };
        let matched = calls().filter_map(reach).max().unwrap_or(test.empty_index);
        let behind = || calls().filter(|call| call.request.body.commit() > Some(matched.max(0)));
        let (first, last) = behind().next().zip(behind().next_back())?;
        let is_down = |(_, id, report): (_, _, &Report)| match report {
            Report::Start | Report::Crash if id == server => Some(matches!(report, Report::Crash)),
            _ => None,
        };
        let lasted = test.events[last.sent].time - test.events[first.sent].time;
        if lasted < LONG || test.reports().filter_map(is_down).last() == Some(true) {
            return None;
        }
        // It may well hold entries from an earlier leader, so "up to 0" would mislead.
        let has_accepted = matched > test.empty_index;
        let text = phrase!(
            if has_accepted { "trace-healthLagging" } else { "trace-healthNeverAccepts" },
            server = test.name_of(server),
            matched = matched,
            commit = last.request.body.commit()?,
            sent = behind().count(),
            arrived = behind().filter(|call| call.is_delivered()).count(),
        );
        Some(Symptom {
            kind: SymptomKind::Lagging,
            text,
            from: first.sent,
            to: last.sent,
            server: Some(server),
        })
    }
}

/// The longest stretch in which a running server sent requests, and nothing got through either way.
fn cut_off(test: &Test, server: ServerId) -> Option<Symptom> {
    let length = |(from, to): (usize, usize)| test.events[to].time - test.events[from].time;
    let mut longest = None;
    let mut since = None;
    let mut is_down = false;
    for (at, event) in test.events.iter().enumerate() {
        match &event.kind {
            EventKind::Server(id, report @ (Report::Start | Report::Crash)) if *id == server => {
                (is_down, since) = (matches!(report, Report::Crash), None);
            }
            EventKind::Call(Phase::Send, call) => {
                let call = &test.calls[*call];
                if call.is_delivered() && (call.from == server || call.to == server) {
                    since = None;
                } else if call.is_doubtful {
                    continue;
                } else if call.from == server && !is_down || call.to == server && since.is_some() {
                    let stretch = (*since.get_or_insert(at), at);
                    longest =
                        [longest, Some(stretch)].into_iter().flatten().max_by_key(|it| length(*it));
                }
            }
            _ => {}
        }
    }
    let (from, to) = longest.filter(|&stretch| length(stretch) >= LONG)?;
    let text = phrase!(
        "trace-healthCutOff",
        server = test.name_of(server),
        from = seconds(test.events[from].time),
        to = seconds(test.events[to].time),
    );
    Some(Symptom { kind: SymptomKind::CutOff, text, from, to, server: Some(server) })
}

/// The requests sent for each entry committed.
fn cost(test: &Test) -> Option<Symptom> {
    let commits = || test.calls.iter().filter_map(|call| call.request.body.commit());
    let committed = commits().max()? - commits().min()?.max(test.empty_index);
    let requests = test.calls.len();
    let text = if committed > 0 {
        let each = (requests as f64 / committed as f64 * 10.0).round() / 10.0;
        phrase!("trace-healthCost", requests = requests, committed = committed, each = each)
    } else {
        phrase!("trace-healthNoCommit", requests = requests)
    };
    Some(Symptom {
        kind: SymptomKind::Cost,
        text,
        from: 0,
        to: test.events.len() - 1,
        server: None,
    })
}
