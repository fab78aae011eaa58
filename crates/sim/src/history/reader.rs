//! Works through a list of lines in parts, and between parts asks whether the rest is too much.

use super::Sim;
use super::forecast::{Forecast, Window};
use super::rehearsal::rehearse;
use super::setup::PendingSetup;
use raftlab_script::{Error, Line, Statement};

const EVENTS_PER_PART: u64 = 40_000;

/// A place in some lines that are being run. Every method must be given the same lines.
#[derive(Clone)]
pub(super) struct Reader {
    lines_begun: usize,
    /// What is left of the last line begun, if a part ended in the middle of it.
    rest: Option<Statement>,
    /// The [`estimated_length`] of all that is done.
    length_done: f64,
    window: Window,
    /// Rehearsals are costly, so the next waits until the run has reached this effort.
    next_rehearsal: u64,
}

/// About how long a line takes in simulated milliseconds, for a progress bar.
pub(super) fn estimated_length(statement: &Statement) -> f64 {
    match *statement {
        Statement::Run(time) => time as f64 / 1000.0,
        Statement::Step(count) => count as f64 * 5.0,
        _ => 50.0,
    }
}

impl Reader {
    pub fn new(sim: &Sim) -> Self {
        let window = Window::new(sim.effort());
        Self { lines_begun: 0, rest: None, length_done: 0.0, window, next_rehearsal: 0 }
    }

    pub fn is_done(&self, lines: &[Line]) -> bool {
        self.rest.is_none() && self.lines_begun == lines.len()
    }

    pub fn length_done(&self) -> f64 {
        self.length_done
    }

    /// The last line that has been begun.
    pub fn current<'a>(&self, lines: &'a [Line]) -> &'a Line {
        &lines[self.lines_begun - 1]
    }

    /// Runs the next part. If the lines after it would pass the limit on effort, refuses them now.
    pub fn work(&mut self, sim: &mut Sim, lines: &[Line]) -> Result<(), Error> {
        self.run_part(sim, lines, EVENTS_PER_PART)?;
        let effort = sim.effort();
        if self.is_done(lines) || !self.window.is_full(effort) {
            return Ok(());
        }
        let place = &self.current(lines).place;
        let coming = self.forecast(sim, lines).map_or(0, |forecast| forecast.effort);
        sim.check_effort(coming).map_err(|refusal| refusal.at(place))?;
        if !self.window.is_mixed() && effort >= self.next_rehearsal {
            self.next_rehearsal = 4 * effort;
            rehearse(self.clone(), sim, lines).map_err(|refusal| refusal.at(place))?;
        }
        self.begin_window(sim);
        Ok(())
    }

    pub fn window(&self) -> &Window {
        &self.window
    }

    pub fn begin_window(&mut self, sim: &Sim) {
        self.window = Window::new(sim.effort());
    }

    /// What the lines ahead will take at the pace of the present window, if that can be told.
    pub fn forecast(&self, sim: &Sim, lines: &[Line]) -> Option<Forecast> {
        self.window.forecast(sim.effort(), self.rest.as_ref(), &lines[self.lines_begun..])
    }

    /// Passes over the rest of the current line and `count` more, and returns those.
    pub fn skip<'a>(&mut self, lines: &'a [Line], count: usize) -> &'a [Line] {
        let skipped = &lines[self.lines_begun..][..count];
        self.lines_begun += count;
        self.rest = None;
        skipped
    }

    /// Runs lines until about this many events have happened.
    pub fn run_part(&mut self, sim: &mut Sim, lines: &[Line], events: u64) -> Result<(), Error> {
        let break_at = sim.now.position + events;
        let mut setup = PendingSetup::default();
        while sim.now.position < break_at && !self.is_done(lines) {
            let rest = self.rest.take();
            if rest.is_none() {
                self.lines_begun += 1;
            }
            let line = self.current(lines);
            let statement = rest.as_ref().unwrap_or(&line.statement);
            let before = sim.now;
            setup.take_line(sim, statement, &line.place, break_at)?;
            match *statement {
                Statement::Run(time) => {
                    let passed = sim.now.travel - before.travel;
                    self.note_done(&Statement::Run(passed), sim);
                    self.rest = (passed < time).then(|| Statement::Run(time - passed));
                }
                Statement::Step(count) => {
                    let taken = sim.now.position - before.position;
                    self.note_done(&Statement::Step(taken), sim);
                    self.rest = (taken < count).then(|| Statement::Step(count - taken));
                }
                _ => self.note_done(statement, sim),
            }
        }
        setup.finish(sim)
    }

    fn note_done(&mut self, statement: &Statement, sim: &Sim) {
        self.length_done += estimated_length(statement);
        self.window.note(statement, sim);
    }
}
