//! Collects set-up lines, and builds the cluster from them once they end.
//!
//! They cannot be carried out one by one: `servers 7` may follow `state S7`, and a `state` line may
//! be possible only together with the next.

use super::limits::MAX_SETUP_LINES;
use super::{Replay, Sim};
use crate::refusal::Refusal;
use crate::staging::stage;
use raftlab_script::{Error, Place, Setup, Statement};
use raftlab_words::phrase;
use std::rc::Rc;

/// Whether a statement sets the cluster going, after which set-up lines are refused.
pub(super) fn ends_setup(statement: &Statement) -> bool {
    use Statement::{Action, Deliver, Rewind, Run, RunUntil, Settle, Step};
    let (_, line) = statement.scoped();
    matches!(
        line,
        Action(_) | Run(_) | Step(_) | RunUntil { .. } | Deliver(_) | Settle(_) | Rewind(_)
    )
}

/// The set-up lines that have been recorded, but that the cluster does not reflect yet.
#[derive(Default)]
pub(super) struct PendingSetup<'a> {
    /// The number of each one's record, and its place in the text.
    lines: Vec<(usize, &'a Place)>,
}

impl<'a> PendingSetup<'a> {
    /// Collects a set-up line. For any other line, builds the cluster and then carries the line
    /// out. [`Sim::record`] explains `break_at`.
    pub fn take_line(
        &mut self,
        sim: &mut Sim,
        statement: &Statement,
        place: &'a Place,
        break_at: u64,
    ) -> Result<(), Error> {
        let (_, line) = statement.scoped();
        match line {
            // `Sim::script` writes a `format` line of its own.
            Statement::Setup(Setup::Format(_)) => return Ok(()),
            Statement::Setup(_) | Statement::Setting(_) | Statement::Sides(_)
                if !sim.world().has_started() =>
            {
                self.lines.push((sim.records.len(), place));
                sim.push(statement.clone(), Replay::Nothing);
                return Ok(());
            }
            _ => {}
        }
        if matches!(statement, Statement::Say(_)) {
            // A caption may stand between `state` lines that are possible only together. If the
            // lines so far are impossible, they stay pending, and are judged again later.
            self.check_length(sim)?;
            let _ = self.finish(sim);
        } else {
            self.finish(sim)?;
        }
        sim.record(statement, break_at).map_err(|refusal| refusal.at(place))
    }

    /// If any lines are pending, builds the cluster anew from all set-up lines of this scene.
    pub fn finish(&mut self, sim: &mut Sim) -> Result<(), Error> {
        let Some(&(last, last_place)) = self.lines.last() else { return Ok(()) };
        self.check_length(sim)?;
        let first = start_of_scene(sim);
        let statements: Vec<_> =
            sim.records[first..].iter().map(|record| &record.statement).collect();
        sim.sides = stage(&statements).map_err(|(nth, refusal)| {
            let at_fault = self.lines.iter().find(|(record, _)| *record == first + nth);
            refusal.at(at_fault.map_or(last_place, |(_, place)| place))
        })?;

        let replay = Replay::Replace(Rc::new(sim.sides.clone()));
        let overhead = sim.overhead_of(&Statement::Scene, &replay);
        for record in &mut sim.records[last..] {
            record.overhead += overhead;
        }
        sim.records[last].replay = replay;
        sim.note_epochs();
        self.lines.clear();
        Ok(())
    }

    fn check_length(&self, sim: &Sim) -> Result<(), Error> {
        match self.lines.last() {
            Some((_, place)) if sim.records.len() - start_of_scene(sim) > MAX_SETUP_LINES => {
                Err(Refusal::from(phrase!("error-limit-setup", max = MAX_SETUP_LINES)).at(place))
            }
            _ => Ok(()),
        }
    }
}

/// The number of the last `scene` line's record, or 0 if there is none.
fn start_of_scene(sim: &Sim) -> usize {
    sim.records.iter().rposition(|record| record.statement == Statement::Scene).unwrap_or(0)
}
