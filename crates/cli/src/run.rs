//! `raftlab run` and `raftlab check`.

use crate::output::{Failure, print};
use crate::source::Source;
use crate::warnings::warn_of_impossible_starts;
use raftlab_script::{Error, ErrorKind, Line, Protocol, Side};
use raftlab_sim::{Run, Sim, trace};
use raftlab_trace::{Detail, write_rpc};
use raftlab_words::phrase;
use std::path::Path;

/// The other ways to print a run.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One JSON object a line: calls, states and applied entries
    Rpc,
}

/// Prints a script's trace, or its final view as JSON.
pub fn run(
    file: &Path,
    json: bool,
    format: Option<Format>,
    seed: Option<u64>,
) -> Result<(), Failure> {
    let source = Source::read(file)?;
    let lines = source.parse(seed)?;
    let mut sim = Sim::default();
    let outcome = sim.inject_lines(&lines);
    if let Err(error) = &outcome {
        // A failure undoes the whole script. The lines before it are run again, to show what led to it.
        if sim.inject_lines(lines_before(&lines, error)).is_err() {
            return Err(source.failure(error));
        }
    }
    if format.is_some() && sim.frame(Side::Left).protocol() != Protocol::Raft {
        return Err(Failure::bad_input(&phrase!("trace-onlyRaft")));
    }
    warn_of_impossible_starts(&source.name, &sim);
    print(|out| {
        if format == Some(Format::Rpc) {
            let mut outcome = Ok(());
            write_rpc(sim, Detail::Everything, |line| {
                if outcome.is_ok() {
                    outcome = writeln!(out, "{line}");
                }
            });
            return outcome;
        }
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
    let mut sim = Sim::default();
    let outcome = sim.inject_lines(&lines);
    if let Err(error) = &outcome
        && error.kind == ErrorKind::Failed
    {
        // The failure has undone the script, whose first state may well be the cause.
        let _ = sim.inject_lines(lines_before(&lines, error));
    }
    warn_of_impossible_starts(&source.name, &sim);
    outcome.map_err(|error| source.failure(&error))?;
    print(|out| writeln!(out, "ok {}", source.name))
}

fn lines_before<'a>(lines: &'a [Line], error: &Error) -> &'a [Line] {
    &lines[..lines.iter().position(|line| line.place.line >= error.line).unwrap_or(0)]
}
