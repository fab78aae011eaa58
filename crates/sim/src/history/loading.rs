//! Loads a script a part at a time, so that a page can show progress and offer to stop.

use super::Sim;
use super::reader::{Reader, estimated_length};
use raftlab_script::{Error, Line, parse};

/// A script that is being loaded. The result is the same as that of [`Sim::load`].
pub struct Loading {
    sim: Sim,
    lines: Vec<Line>,
    reader: Reader,
    /// The estimated length of all lines together.
    total_length: f64,
}

impl Loading {
    /// Reads a script, and runs none of it yet.
    ///
    /// # Errors
    /// At the first line that cannot be read.
    pub fn new(text: &str) -> Result<Self, Error> {
        let lines = parse(text)?;
        let total_length = lines.iter().map(|line| estimated_length(&line.statement)).sum();
        let sim = Sim::default();
        Ok(Self { reader: Reader::new(&sim), sim, lines, total_length })
    }

    /// Runs the next part, and returns the share that is loaded. That is exactly 1 at the end.
    ///
    /// # Errors
    /// At the first line that cannot be carried out.
    pub fn work(&mut self) -> Result<f64, Error> {
        self.reader.work(&mut self.sim, &self.lines)?;
        if self.reader.is_done(&self.lines) {
            return Ok(1.0);
        }
        Ok((self.reader.length_done() / self.total_length).min(0.999))
    }

    /// Runs all that is left.
    ///
    /// # Errors
    /// At the first line that cannot be carried out.
    pub fn finish(mut self) -> Result<Sim, Error> {
        while self.work()? < 1.0 {}
        Ok(self.sim)
    }
}
