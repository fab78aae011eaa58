//! A test as a run that can be played and sought.
//!
//! | file | job |
//! |---|---|
//! | `member.rs`, `logs.rs` | One server's state, and its log with all that is unknown in it |
//! | `inference.rs` | How each line changes that state |
//! | `happening.rs`, `changes.rs` | The messages that a line moves, and the effects that it has |
//! | `cluster.rs`, `names.rs` | All servers and messages together, as a frame |

mod changes;
mod cluster;
mod happening;
mod inference;
pub(crate) mod logs;
mod member;
mod names;

pub(crate) use cluster::{Cluster, Setting};
pub(crate) use happening::{Happening, Way};
pub(crate) use member::Member;

use crate::{Error, EventKind, Kind, Report, Test, Trace};
use happening::Arrivals;
use inference::{Inference, Life};
use raft_core::{Configuration, Index, ServerId, ServerSet};
use raftlab_run::{
    Epoch, EpochChange, Flow, Frame, Moment, Panel, Role, Run, SourceLine, TracedCluster, Upcoming,
};
use raftlab_script::{MAX_SERVERS, Micros, Side};
use raftlab_words::phrase;
use std::rc::Rc;

/// A seek replays at most this many events.
const CHECKPOINT_EVERY: usize = 2048;
/// On the timeline a message takes at least this long, so that it can be seen.
const SHORTEST_FLIGHT: Micros = 6000;
/// On the timeline a silence takes at most this long. A server's log can be silent for days.
const LONGEST_SILENCE: Micros = 2_000_000;

/// One test of a trace, with a cursor. Position `n` is the moment after its first `n` events.
#[derive(Clone)]
pub struct Replay {
    record: Rc<Record>,
    state: State,
    travel: Micros,
}

/// What all copies of a replay share.
struct Record {
    trace: Rc<Trace>,
    test: usize,
    cluster: Rc<TracedCluster>,
    inference: Inference,
    arrivals: Arrivals,
    /// Each event's place on the timeline.
    travels: Vec<Micros>,
    checkpoints: Vec<State>,
    epoch_changes: Vec<EpochChange>,
}

#[derive(Clone)]
struct State {
    position: usize,
    cluster: Cluster,
    lives: Vec<Life>,
}

impl Record {
    fn test(&self) -> &Test {
        &self.trace.tests[self.test]
    }

    fn happening(&self, at: usize) -> Happening {
        Happening::at(self.test(), at, self.arrivals, &self.inference)
    }

    fn travel_of(&self, position: usize) -> Micros {
        position.checked_sub(1).map_or(0, |at| self.travels[at])
    }

    /// Plays the next event. Its effects on its server are worked out only if it `is_watched`.
    fn step(&self, state: &mut State, is_watched: bool) {
        let State { position, cluster, lives } = state;
        let happening = self.happening(*position);
        let slot = ServerId(happening.server).slot();
        let before = is_watched.then(|| cluster.members[slot].clone());
        self.inference.apply(self.test(), *position, &mut cluster.members[slot], &mut lives[slot]);
        cluster.carry(&happening, *position, &self.travels);
        if let Some(before) = before {
            cluster.observe(&before, &happening);
        }
        *position += 1;
    }

    fn lay_out_timeline(&mut self) {
        let mut travels = Vec::<Micros>::with_capacity(self.test().events.len());
        let (mut travel, mut clock) = (0, 0);
        for (at, event) in self.test().events.iter().enumerate() {
            let landing = self.happening(at).arrived.map(|sent| travels[sent] + SHORTEST_FLIGHT);
            // Each event has a place of its own, so that dragging the timeline can reach it.
            travel += (event.time - clock).clamp(1, LONGEST_SILENCE);
            travel = travel.max(landing.unwrap_or(0));
            clock = event.time;
            travels.push(travel);
        }
        self.travels = travels;
    }

    /// A server whose first line is its start is down until then.
    fn first_state(&self) -> State {
        let test = self.test();
        let mut seen = ServerSet::default();
        let mut members = vec![
            Member::new(Role::Follower, Configuration::of(test.server_ids()));
            test.servers.len()
        ];
        for (at, event) in test.events.iter().enumerate() {
            let id = ServerId(self.happening(at).server);
            let is_absent =
                matches!(event.kind, EventKind::Server(_, Report::Start | Report::Crash));
            if seen.insert(id) && is_absent {
                members[id.slot()].role = Role::Down;
            }
            if seen == test.server_ids() {
                break;
            }
        }
        State {
            position: 0,
            lives: vec![Life::default(); members.len()],
            cluster: Cluster::new(members),
        }
    }

    fn play_through(&mut self) {
        let mut state = self.first_state();
        loop {
            let epochs = [Epoch::Term(state.cluster.top_term()); 2];
            if self.epoch_changes.last().is_none_or(|last| last.epochs != epochs) {
                self.epoch_changes
                    .push(EpochChange { travel: self.travel_of(state.position), epochs });
            }
            if state.position.is_multiple_of(CHECKPOINT_EVERY) {
                self.checkpoints.push(state.clone());
            }
            if state.position == self.travels.len() {
                return;
            }
            self.step(&mut state, false);
        }
    }
}

impl Replay {
    /// The test at this place in [`Trace::tests`], with the cursor at its start.
    ///
    /// # Errors
    /// If it has more servers than the stage has room for.
    ///
    /// # Panics
    /// If there is no such test.
    pub fn new(trace: Rc<Trace>, nth: usize) -> Result<Self, Error> {
        let test = &trace.tests[nth];
        if test.servers.len() > usize::from(MAX_SERVERS) {
            let cause =
                phrase!("trace-tooManyToDraw", count = test.servers.len(), most = MAX_SERVERS);
            return Err(cause.with("verdict", trace.verdict()).into());
        }
        let inference = Inference::new(test);
        let arrivals = Arrivals::of(test);
        let violation = test.verdict.findings.iter().find(|it| it.kind == Kind::Violation);
        let cluster = Rc::new(TracedCluster {
            names: names::short_names(&test.servers),
            empty_index: test.empty_index,
            has_messages: !test.calls.is_empty(),
            has_returns: arrivals.of_replies,
            has_logs: !test.calls.is_empty() || inference.has_reported_logs(),
            broken_rule: violation.map(|finding| finding.rule.name().to_owned()),
        });
        let mut record = Record {
            arrivals,
            trace,
            test: nth,
            cluster,
            inference,
            travels: Vec::new(),
            checkpoints: Vec::new(),
            epoch_changes: Vec::new(),
        };
        record.lay_out_timeline();
        record.play_through();
        Ok(Self { state: record.checkpoints[0].clone(), record: Rc::new(record), travel: 0 })
    }

    /// The trace that its test is in.
    pub fn trace(&self) -> &Rc<Trace> {
        &self.record.trace
    }

    /// Its test's place in [`Trace::tests`].
    pub fn test_number(&self) -> usize {
        self.record.test
    }

    /// Its test.
    pub fn test(&self) -> &Test {
        self.record.test()
    }

    /// Its test's name, or else the names of the files.
    pub fn title(&self) -> String {
        let files = &self.trace().files;
        match (self.test().name.as_ref().filter(|name| !name.trim().is_empty()), files.len()) {
            (Some(name), _) => name.to_string(),
            (None, 1) => files[0].to_string(),
            (None, count) => format!("{} +{}", files[0], count - 1),
        }
    }

    /// The line of an event.
    pub(crate) fn line_at(&self, at: usize) -> SourceLine {
        let line = |at: usize| self.trace().source_of(&self.test().events[at].line);
        let mut source = line(at);
        if let EventKind::Call(_, call) = self.test().events[at].kind {
            let request = line(self.test().calls[call].sent);
            source.request = (request != source).then(|| request.into());
        }
        source
    }

    pub(crate) fn members(&self) -> &[Member] {
        &self.state.cluster.members
    }

    pub(crate) fn happening(&self, at: usize) -> Happening {
        self.record.happening(at)
    }

    pub(crate) fn traced_cluster(&self) -> &TracedCluster {
        &self.record.cluster
    }

    /// A trace's index, as frames count.
    pub(crate) fn index(&self, index: crate::Index) -> Index {
        self.record.inference.index(index)
    }

    /// The trace's own time, which between two events moves in step with the timeline.
    pub(crate) fn clock(&self) -> Micros {
        let position = self.state.position;
        let events = &self.test().events;
        let last = position.checked_sub(1).map_or(0, |at| events[at].time);
        let Some(next) = events.get(position) else { return last };
        let start = self.record.travel_of(position);
        let share = (self.travel - start) as f64 / (self.record.travels[position] - start) as f64;
        last.saturating_add(((next.time - last) as f64 * share) as Micros)
    }
}

/// Each event counts as one line.
fn moment(position: usize, travel: Micros) -> Moment {
    Moment { line: position, position: position as u64, travel }
}

impl Run for Replay {
    fn frame(&self, _side: Side) -> Frame<'_> {
        let cluster = self.record.cluster.clone();
        self.state.cluster.frame(Setting {
            panel: if cluster.has_logs { Panel::Logs } else { Panel::Events },
            cluster,
            travel: self.travel,
            clock: self.clock(),
            line: self.state.position.checked_sub(1).map(|at| self.line_at(at)),
        })
    }

    fn now(&self) -> Moment {
        moment(self.state.position, self.travel)
    }

    fn end(&self) -> Moment {
        let position = self.record.travels.len();
        moment(position, self.record.travel_of(position))
    }

    fn upcoming(&self) -> Upcoming<'_> {
        if self.at_end() { Upcoming::End } else { Upcoming::Time }
    }

    fn replay(&mut self, budget: &mut Micros) -> Flow {
        let Some(&due) = self.record.travels.get(self.state.position) else { return Flow::LineEnd };
        let passed = (due - self.travel).min(*budget);
        *budget -= passed;
        self.travel += passed;
        if self.travel < due {
            return Flow::Spent;
        }
        self.record.step(&mut self.state, true);
        Flow::Event
    }

    fn seek_event(&mut self, position: u64) {
        let target = position.min(self.end().position) as usize;
        // The last event is always played, since a checkpoint lacks its effects.
        let checkpoint = &self.record.checkpoints[target.saturating_sub(1) / CHECKPOINT_EVERY];
        if !(checkpoint.position..=target).contains(&self.state.position) {
            self.state = checkpoint.clone();
        }
        while self.state.position < target {
            let is_last = self.state.position + 1 == target;
            self.record.step(&mut self.state, is_last);
        }
        self.travel = self.record.travel_of(target);
    }

    fn seek_travel(&mut self, travel: u64) {
        self.seek_event(self.record.travels.partition_point(|due| *due <= travel) as u64);
        self.travel = travel.min(self.end().travel);
    }

    fn epoch_changes(&self) -> &[EpochChange] {
        &self.record.epoch_changes
    }
}
