//! Looks past the settings and faults ahead, after which a script's pace may be any other: a copy of
//! the cluster runs a sample of each stretch between them, and skips the rest.

use super::forecast::{Forecast, WINDOW};
use super::loading::Reading;
use super::{Replay, Sim};
use crate::refusal::Done;
use raftlab_script::{Action, Line, Statement};

/// In events. All samples together take about a second.
const SAMPLE: u64 = 1500;
const MAX_SAMPLED: u64 = 1_500_000;
/// A sample stands for at most this many times its own effort, unless it is a whole window. A burst,
/// such as a client's queue, would else be taken for the lasting pace.
const LEVERAGE: u64 = 32;

/// Whether it changes the cluster for the lines after it.
fn is_fault(statement: &Statement) -> bool {
    let Statement::Action(action) = statement.scoped().1 else { return false };
    !matches!(action, Action::Propose(..) | Action::Submit { .. })
}

impl Reading {
    /// Refuses the lines ahead if they would take `sim` past the limit on events.
    pub(super) fn rehearse(mut self, sim: &Sim, lines: &[Line]) -> Done {
        let mut copy = Sim { sides: sim.sides.clone(), ..Sim::default() };
        for mark in sim.records.iter().filter(|it| matches!(it.replay, Replay::Mark(_))) {
            copy.push(mark.statement.clone(), mark.replay.clone());
        }
        let (start, mut sampled, mut skipped) = (copy.effort(), 0, 0u64);
        // With none, the next sample has the change itself in it, and stands for nothing.
        let mut wanted = None;
        while !self.is_done(lines) && sampled < MAX_SAMPLED {
            let (before, length) = (copy.effort(), wanted.take());
            self.forecast = Forecast::new(before);
            if self.run_part(&mut copy, lines, length.unwrap_or(SAMPLE)).is_err() {
                // After any other line that fails here, the copy may be busier than the cluster will be.
                let Statement::Expect(_) = lines[self.begun - 1].statement.scoped().1 else {
                    break;
                };
            } else if length.is_none() || self.forecast.is_mixed() {
                wanted = Some(SAMPLE);
            } else if let Some((like, effort)) =
                self.forecast.least(copy.effort(), self.rest.as_ref(), &lines[self.begun..])
            {
                if (effort / LEVERAGE).min(WINDOW) > copy.effort().saturating_sub(before) {
                    wanted = Some((effort / (LEVERAGE - 4)).min(WINDOW));
                } else {
                    self.skip(&mut copy, &lines[self.begun..][..like]);
                    skipped = skipped.saturating_add(effort);
                }
            }
            sampled = copy.effort().saturating_sub(start);
            sim.check_steps(skipped.saturating_add(sampled))?;
        }
        Ok(())
    }

    fn skip(&mut self, copy: &mut Sim, lines: &[Line]) {
        for line in lines.iter().filter(|it| is_fault(&it.statement)) {
            copy.attempt(&line.statement);
        }
        (self.begun, self.rest) = (self.begun + lines.len(), None);
    }
}
