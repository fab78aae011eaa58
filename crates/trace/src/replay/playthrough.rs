//! A test that has been played through once: its timeline, and checkpoints to seek from.

use super::happening::Arrivals;
use super::inference::{Inference, Life};
use super::{Cluster, Happening, Member, names};
use crate::{EventKind, Report, Test, Trace};
use raft_core::{Configuration, ServerId, ServerSet};
use raftlab_run::{Epoch, EpochChange, Role, TracedCluster};
use raftlab_script::Micros;
use std::rc::Rc;

/// A seek replays at most this many events.
const CHECKPOINT_EVERY: usize = 2048;
/// On the timeline a message takes at least this long, so that it can be seen.
const SHORTEST_FLIGHT: Micros = 6000;
/// On the timeline a silence takes at most this long. A server's log can be silent for days.
const LONGEST_SILENCE: Micros = 2_000_000;

/// What all copies of a replay share.
pub(super) struct Playthrough {
    pub trace: Rc<Trace>,
    pub test: usize,
    pub cluster: Rc<TracedCluster>,
    pub inference: Inference,
    arrivals: Arrivals,
    /// Each event's place on the timeline.
    pub travels: Vec<Micros>,
    checkpoints: Vec<State>,
    pub epoch_changes: Vec<EpochChange>,
}

/// The cluster after some number of events.
#[derive(Clone)]
pub(super) struct State {
    pub position: usize,
    pub cluster: Cluster,
    lives: Vec<Life>,
}

impl Playthrough {
    pub fn new(trace: Rc<Trace>, nth: usize) -> Self {
        let test = &trace.tests[nth];
        let inference = Inference::new(test);
        let arrivals = Arrivals::of(test);
        let violation = test.verdict.violations().next();
        let cluster = Rc::new(TracedCluster {
            names: names::short_names(&test.servers),
            empty_index: test.empty_index,
            has_messages: !test.calls.is_empty(),
            has_returns: arrivals.of_replies,
            has_logs: !test.calls.is_empty() || inference.has_reported_logs(),
            broken_rule: violation.map(|finding| finding.rule.name().to_owned()),
        });
        let mut playthrough = Self {
            arrivals,
            trace,
            test: nth,
            cluster,
            inference,
            travels: Vec::new(),
            checkpoints: Vec::new(),
            epoch_changes: Vec::new(),
        };
        playthrough.lay_out_timeline();
        playthrough.play_through();
        playthrough
    }

    pub fn start(&self) -> State {
        self.checkpoints[0].clone()
    }

    pub fn seek(&self, state: &mut State, target: usize) {
        // The last event is always played, since a checkpoint lacks its effects.
        let checkpoint = &self.checkpoints[target.saturating_sub(1) / CHECKPOINT_EVERY];
        if !(checkpoint.position..=target).contains(&state.position) {
            *state = checkpoint.clone();
        }
        while state.position < target {
            let is_last = state.position + 1 == target;
            self.step(state, is_last);
        }
    }

    pub fn test(&self) -> &Test {
        &self.trace.tests[self.test]
    }

    pub fn happening(&self, at: usize) -> Happening {
        Happening::at(self.test(), at, self.arrivals, &self.inference)
    }

    pub fn travel_of(&self, position: usize) -> Micros {
        position.checked_sub(1).map_or(0, |at| self.travels[at])
    }

    /// Plays the next event. Its effects on its server are worked out only if it `is_watched`.
    pub fn step(&self, state: &mut State, is_watched: bool) {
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
