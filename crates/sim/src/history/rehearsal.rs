//! Looks past the settings and faults ahead, after which a script's pace may be any other: a copy of
//! the cluster runs a sample of each stretch between them, and skips the rest.

use super::Sim;
use super::forecast::Forecast;
use super::loading::Reading;
use crate::refusal::Done;
use raftlab_script::{Action, Line, Statement};

/// In events. All samples together take about a second.
const SAMPLE: u64 = 1500;
const MAX_SAMPLED: u64 = 1_200_000;

/// Whether it changes the cluster for the lines after it.
fn is_fault(statement: &Statement) -> bool {
    let Statement::Action(action) = statement.scoped().1 else { return false };
    !matches!(action, Action::Propose(..) | Action::Submit { .. })
}

impl Reading {
    /// Refuses the lines ahead if they would take `sim` past the limit on events.
    pub(super) fn rehearse(mut self, sim: &Sim, lines: &[Line]) -> Done {
        let mut copy = Sim { sides: sim.sides.clone(), ..Sim::default() };
        let (start, mut sampled, mut skipped) = (copy.effort(), 0, 0u64);
        while !self.is_done(lines) && sampled < MAX_SAMPLED {
            // The first sample only lets what was under way before the change die down.
            for events in [SAMPLE + 4 * copy.sides.weight(), SAMPLE] {
                self.forecast = Forecast::new(copy.effort());
                // After a line that fails here, the copy may be busier than the cluster will be.
                if self.run_part(&mut copy, lines, events).is_err()
                    && !matches!(lines[self.begun - 1].statement.scoped().1, Statement::Expect(_))
                {
                    return Ok(());
                }
            }
            let ahead = &lines[self.begun..];
            if !self.forecast.is_mixed()
                && let Some((like, effort)) =
                    self.forecast.least(copy.effort(), self.rest.as_ref(), ahead)
            {
                for Line { statement, .. } in
                    ahead[..like].iter().filter(|it| is_fault(&it.statement))
                {
                    copy.attempt(statement);
                }
                (self.begun, self.rest) = (self.begun + like, None);
                skipped = skipped.saturating_add(effort);
            }
            sampled = copy.effort().saturating_sub(start);
            sim.check_steps(skipped.saturating_add(sampled))?;
        }
        Ok(())
    }
}
