//! A run with a cursor, and the capabilities that only some runs have.

use crate::{Epoch, Frame};
use raft_core::{ServerId, ServerSet};
use raftlab_script::{Condition, Error, Micros, Side, Text};

/// A place in a run. It can lie between two events, since time also passes while nothing happens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    /// How many lines of the run's source, such as a script, are finished.
    pub line: usize,
    /// How many events have happened.
    pub position: u64,
    /// The distance from the start of the timeline. It is all the time that has passed, even across
    /// rewinds, plus [`Self::BEAT`] for each event that happened with the clock stopped.
    pub travel: u64,
}

impl Moment {
    /// The room on the timeline for an event that happens with the clock stopped.
    pub const BEAT: Micros = 3000;
}

/// The ids of the messages that one event delivers on the left and on the right. 0 is none.
pub type Delivery = [u64; 2];

/// What the line at the cursor does.
#[derive(Debug, PartialEq, Eq)]
pub enum Upcoming<'a> {
    /// Nothing more is recorded.
    End,
    /// It lets time pass, and events happen when they are due.
    Time,
    /// It delivers these messages, one event each, with the clock stopped.
    Deliveries(&'a [Delivery]),
    /// It is one event, with the clock stopped.
    Action,
    /// It is no event and takes no time, like a setting or a caption.
    Silent,
}

/// Why playing stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// One event happened.
    Event,
    /// The time allowed is used up.
    Spent,
    /// The line is finished.
    LineEnd,
}

/// What there is to know about two clusters that run side by side, besides their frames.
#[derive(Clone, Copy, Debug)]
pub struct Comparison<'a> {
    /// The title of each [`Side`].
    pub titles: &'a [Text; 2],
    /// Where the sides first differed, if they have by now.
    pub parting: Option<Parting>,
    /// For each [`Side`], the last line of the current step that it could not carry out.
    pub skipped: &'a [Option<Text>; 2],
}

/// The first moment at which two sides differed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parting {
    /// Its [`Moment::position`].
    pub position: u64,
    /// Its [`Moment::travel`].
    pub travel: u64,
    /// The servers whose state differed. It is empty if only messages or answers did.
    pub servers: ServerSet,
}

/// A point on the timeline at which the highest epoch of a side changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EpochChange {
    /// Its [`Moment::travel`].
    pub travel: u64,
    /// The highest epoch of each [`Side`] from here on. With one side, both are the same.
    pub epochs: [Epoch; 2],
}

/// A recorded sequence of events, with a cursor that can be stepped and sought.
///
/// Moving the cursor never changes what is recorded, so a reader may clone a run to look into its
/// past or its future.
pub trait Run: Clone {
    /// The cluster at the cursor. Without a comparison, both sides are the same cluster.
    fn frame(&self, side: Side) -> Frame<'_>;

    /// Where the cursor is.
    fn now(&self) -> Moment;

    /// Where the record ends.
    fn end(&self) -> Moment;

    /// What playing on from the cursor would do.
    fn upcoming(&self) -> Upcoming<'_>;

    /// Plays until one event has happened, the current line is finished, or `budget` has passed on
    /// the clock. The time that passed is taken from `budget`.
    fn replay(&mut self, budget: &mut Micros) -> Flow;

    /// Moves the cursor to the instant of the event at this position, or else to the end.
    fn seek_event(&mut self, position: u64);

    /// Moves the cursor to a point on the timeline, or to the last moment before it.
    fn seek_travel(&mut self, travel: u64);

    /// Every change of the highest epoch in the whole record. The first is at the start.
    fn epoch_changes(&self) -> &[EpochChange];

    /// Describes the two sides, if two clusters run side by side at the cursor.
    fn comparison(&self) -> Option<Comparison<'_>> {
        None
    }

    /// Whether a script's condition is known to hold at the cursor, on the left side.
    fn holds(&self, _condition: &Condition) -> bool {
        false
    }

    /// The capability to go on past the end of the record, if the run has it.
    fn live(&mut self) -> Option<&mut dyn Live> {
        None
    }

    /// The capability to fork the run and try something else, if the run has it.
    fn what_if(&self) -> Option<&dyn WhatIf> {
        None
    }

    /// The sides that exist at the cursor.
    fn sides(&self) -> &'static [Side] {
        if self.comparison().is_some() { Side::ALL } else { &[Side::Left] }
    }

    /// Whether the cursor is at the end of the record.
    fn at_end(&self) -> bool {
        self.now().line == self.end().line
    }

    /// Plays up to the next event. Returns false if none is recorded.
    fn replay_event(&mut self) -> bool {
        while !self.at_end() {
            let mut unlimited = Micros::MAX;
            if self.replay(&mut unlimited) == Flow::Event {
                return true;
            }
        }
        false
    }

    /// Plays the [`Upcoming::Silent`] lines at the cursor, but none from line `limit` on.
    fn pass_silent_lines(&mut self, limit: usize) {
        while self.now().line < limit && self.upcoming() == Upcoming::Silent {
            self.replay(&mut 0);
        }
    }

    /// Moves the cursor to an event, and past the silent lines that follow it. The last position,
    /// or any beyond it, means the very end of the record.
    fn seek(&mut self, position: u64) {
        if position >= self.end().position {
            return self.seek_moment(self.end());
        }
        self.seek_event(position);
        self.pass_silent_lines(usize::MAX);
    }

    /// Moves the cursor to a moment that it has been at before.
    fn seek_moment(&mut self, target: Moment) {
        if self.now() == target {
            return;
        }
        self.seek_event(target.position);
        while self.now() < target && !self.at_end() {
            self.replay(&mut (target.travel - self.now().travel));
        }
    }
}

/// A run that can make new events at the end of its record.
pub trait Live {
    /// With the cursor at the end, lets `budget` pass on the clock, but stops after one event. The
    /// time that passed is taken from `budget`.
    ///
    /// # Errors
    /// If the run has grown too large.
    fn extend(&mut self, budget: &mut Micros) -> Result<Flow, Error>;

    /// Lets the next event happen, recorded or new. Returns false if there will never be one.
    ///
    /// # Errors
    /// If the run has grown too large.
    fn step(&mut self) -> Result<bool, Error>;
}

/// A run that can try out on a fork what did not happen. The run itself stays as it is.
pub trait WhatIf {
    /// Holds a Raft election for each of these candidates, each time starting from the cursor.
    ///
    /// The messages in flight are dropped first, and a candidate that is down restarts. Its requests
    /// and their answers then arrive at once, unless a link is cut. Returns `None` if a candidate cannot time out.
    fn trial_elections(&self, side: Side, candidates: ServerSet) -> Option<Vec<TrialElection>>;
}

/// How an election would go.
#[derive(Clone, Debug)]
pub struct TrialElection {
    /// The server whose timer was made to run out.
    pub candidate: ServerId,
    /// Every server's decisions during the first try.
    pub first_try: Vec<(ServerId, raft_core::Event)>,
    /// The same for a second try, which is made only if the first is lost. The first may have done
    /// no more than bring the candidate's term up to date.
    pub second_try: Option<Vec<(ServerId, raft_core::Event)>>,
}
