//! `raftlab`, the command-line tool: runs, checks and exports scripts without a browser.
//!
//! It uses the same simulator, captions and drawing as the page, so its results are the page's.
//! This file declares the subcommands, whose doc comments are also their `--help`.
//!
//! | file | job |
//! |---|---|
//! | `run.rs` | `run` and `check` |
//! | `export.rs`, `pdf.rs`, `fonts.rs`, `files.rs` | `export` |
//! | `hunt.rs`, `elections.rs`, `lessons.rs`, `trace.rs` | The subcommands of those names |
//! | `source.rs` | Reads a script from a file, from standard input or from the lessons |
//! | `output.rs` | Standard output, error messages and exit statuses |
//! | `languages.rs` | The translations for `--lang` |
//!
//! Animation is left to the page, so there are no GIFs or videos. Help and error messages are
//! always in English.

#![warn(missing_docs)]

mod elections;
mod export;
mod files;
mod fonts;
mod hunt;
mod languages;
mod lessons;
mod output;
mod pdf;
mod run;
mod source;
mod trace;
mod warnings;

use clap::{Parser, Subcommand};
use output::{Failure, Status};
use std::path::PathBuf;
use std::process::ExitCode;

/// Runs Raftlab scripts in a deterministic Raft simulator.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 fine; 1 an `expect` or `run until` failed, `hunt` found a failure, or `trace` a violation; 2 bad input or usage."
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
        /// Write the run for `raftlab trace` instead
        #[arg(long, value_name = "F", conflicts_with = "json")]
        format: Option<run::Format>,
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
    /// Check a recorded run of your own Raft against the paper
    Trace(trace::Options),
    /// List the lessons, or print one's script
    Lessons { id: Option<String> },
}

fn main() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Run { file, json, format, seed } => report(run::run(&file, json, format, seed)),
        Command::Check { files, seed } => {
            let statuses = files.iter().map(|file| report(run::check(file, seed)));
            statuses.max().unwrap_or(Status::Fine)
        }
        Command::Export(options) => report(export::export(&options)),
        Command::Hunt(options) => hunt::hunt(options).unwrap_or_else(Failure::report),
        Command::Elections(options) => report(elections::elections(&options)),
        Command::Trace(options) => trace::trace(&options).unwrap_or_else(Failure::report),
        Command::Lessons { id: Some(id) } => report(lessons::show(&id)),
        Command::Lessons { id: None } => report(lessons::list()),
    };
    ExitCode::from(status as u8)
}

/// Prints the error, if there is one, and returns the exit status.
fn report(outcome: Result<(), Failure>) -> Status {
    outcome.map_or_else(Failure::report, |()| Status::Fine)
}
