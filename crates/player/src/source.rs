//! The runs that the page and the command-line tool can open.

use raftlab_run::{
    Comparison, EpochChange, Flow, Frame, Live, Moment, Recording, Run, Upcoming, WhatIf,
};
use raftlab_script::{Condition, Micros, Side};
use raftlab_sim::Sim;
use raftlab_trace::{Replay, Tour};
use std::rc::Rc;

/// Where a run comes from. Only a script's can be changed.
#[derive(Clone)]
pub enum Source {
    /// A simulation.
    Script(Box<Sim>),
    /// All events of one test in a trace.
    Trace(Box<Replay>),
    /// The few events of a tour.
    Tour(Recording, Rc<Tour>),
}

impl Source {
    /// The simulation, if it is one.
    pub fn sim(&self) -> Option<&Sim> {
        if let Self::Script(sim) = self { Some(sim) } else { None }
    }

    /// The tour, if it is one.
    pub fn tour(&self) -> Option<&Tour> {
        if let Self::Tour(_, tour) = self { Some(tour) } else { None }
    }
}

impl From<Sim> for Source {
    fn from(sim: Sim) -> Self {
        Self::Script(Box::new(sim))
    }
}

impl From<Tour> for Source {
    fn from(tour: Tour) -> Self {
        Self::Tour(tour.recording(), Rc::new(tour))
    }
}

/// Calls a method of the run inside.
macro_rules! forward {
    ($source:expr, $($call:tt)*) => {
        match $source {
            Source::Script(run) => run.$($call)*,
            Source::Trace(run) => run.$($call)*,
            Source::Tour(run, _) => run.$($call)*,
        }
    };
}

impl Run for Source {
    fn frame(&self, side: Side) -> Frame<'_> {
        forward!(self, frame(side))
    }

    fn now(&self) -> Moment {
        forward!(self, now())
    }

    fn end(&self) -> Moment {
        forward!(self, end())
    }

    fn upcoming(&self) -> Upcoming<'_> {
        forward!(self, upcoming())
    }

    fn replay(&mut self, budget: &mut Micros) -> Flow {
        forward!(self, replay(budget))
    }

    fn seek_event(&mut self, position: u64) {
        forward!(self, seek_event(position));
    }

    fn seek_travel(&mut self, travel: u64) {
        forward!(self, seek_travel(travel));
    }

    fn seek_moment(&mut self, target: Moment) {
        forward!(self, seek_moment(target));
    }

    fn epoch_changes(&self) -> &[EpochChange] {
        forward!(self, epoch_changes())
    }

    fn comparison(&self) -> Option<Comparison<'_>> {
        forward!(self, comparison())
    }

    fn holds(&self, condition: &Condition) -> bool {
        forward!(self, holds(condition))
    }

    fn live(&mut self) -> Option<&mut dyn Live> {
        forward!(self, live())
    }

    fn what_if(&self) -> Option<&dyn WhatIf> {
        forward!(self, what_if())
    }
}
