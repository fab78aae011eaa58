//! Finds the key moments ahead of the cursor, on a copy of the run.
//!
//! The player must know them before they happen: to hurry to one that is far, to slow down for one
//! that would come before the last caption is read, and to wait for others of the same kind.

use crate::frames::Frames;
use raftlab_explain::{KeyMoment, Memory, key_moments};
use raftlab_run::{Flow, Moment, Run};
use raftlab_script::{Micros, Text};
use std::collections::VecDeque;

/// Moments come together if they are at most one message's latency apart, or else this long.
const SHORTEST_WAVE: Micros = 5000;

/// A place at which the run stands still while its captions are read.
pub(crate) struct Stop {
    /// The first event that has one of its key moments.
    pub first: Moment,
    /// The last such event, at which the run stands still.
    pub last: Moment,
    /// For each side, in the order in which they are told.
    pub moments: [Vec<KeyMoment>; 2],
    /// The titles of the sides, if there are two.
    pub titles: Option<[Text; 2]>,
}

impl Stop {
    /// The key moments of the event at the cursor.
    pub fn at(now: Moment, frames: &Frames) -> Self {
        let right = frames.right.as_ref().map(key_moments).unwrap_or_default();
        Self {
            first: now,
            last: now,
            moments: [key_moments(&frames.left), right],
            titles: frames.comparison.map(|comparison| comparison.titles.clone()),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.moments.iter().all(Vec::is_empty)
    }

    pub fn note_in(&self, memory: &mut [Memory; 2]) {
        for (moments, memory) in self.moments.iter().zip(memory) {
            moments.iter().for_each(|moment| memory.note(moment));
        }
    }

    fn drop_repetitions(&mut self, memory: &[Memory; 2]) {
        for (moments, memory) in self.moments.iter_mut().zip(memory) {
            moments.retain(|moment| memory.is_news(moment));
        }
    }

    fn all(&self) -> impl Iterator<Item = &KeyMoment> {
        self.moments.iter().flatten()
    }

    fn shares_a_caption_with(&self, other: &Self) -> bool {
        self.all().any(|mine| other.all().any(|theirs| mine.goes_with(theirs)))
    }

    fn take_in(&mut self, later: Self) {
        self.last = later.last;
        for (moments, more) in self.moments.iter_mut().zip(later.moments) {
            KeyMoment::gather(moments, more);
        }
    }
}

/// How far a scout may go.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The last position to look at.
    pub position: u64,
    /// A live run is continued up to this point of the timeline. With `None`, it is not.
    pub live_until: Option<u64>,
}

pub(crate) struct Scout<R> {
    run: R,
    reach: Reach,
    /// What the viewer will have been told by the time of the last stop found.
    pub memory: [Memory; 2],
    /// The events that were seen while looking for the end of that stop, and lie beyond it.
    ahead: VecDeque<Stop>,
    /// How far apart two moments can be, and still come together.
    wave: Micros,
}

impl<R: Run> Scout<R> {
    pub fn new(run: R, memory: [Memory; 2], reach: Reach) -> Self {
        Self { run, reach, memory, ahead: VecDeque::new(), wave: SHORTEST_WAVE }
    }

    /// How far it has looked.
    pub fn seen(&self) -> Moment {
        self.run.now()
    }

    pub fn next_stop(&mut self) -> Option<Stop> {
        let mut stop = loop {
            let mut event = self.ahead.pop_front().or_else(|| self.next_event(u64::MAX))?;
            event.drop_repetitions(&self.memory);
            if !event.is_empty() {
                break event;
            }
        };
        if stop.all().any(KeyMoment::can_be_shared) {
            self.gather(&mut stop);
        }
        stop.note_in(&mut self.memory);
        Some(stop)
    }

    /// Extends a stop to the last event that shares a caption with it. It takes in the votes and
    /// refusals on the way, but never passes an outcome such as a win.
    fn gather(&mut self, stop: &mut Stop) {
        let end = stop.first.travel + self.wave;
        self.reach.live_until = self.reach.live_until.map(|until| until.max(end));
        let mut passed = 0;
        loop {
            if passed == self.ahead.len() {
                let Some(event) = self.next_event(end) else { return };
                self.ahead.push_back(event);
            }
            let event = &mut self.ahead[passed];
            event.drop_repetitions(&self.memory);
            if event.first.travel > end {
                return;
            }
            if event.shares_a_caption_with(stop) {
                self.ahead.drain(..=passed).for_each(|event| stop.take_in(event));
                passed = 0;
            } else if event.all().all(KeyMoment::can_be_shared) {
                passed += 1;
            } else {
                return;
            }
        }
    }

    /// Plays up to the next event that has key moments. It gives up once it has passed `travel`.
    fn next_event(&mut self, travel: u64) -> Option<Stop> {
        while self.run.now().travel <= travel && self.step() {
            let frames = Frames::of(&self.run);
            let event = Stop::at(self.run.now(), &frames);
            if !event.is_empty() {
                let latency = frames.left.links.latency.map_or(0, |range| range.max);
                self.wave = latency.max(SHORTEST_WAVE);
                return Some(event);
            }
        }
        None
    }

    /// Lets one event happen, if there is one within reach.
    fn step(&mut self) -> bool {
        if self.run.now().position >= self.reach.position {
            return false;
        }
        if self.run.replay_event() {
            return true;
        }
        let Some(until) = self.reach.live_until else { return false };
        let mut budget = until.saturating_sub(self.run.now().travel);
        self.run.live().is_some_and(|live| matches!(live.extend(&mut budget), Ok(Flow::Event)))
    }
}
