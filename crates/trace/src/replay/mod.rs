//! A test as a run that can be played and sought.
//!
//! | file | job |
//! |---|---|
//! | `member.rs`, `logs.rs` | One server's state, and its log with all that is unknown in it |
//! | `inference.rs` | How each line changes that state |
//! | `happening.rs`, `changes.rs` | The messages that a line moves, and the effects that it has |
//! | `cluster.rs`, `names.rs` | All servers and messages together, as a frame |
//! | `playthrough.rs` | The timeline, and the checkpoints |

mod changes;
mod cluster;
mod happening;
mod inference;
pub(crate) mod logs;
mod member;
mod names;
mod playthrough;

pub(crate) use cluster::{Cluster, Setting};
pub(crate) use happening::{Happening, Way};
pub(crate) use member::Member;

use crate::{Error, EventKind, Test, Trace};
use playthrough::{Playthrough, State};
use raft_core::Index;
use raftlab_run::{
    EpochChange, Flow, Frame, Moment, Panel, Run, SourceLine, TracedCluster, Upcoming,
};
use raftlab_script::{MAX_SERVERS, Micros, Side};
use raftlab_words::phrase;
use std::rc::Rc;

/// One test of a trace, with a cursor. Position `n` is the moment after its first `n` events.
#[derive(Clone)]
pub struct Replay {
    playthrough: Rc<Playthrough>,
    state: State,
    travel: Micros,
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
            let first = test.verdict.violations().next().map(|it| it.text.clone());
            return Err(cause.with("verdict", first.unwrap_or_else(|| trace.verdict())).into());
        }
        let playthrough = Playthrough::new(trace, nth);
        Ok(Self { state: playthrough.start(), playthrough: Rc::new(playthrough), travel: 0 })
    }

    /// The trace that its test is in.
    pub fn trace(&self) -> &Rc<Trace> {
        &self.playthrough.trace
    }

    /// Its test's place in [`Trace::tests`].
    pub fn test_number(&self) -> usize {
        self.playthrough.test
    }

    /// Its test.
    pub fn test(&self) -> &Test {
        self.playthrough.test()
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
        self.playthrough.happening(at)
    }

    pub(crate) fn traced_cluster(&self) -> &TracedCluster {
        &self.playthrough.cluster
    }

    /// A trace's index, as frames count.
    pub(crate) fn index(&self, index: crate::Index) -> Index {
        self.playthrough.inference.index(index)
    }

    /// The trace's own time, which between two events moves in step with the timeline.
    pub(crate) fn clock(&self) -> Micros {
        let position = self.state.position;
        let events = &self.test().events;
        let last = position.checked_sub(1).map_or(0, |at| events[at].time);
        let Some(next) = events.get(position) else { return last };
        let start = self.playthrough.travel_of(position);
        let share =
            (self.travel - start) as f64 / (self.playthrough.travels[position] - start) as f64;
        last.saturating_add(((next.time - last) as f64 * share) as Micros)
    }
}

/// Each event counts as one line.
fn moment(position: usize, travel: Micros) -> Moment {
    Moment { line: position, position: position as u64, travel }
}

impl Run for Replay {
    fn frame(&self, _side: Side) -> Frame<'_> {
        let cluster = self.playthrough.cluster.clone();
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
        let position = self.playthrough.travels.len();
        moment(position, self.playthrough.travel_of(position))
    }

    fn upcoming(&self) -> Upcoming<'_> {
        if self.at_end() { Upcoming::End } else { Upcoming::Time }
    }

    fn replay(&mut self, budget: &mut Micros) -> Flow {
        let Some(&due) = self.playthrough.travels.get(self.state.position) else {
            return Flow::LineEnd;
        };
        let passed = (due - self.travel).min(*budget);
        *budget -= passed;
        self.travel += passed;
        if self.travel < due {
            return Flow::Spent;
        }
        self.playthrough.step(&mut self.state, true);
        Flow::Event
    }

    fn seek_event(&mut self, position: u64) {
        let target = position.min(self.end().position) as usize;
        self.playthrough.seek(&mut self.state, target);
        self.travel = self.playthrough.travel_of(target);
    }

    fn seek_travel(&mut self, travel: u64) {
        self.seek_event(self.playthrough.travels.partition_point(|due| *due <= travel) as u64);
        self.travel = travel.min(self.end().travel);
    }

    fn epoch_changes(&self) -> &[EpochChange] {
        &self.playthrough.epoch_changes
    }
}
