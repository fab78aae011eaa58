//! A run: its script, a cursor in it, and the world at that cursor.
//!
//! Each line that has been carried out is kept as a [`Record`]. Playing a record again gives the
//! same events, so going back needs only a checkpoint now and then to play on from.
//!
//! | file | job |
//! |---|---|
//! | `editing` | The public ways to add to a run, and undoing them on an error. |
//! | `loading`, `reader` | Working through many lines, a part at a time. |
//! | `setup`, `recording` | Carrying out one line for the first time. |
//! | `playback` | Moving the cursor through what is recorded. |
//! | `script` | Writing the run as a script, and cutting it off at the cursor. |
//! | `limits`, `forecast`, `rehearsal` | Refusing a run that is too large, as early as possible. |

mod editing;
mod forecast;
mod limits;
mod loading;
mod playback;
mod reader;
mod recording;
mod rehearsal;
mod script;
mod setup;
mod starts;

use crate::sides::Sides;
use crate::{World, conditions};
use raftlab_run::{Comparison, Delivery, EpochChange, Moment};
use raftlab_script::{Condition, Micros, Side, Statement};
use std::rc::Rc;

pub use loading::Loading;

/// A seek replays at most this many events, unless the cluster is too large to copy that often.
const CHECKPOINT_EVERY: u64 = 4096;

/// A statement that has been carried out, and enough about how it went to replay any part of it.
#[derive(Clone)]
struct Record {
    statement: Statement,
    replay: Replay,
    end: Moment,
    /// The effort that all lines up to this one have cost besides their events.
    overhead: u64,
}

/// How to play a record again.
#[derive(Clone)]
enum Replay {
    /// The line changes nothing.
    Nothing,
    /// The line is a `mark`. It changes nothing, but keeps the worlds for a `rewind`.
    Mark(Rc<Sides>),
    /// Carry out its action or setting.
    Apply,
    /// Put these worlds in place. The line is a `scene`, a `rewind`, or the last of some set-up.
    Replace(Rc<Sides>),
    /// Let events happen up to its end.
    Timed {
        /// Playing on past the end makes this record longer, in place of adding another.
        can_grow: bool,
    },
    /// Deliver these messages, one event each.
    Deliver(Box<[Delivery]>),
}

/// The worlds just after an event.
#[derive(Clone)]
struct Checkpoint {
    position: u64,
    travel: u64,
    sides: Rc<Sides>,
}

/// A simulation: a script, a cursor in it, and the cluster at that cursor.
///
/// The default is an empty script, which stands for a new Raft cluster.
#[derive(Clone)]
pub struct Sim {
    records: Vec<Record>,
    checkpoints: Vec<Checkpoint>,
    epoch_changes: Vec<EpochChange>,
    now: Moment,
    sides: Sides,
}

impl Default for Sim {
    fn default() -> Self {
        let sides = Sides::default();
        Self {
            records: Vec::new(),
            checkpoints: vec![Checkpoint { position: 0, travel: 0, sides: Rc::new(sides.clone()) }],
            epoch_changes: vec![EpochChange { travel: 0, epochs: sides.top_epochs() }],
            now: Moment::default(),
            sides,
        }
    }
}

impl Sim {
    /// The cluster at the cursor. Of two side by side, this is the left one.
    pub fn world(&self) -> &World {
        self.sides.left()
    }

    /// The one or two clusters at the cursor.
    pub fn worlds(&self) -> impl Iterator<Item = (Side, &World)> {
        self.sides.iter()
    }

    /// The cluster on one side, if that side exists at the cursor.
    pub fn side(&self, side: Side) -> Option<&World> {
        self.sides.get(side)
    }

    /// Describes the two sides, if two clusters run side by side at the cursor.
    pub fn comparison(&self) -> Option<Comparison<'_>> {
        self.sides.comparison()
    }

    /// Whether a condition holds at the cursor, on the left side. A condition that names a server
    /// that does not exist does not hold.
    pub fn holds(&self, condition: &Condition) -> bool {
        conditions::holds(self.world(), condition).unwrap_or(false)
    }

    /// Where the cursor is.
    pub fn now(&self) -> Moment {
        self.now
    }

    /// The end of what is recorded.
    pub fn end(&self) -> Moment {
        self.start_of(self.records.len())
    }

    /// Whether the cursor is at the end of what is recorded.
    pub fn at_end(&self) -> bool {
        self.now.line == self.records.len()
    }

    /// The moment before the statement with this number, from 0.
    pub fn start_of(&self, line: usize) -> Moment {
        line.checked_sub(1).map_or_else(Moment::default, |before| self.records[before].end)
    }

    /// All recorded statements, including those ahead of the cursor.
    pub fn statements(&self) -> impl DoubleEndedIterator<Item = &Statement> {
        self.records.iter().map(|record| &record.statement)
    }

    /// Every change of the highest term or ballot in the whole record.
    pub fn epoch_changes(&self) -> &[EpochChange] {
        &self.epoch_changes
    }

    fn time(&self) -> Micros {
        self.sides.time()
    }

    /// Lets time pass in which no event is due.
    fn pass_time(&mut self, time: Micros) {
        self.sides.advance_to(self.time() + time);
        self.now.travel += time;
    }

    /// Lets the next event happen if it is due by the deadline, and returns whether it was.
    fn next_event_by(&mut self, deadline: Micros) -> bool {
        let before = self.time();
        let happened = self.sides.next_event_by(deadline);
        if happened {
            self.move_past_event(self.time() - before);
        }
        happened
    }

    /// Moves the cursor past an event that has just happened, and this far along the timeline.
    fn move_past_event(&mut self, travel: Micros) {
        self.now.position += 1;
        self.now.travel += travel;
        self.sides.compare(self.now);
    }

    /// Adds the record of a statement that has just been carried out.
    fn push(&mut self, statement: Statement, replay: Replay) {
        self.now.line = self.records.len() + 1;
        let overhead = self.overhead() + self.overhead_of(&statement, &replay);
        self.records.push(Record { statement, replay, end: self.now, overhead });
    }

    /// Keeps what seeking and the timeline need to know of an event that is new.
    fn index_event(&mut self) {
        if self.now.position.is_multiple_of(CHECKPOINT_EVERY) {
            self.consider_checkpoint();
        }
        self.note_epochs();
    }

    /// Takes a checkpoint, unless copying would cost much beside the events since the last one.
    fn consider_checkpoint(&mut self) {
        let Moment { position, travel, .. } = self.now;
        let events_since = self.checkpoints.last().map(|last| position - last.position);
        if events_since >= Some(8 * self.sides.copy_cost()) {
            let sides = Rc::new(self.sides.clone());
            self.checkpoints.push(Checkpoint { position, travel, sides });
        }
    }

    fn note_epochs(&mut self) {
        let epochs = self.sides.top_epochs();
        if self.epoch_changes.last().is_none_or(|last| last.epochs != epochs) {
            self.epoch_changes.push(EpochChange { travel: self.now.travel, epochs });
        }
    }
}
