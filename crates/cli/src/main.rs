//! `raftlab`: runs, checks and exports scripts.

mod elections;
mod export;
mod fonts;
mod hunt;
mod languages;
mod pdf;
mod source;

use clap::{Parser, Subcommand};
use raftlab_player::LESSONS;
use raftlab_script::{Line, with_seed};
use raftlab_sim::{Run, Sim, trace};
use raftlab_words::phrase;
use source::{Failure, Source};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs Raftlab scripts in a deterministic Raft simulator.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 fine; 1 an `expect` or `run until` failed, or `hunt` found a failure; 2 bad input or usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a script's trace, one event a line
    Run {
        /// The script, a lesson's id, or - for standard input
        file: PathBuf,
        /// Print the final view instead
        #[arg(long)]
        json: bool,
        /// Use this seed instead of the script's
        #[arg(long, value_name = "N")]
        seed: Option<u64>,
    },
    /// Run scripts and their `expect` lines
    Check {
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Use this seed instead of the scripts'
        #[arg(long, value_name = "N")]
        seed: Option<u64>,
    },
    /// Write an SVG picture or a PDF page for each step
    Export(export::Options),
    /// Search random fault schedules for a failure, and print it as a short lesson
    Hunt(hunt::Options),
    /// Time many elections from fresh timers, and count the split votes
    Elections(elections::Options),
    /// List the lessons, or print one's script
    Lessons { id: Option<String> },
}

fn main() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Run { file, json, seed } => {
            run(&file, json, seed).map_or_else(Failure::report, |()| 0)
        }
        Command::Check { files, seed } => {
            let statuses =
                files.iter().map(|file| check(file, seed).map_or_else(Failure::report, |()| 0));
            statuses.max().unwrap_or(0)
        }
        Command::Export(options) => export::export(&options).map_or_else(Failure::report, |()| 0),
        Command::Hunt(options) => hunt::hunt(options).unwrap_or_else(Failure::report),
        Command::Elections(options) => {
            elections::elections(&options).map_or_else(Failure::report, |()| 0)
        }
        Command::Lessons { id } => lessons(id.as_deref()).map_or_else(Failure::report, |()| 0),
    };
    ExitCode::from(status)
}

fn statements(source: &Source, seed: Option<u64>) -> Result<Vec<Line>, Failure> {
    let lines = source.parse()?;
    Ok(match seed {
        Some(seed) => with_seed(lines, seed),
        None => lines,
    })
}

fn run(file: &Path, json: bool, seed: Option<u64>) -> Result<(), Failure> {
    let source = Source::read(file)?;
    let mut lines = statements(&source, seed)?;
    let mut sim = Sim::default();
    let outcome = sim.inject_lines(&lines);
    if let Err(error) = &outcome {
        // What led up to the failure is what one wants to see.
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

fn check(file: &Path, seed: Option<u64>) -> Result<(), Failure> {
    let source = Source::read(file)?;
    let lines = statements(&source, seed)?;
    Sim::default().inject_lines(&lines).map_err(|error| source.failure(&error))?;
    print(|out| writeln!(out, "ok {}", source.name))
}

fn lessons(id: Option<&str>) -> Result<(), Failure> {
    let Some(id) = id else {
        return print(|out| {
            LESSONS.iter().try_for_each(|(id, script)| {
                let title = script.lines().find_map(|line| line.strip_prefix("title "));
                writeln!(out, "{id:20} {}", title.unwrap_or_default())
            })
        });
    };
    let script = raftlab_player::lesson(id).ok_or_else(|| {
        let known = LESSONS.iter().map(|(id, _)| *id).collect::<Vec<_>>().join(", ");
        Failure::said(&phrase!("page.noLesson", lesson = id, known = known))
    })?;
    print(|out| out.write_all(script.as_bytes()))
}

/// A reader that has left, such as `head`, is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("standard output", &error))
        }
        _ => Ok(()),
    }
}
