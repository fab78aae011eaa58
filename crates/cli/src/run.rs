//! `raftlab run` and `raftlab check`.

use crate::output::{Failure, print};
use crate::source::Source;
use raftlab_sim::{Run, Sim, trace};
use std::path::Path;

/// Prints a script's trace, or its final view as JSON.
pub fn run(file: &Path, json: bool, seed: Option<u64>) -> Result<(), Failure> {
    let source = Source::read(file)?;
    let mut lines = source.parse(seed)?;
    let mut sim = Sim::default();
    let outcome = sim.inject_lines(&lines);
    if let Err(error) = &outcome {
        // A failure undoes the whole script. The lines before it are run again, to show what led to it.
        lines.truncate(lines.iter().position(|line| line.place.line >= error.line).unwrap_or(0));
        if sim.inject_lines(&lines).is_err() {
            return Err(source.failure(error));
        }
    }
    print(|out| {
        if json {
            serde_json::to_writer_pretty(&mut *out, &sim.view())?;
            return writeln!(out);
        }
        sim.seek_event(0);
        while sim.replay_event() {
            trace(&sim).iter().try_for_each(|line| writeln!(out, "{line}"))?;
        }
        Ok(())
    })?;
    outcome.map_err(|error| source.failure(&error))
}

/// Runs a script for its `expect` lines, and prints only whether it passed.
pub fn check(file: &Path, seed: Option<u64>) -> Result<(), Failure> {
    let source = Source::read(file)?;
    let lines = source.parse(seed)?;
    Sim::default().inject_lines(&lines).map_err(|error| source.failure(&error))?;
    print(|out| writeln!(out, "ok {}", source.name))
}
