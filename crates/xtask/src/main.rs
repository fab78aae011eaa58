//! `cargo xtask`: builds, serves, tests and measures Raftlab. `docs/building.md` lists the tasks.
//!
//! A new checkout needs only Rust and Node.js. Each task first looks for the other programs that it
//! needs, and installs those that are missing. Every task runs in the root of the checkout.
//!
//! | file | job |
//! |---|---|
//! | `page.rs` | Has Trunk build the page |
//! | `bundle.rs`, `notices.rs` | Trunk's last step, which packs its output into single files |
//! | `examples.rs`, `serve.rs` | Copies the result into the examples, or serves it |
//! | `checks.rs`, `slow.rs` | The tests and the benchmark |
//! | `words.rs` | The translations |
//! | `setup.rs`, `tools.rs`, `wasm_target.rs` | Finds and installs other programs |
//! | `shell.rs` | Runs them |
//!
//! Publishing is left to the workflows in `.github`. Nothing here depends on the simulator, so that
//! a change to the simulator does not recompile the tool that builds it.

#![warn(missing_docs)]

mod bundle;
mod checks;
mod declarations;
mod examples;
mod notices;
mod page;
mod serve;
mod setup;
mod shell;
mod slow;
mod tools;
mod wasm_target;
mod words;

use anyhow::Result;
use clap::Parser;
use page::PageBuilder;
use shell::{cargo, run, say};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write target/release/raftlab and dist/, and supply the examples
    Build {
        /// Leave out the command-line tool
        #[arg(long)]
        page_only: bool,
        /// Only the page, quickly: large and slow, for trying a change
        #[arg(long)]
        draft: bool,
    },
    /// Build the page, serve it on this computer only, and open it
    Serve {
        /// The port; by default 8080, or a free one if that is taken
        #[arg(long)]
        port: Option<u16>,
        /// Do not open a browser
        #[arg(long)]
        no_open: bool,
        /// Serve dist/ as it is
        #[arg(long)]
        no_build: bool,
    },
    /// Run every check: format, lints, rustdoc, licences, types, native tests and browser tests
    Test,
    /// Run the slow checks: Firefox, WebKitGTK, Marp, Slidev, Quarto, the packages, tikv's raft and the tracers
    TestSlow {
        /// Only the files of tests/slow with this in their name, or tikv, or tracers
        filter: Option<String>,
    },
    /// List the translations that are missing or stale, as KEY TEXT lines
    Words {
        /// Only this language, which may be a new one
        code: Option<String>,
        /// Take that language's translations from KEY TEXT lines on standard input
        #[arg(long, requires = "code")]
        accept: bool,
    },
    /// Measure size, time to first frame, frame cost, messages a second and memory
    Bench {
        /// A folder with RaftScope's index.html, to measure beside Raftlab
        raftscope: Option<PathBuf>,
    },
    /// Trunk's last step: turn its output into one script and one page
    #[command(hide = true)]
    Bundle,
}

fn main() -> ExitCode {
    match perform(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn perform(task: Task) -> Result<()> {
    let started_in = std::env::current_dir()?;
    std::env::set_current_dir(shell::root())?;
    match task {
        Task::Build { draft: true, .. } => PageBuilder::set_up()?.build_draft(),
        Task::Build { page_only, .. } => {
            PageBuilder::set_up()?.build_page()?;
            if page_only { Ok(()) } else { build_cli() }
        }
        Task::Serve { port, no_open, no_build } => {
            if !no_build {
                PageBuilder::set_up()?.build_page()?;
            }
            serve::serve(port, !no_open)
        }
        Task::Test => checks::test(),
        Task::TestSlow { filter } => slow::test(filter.as_deref()),
        Task::Bench { raftscope } => checks::bench(raftscope.map(|folder| started_in.join(folder))),
        Task::Words { code: Some(code), accept: true } => words::accept(&code),
        Task::Words { code, .. } => words::list(code.as_deref()),
        Task::Bundle => bundle::bundle(),
    }
}

fn build_cli() -> Result<()> {
    say("Building the command-line tool");
    run(cargo().args(["build", "--locked", "--release", "--package", "raftlab"]))
}
