//! Running lines a part at a time, so that a page can show progress and stop.

use super::Sim;
use super::forecast::Forecast;
use raftlab_script::{Error, Line, Statement, parse};

/// Events in a part.
const PART: u64 = 40_000;

/// A place in some lines that are being run.
#[derive(Clone)]
pub(super) struct Reading {
    /// The lines that have been begun.
    pub begun: usize,
    /// Of the last of them.
    pub rest: Option<Statement>,
    /// The weight of all that is done.
    weighed: f64,
    pub forecast: Forecast,
    /// The effort from which the lines ahead may be rehearsed again.
    rehearse_at: u64,
}

/// About how long a line takes, in simulated milliseconds.
fn weight(statement: &Statement) -> f64 {
    match *statement {
        Statement::Run(time) => time as f64 / 1000.0,
        Statement::Step(count) => count as f64 * 5.0,
        _ => 50.0,
    }
}

impl Reading {
    pub fn new(sim: &Sim) -> Self {
        let forecast = Forecast::new(sim.effort());
        Self { begun: 0, rest: None, weighed: 0.0, forecast, rehearse_at: 0 }
    }

    /// Runs the next part, and tells whether it was the last.
    pub fn work(&mut self, sim: &mut Sim, lines: &[Line]) -> Result<bool, Error> {
        self.run_part(sim, lines, PART)?;
        let effort = sim.effort();
        if self.is_done(lines) || !self.forecast.is_full(effort) {
            return Ok(self.is_done(lines));
        }
        let window = std::mem::replace(&mut self.forecast, Forecast::new(effort));
        let least = window.least(effort, self.rest.as_ref(), &lines[self.begun..]);
        let mut verdict = sim.check_steps(least.map_or(0, |(_, coming)| coming));
        if verdict.is_ok() && !window.is_mixed() && effort >= self.rehearse_at {
            self.rehearse_at = 4 * effort;
            verdict = self.clone().rehearse(sim, lines);
        }
        verdict.map(|()| false).map_err(|refusal| refusal.at(&lines[self.begun - 1].place))
    }

    pub fn is_done(&self, lines: &[Line]) -> bool {
        self.rest.is_none() && self.begun == lines.len()
    }

    pub fn run_part(&mut self, sim: &mut Sim, lines: &[Line], events: u64) -> Result<(), Error> {
        sim.break_at = sim.now.position + events;
        let worked = self.run_to_break(sim, lines);
        sim.break_at = u64::MAX;
        worked
    }

    fn run_to_break(&mut self, sim: &mut Sim, lines: &[Line]) -> Result<(), Error> {
        let mut unstaged = Vec::new();
        while sim.now.position < sim.break_at && !self.is_done(lines) {
            let rest = self.rest.take();
            self.begun += usize::from(rest.is_none());
            let (Line { statement, place }, before) = (&lines[self.begun - 1], sim.now);
            let statement = rest.as_ref().unwrap_or(statement);
            sim.record_line(statement, place, &mut unstaged)?;
            let (kind, asked, done): (fn(u64) -> Statement, _, _) = match *statement {
                Statement::Run(time) => (Statement::Run, time, sim.now.travel - before.travel),
                Statement::Step(n) => (Statement::Step, n, sim.now.position - before.position),
                _ => {
                    self.note(statement, sim);
                    continue;
                }
            };
            self.note(&kind(done), sim);
            self.rest = (done < asked).then(|| kind(asked - done));
        }
        sim.finish_setup(&mut unstaged)
    }

    fn note(&mut self, done: &Statement, sim: &Sim) {
        self.weighed += weight(done);
        self.forecast.note(done, sim);
    }
}

/// The result is that of [`Sim::load`].
pub struct Loading {
    sim: Sim,
    lines: Vec<Line>,
    reading: Reading,
    /// What all lines weigh.
    total: f64,
}

impl Loading {
    pub fn new(text: &str) -> Result<Self, Error> {
        let (lines, sim) = (parse(text)?, Sim::default());
        let total = lines.iter().map(|line| weight(&line.statement)).sum();
        Ok(Self { reading: Reading::new(&sim), sim, lines, total })
    }

    /// Loads the next part, and tells how much is loaded: exactly 1 at the end.
    pub fn work(&mut self) -> Result<f64, Error> {
        let finished = self.reading.work(&mut self.sim, &self.lines)?;
        Ok(if finished { 1.0 } else { (self.reading.weighed / self.total).min(0.999) })
    }

    pub fn finish(mut self) -> Result<Sim, Error> {
        while self.work()? < 1.0 {}
        Ok(self.sim)
    }
}
