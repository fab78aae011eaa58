//! The simulator as a [`Run`]: all that drawing and explaining can see of it.

mod what_if;

use crate::Sim;
use raftlab_run::{Comparison, EpochChange, Flow, Frame, Live, Moment, Run, Upcoming, WhatIf};
use raftlab_script::{Condition, Error, Micros, Side};

impl Run for Sim {
    fn frame(&self, side: Side) -> Frame<'_> {
        self.side(side).unwrap_or(self.world()).frame()
    }

    fn now(&self) -> Moment {
        Sim::now(self)
    }

    fn end(&self) -> Moment {
        Sim::end(self)
    }

    fn upcoming(&self) -> Upcoming<'_> {
        Sim::upcoming(self)
    }

    fn replay(&mut self, budget: &mut Micros) -> Flow {
        Sim::replay(self, budget)
    }

    fn seek_event(&mut self, position: u64) {
        Sim::seek_event(self, position);
    }

    fn seek_travel(&mut self, travel: u64) {
        Sim::seek_travel(self, travel);
    }

    fn epoch_changes(&self) -> &[EpochChange] {
        Sim::epoch_changes(self)
    }

    fn comparison(&self) -> Option<Comparison<'_>> {
        Sim::comparison(self)
    }

    fn holds(&self, condition: &Condition) -> bool {
        Sim::holds(self, condition)
    }

    fn live(&mut self) -> Option<&mut dyn Live> {
        Some(self)
    }

    fn what_if(&self) -> Option<&dyn WhatIf> {
        Some(self)
    }

    fn at_end(&self) -> bool {
        Sim::at_end(self)
    }
}

impl Live for Sim {
    fn extend(&mut self, budget: &mut Micros) -> Result<Flow, Error> {
        Sim::extend(self, budget)
    }

    fn step(&mut self) -> Result<bool, Error> {
        Sim::step(self)
    }
}
