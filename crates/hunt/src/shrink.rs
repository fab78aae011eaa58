//! Makes a failing schedule short and plain.
//!
//! A *sweep* goes through the schedule and tries removing each block of lines, with ever smaller
//! blocks. When no line can be removed, random edits take over. An edit is kept even if the cost
//! only stays the same, because that can lead to a schedule from which more can be removed.

use crate::Plan;
use crate::dice::Dice;
use crate::edits::edit;
use crate::failure::{Failure, LINE_COST};
use crate::rename::{renumber_nodes, renumber_values};
use crate::trial::Schedule;

/// The first sweep removes this many lines at a time.
const FIRST_BLOCK_SIZE: usize = 8;
/// Shrinking ends after this many tries in a row that do not lower the cost.
const FRUITLESS_TRIES: u32 = 600;
const MOST_EDITS_PER_TRY: u8 = 3;

pub(crate) struct Shrinker {
    pub best: Failure,
    dice: Dice,
    /// The index of the first line that the sweep tries to remove next.
    block_start: usize,
    /// How many lines the sweep removes at a time. This is 0 while no sweep is under way.
    block_size: usize,
    tries_left: u32,
}

impl Shrinker {
    pub fn new(best: Failure, dice: Dice) -> Self {
        Self {
            best,
            dice,
            block_start: 0,
            block_size: FIRST_BLOCK_SIZE,
            tries_left: FRUITLESS_TRIES,
        }
    }

    /// Tries one more script, and tells whether there are more to try.
    pub fn advance(&mut self, plan: &Plan) -> bool {
        if self.block_size > 0 {
            self.try_removing_block(plan);
        } else if self.tries_left > 0 {
            self.try_random_edits(plan);
        } else {
            self.renumber(plan);
            return false;
        }
        true
    }

    fn try_removing_block(&mut self, plan: &Plan) {
        let mut schedule = self.best.schedule.clone();
        let start = self.block_start.min(schedule.lines.len());
        let end = (start + self.block_size).min(schedule.lines.len());
        schedule.lines.drain(start..end);
        // After a removal, the next block has moved up to the same place.
        if self.keep_unless_worse(plan, schedule) == 0 {
            self.block_start += self.block_size;
        }
        if self.block_start >= self.best.schedule.lines.len() {
            self.block_start = 0;
            self.block_size /= 2;
        }
    }

    fn try_random_edits(&mut self, plan: &Plan) {
        let mut schedule = self.best.schedule.clone();
        for _ in 0..self.dice.one_to(MOST_EDITS_PER_TRY) {
            edit(&mut schedule, &mut self.dice);
        }
        let saving = self.keep_unless_worse(plan, schedule);
        self.tries_left = if saving > 0 { FRUITLESS_TRIES } else { self.tries_left - 1 };
        // A large saving may have made other lines needless. So may the edits that saved nothing,
        // which is why there is one more sweep just before giving up.
        if saving >= LINE_COST || self.tries_left == 1 {
            self.block_size = 1;
        }
    }

    fn renumber(&mut self, plan: &Plan) {
        for renumber in [renumber_nodes, renumber_values] {
            let mut schedule = self.best.schedule.clone();
            renumber(&mut schedule);
            self.keep_unless_worse(plan, schedule);
        }
    }

    /// Keeps a schedule that still fails and costs no more. Returns how much the cost fell.
    fn keep_unless_worse(&mut self, plan: &Plan, schedule: Schedule) -> usize {
        let old_cost = self.best.cost;
        if schedule != self.best.schedule
            && let Some(failure) = Failure::of(plan, schedule)
            && failure.cost <= old_cost
        {
            self.best = failure;
        }
        old_cost - self.best.cost
    }
}
