//! Loading a script a part at a time, so that a page can show progress and stop.

use super::Sim;
use raftlab_script::{Error, Line, Statement, parse};

/// Events in a part.
const PART: u64 = 40_000;

/// The result is that of [`Sim::load`].
pub struct Loading {
    sim: Sim,
    lines: Vec<Line>,
    done: usize,
    /// What all lines weigh, and those that are done.
    total: f64,
    weighed: f64,
}

/// About how long a line takes, in simulated milliseconds.
fn weight(statement: &Statement) -> f64 {
    match *statement {
        Statement::Run(time) => time as f64 / 1000.0,
        Statement::Step(count) => count as f64 * 5.0,
        _ => 50.0,
    }
}

impl Loading {
    pub fn new(text: &str) -> Result<Self, Error> {
        let lines = parse(text)?;
        let total = lines.iter().map(|line| weight(&line.statement)).sum();
        Ok(Self { sim: Sim::default(), lines, done: 0, total, weighed: 0.0 })
    }

    /// Loads the next part, and tells how much is loaded: exactly 1 at the end.
    pub fn work(&mut self) -> Result<f64, Error> {
        let (sim, mut unstaged) = (&mut self.sim, Vec::new());
        let (end, mut rest) = (sim.now.position + PART, None);
        sim.break_at = end;
        while let Some(line) = self.lines.get(self.done).filter(|_| sim.now.position < end) {
            let before = sim.now;
            sim.record_line(line, &mut unstaged)?;
            rest = match line.statement {
                Statement::Run(time) => Some(time - (sim.now.travel - before.travel))
                    .filter(|it| *it > 0)
                    .map(Statement::Run),
                Statement::Step(count) => Some(count - (sim.now.position - before.position))
                    .filter(|it| *it > 0)
                    .map(Statement::Step),
                _ => None,
            };
            self.weighed += weight(&line.statement) - rest.as_ref().map_or(0.0, weight);
            self.done += usize::from(rest.is_none());
        }
        sim.break_at = u64::MAX;
        sim.finish_setup(&mut unstaged)?;
        if let Some(rest) = rest {
            self.lines[self.done].statement = rest;
        }
        Ok(if self.done == self.lines.len() { 1.0 } else { (self.weighed / self.total).min(0.999) })
    }

    pub fn finish(mut self) -> Result<Sim, Error> {
        while self.work()? < 1.0 {}
        Ok(self.sim)
    }
}
