//! A run: its script, a cursor in it, and sparse checkpoints.

mod forecast;
mod limits;
mod loading;
mod playback;
mod recording;
mod rehearsal;
mod script;

use crate::sides::Sides;
use crate::{Comparison, Delivery, Moment, World};
use raftlab_run::EpochChange;
use raftlab_script::{Micros, Side, Statement};
use std::rc::Rc;

pub use loading::Loading;

/// A seek replays at most this many events, unless the cluster is too heavy to copy that often.
const CHECKPOINT_EVERY: u64 = 4096;

/// A statement, and enough about how it went to replay any part of it.
#[derive(Clone)]
struct Record {
    statement: Statement,
    replay: Replay,
    end: Moment,
    /// Of all lines up to this one.
    toil: u64,
}

#[derive(Clone)]
enum Replay {
    /// Changes nothing.
    Pass,
    /// A `mark`, which changes nothing either.
    Mark(Rc<Sides>),
    /// Carry out its action or setting.
    Again,
    /// The last of some set-up lines, a `scene` or a `rewind`.
    Replace(Rc<Sides>),
    /// Let events happen up to its end. `open`: playing on past its end lengthens it.
    Timed {
        open: bool,
    },
    Deliver(Box<[Delivery]>),
}

/// The world just after an event.
#[derive(Clone)]
struct Checkpoint {
    position: u64,
    travel: u64,
    sides: Rc<Sides>,
}

#[derive(Clone)]
pub struct Sim {
    records: Vec<Record>,
    checkpoints: Vec<Checkpoint>,
    epoch_changes: Vec<EpochChange>,
    now: Moment,
    sides: Sides,
    /// The position after which a `run` or a `step` breaks off, to be taken up again.
    break_at: u64,
}

impl Default for Sim {
    fn default() -> Self {
        let sides = Sides::default();
        let first = Checkpoint { position: 0, travel: 0, sides: Rc::new(sides.clone()) };
        Self {
            records: Vec::new(),
            checkpoints: vec![first],
            epoch_changes: vec![EpochChange { travel: 0, epochs: sides.top_epochs() }],
            now: Moment::default(),
            sides,
            break_at: u64::MAX,
        }
    }
}

impl Sim {
    /// Side by side, the left one.
    pub fn world(&self) -> &World {
        &self.sides.left
    }

    pub fn worlds(&self) -> impl Iterator<Item = (Side, &World)> {
        self.sides.each(None)
    }

    pub fn side(&self, side: Side) -> Option<&World> {
        self.sides.get(side)
    }

    pub fn comparison(&self) -> Option<&Comparison> {
        self.sides.comparison.as_deref()
    }

    pub fn now(&self) -> Moment {
        self.now
    }

    /// The end of what is recorded.
    pub fn end(&self) -> Moment {
        self.start_of(self.records.len())
    }

    pub fn at_end(&self) -> bool {
        self.now.line == self.records.len()
    }

    /// The moment before the statement with this number, from 0.
    pub fn start_of(&self, line: usize) -> Moment {
        line.checked_sub(1).map_or_else(Moment::default, |before| self.records[before].end)
    }

    /// All of them, also those ahead of the cursor.
    pub fn statements(&self) -> impl DoubleEndedIterator<Item = &Statement> {
        self.records.iter().map(|record| &record.statement)
    }

    /// Where the highest epoch changes.
    pub fn epoch_changes(&self) -> &[EpochChange] {
        &self.epoch_changes
    }

    fn pass_time(&mut self, time: Micros) {
        self.sides.worlds_mut().for_each(|world| world.time += time);
        self.now.travel += time;
    }

    fn count_instant(&mut self) {
        self.now.position += 1;
        self.now.travel += Moment::BEAT;
        self.sides.compare(self.now.position, self.now.travel);
    }

    /// Lets the next event happen, if it is due by then.
    fn fire_by(&mut self, deadline: Micros) -> bool {
        let Some(passed) = self.sides.fire_by(deadline) else { return false };
        self.now.travel += passed;
        self.now.position += 1;
        self.sides.compare(self.now.position, self.now.travel);
        true
    }

    fn time(&self) -> Micros {
        self.sides.left.time
    }

    /// Set-up is over.
    fn start(&mut self) {
        self.sides.worlds_mut().for_each(|world| world.started = true);
    }
}
