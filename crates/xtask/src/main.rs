//! `cargo xtask`: sets up what is missing, then builds, serves, tests or measures.

mod bundle;
mod examples;
mod notices;
mod serve;
mod setup;
mod shell;
mod slow;
mod tools;
mod words;

use anyhow::{Result, ensure};
use clap::Parser;
use setup::Tools;
use shell::{cargo, node_tool, run, say};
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
    /// Run every check: format, lints, types, native tests and browser tests
    Test,
    /// Run the slow checks: Firefox, WebKitGTK, Marp, Slidev, Quarto, and installing the packages
    TestSlow {
        /// Only the files of tests/slow with this in their name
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
        Task::Build { draft: true, .. } => Tools::set_up()?.build_draft(),
        Task::Build { page_only, .. } => {
            Tools::set_up()?.build_page()?;
            if page_only { Ok(()) } else { build_cli() }
        }
        Task::Serve { port, no_open, no_build } => {
            if !no_build {
                Tools::set_up()?.build_page()?;
            }
            serve::serve(port, !no_open)
        }
        Task::Test => test(),
        Task::TestSlow { filter } => slow::test(filter.as_deref()),
        Task::Bench { raftscope } => {
            let raftscope = raftscope.map(|folder| started_in.join(folder));
            if let Some(folder) = &raftscope {
                ensure!(
                    folder.join("index.html").is_file(),
                    "{} has no index.html",
                    folder.display()
                );
            }
            let browser = setup::chromium()?;
            Tools::set_up()?.build_page()?;
            say("Measuring");
            run(node_tool("playwright")
                .args(["test", "--project=bench", "--workers=1", "--reporter=dot"])
                .envs(raftscope.map(|folder| ("RAFTSCOPE", folder)))
                .env("RAFTLAB_CHROMIUM", browser))
        }
        Task::Words { code: Some(code), accept: true } => words::accept(&code),
        Task::Words { code, .. } => words::list(code.as_deref()),
        Task::Bundle => bundle::bundle(),
    }
}

fn build_cli() -> Result<()> {
    say("Building the command-line tool");
    run(cargo().args(["build", "--locked", "--release", "--package", "raftlab"]))
}

fn test() -> Result<()> {
    let tools = Tools::set_up()?;
    setup::linters()?;
    let browser = setup::chromium()?;
    say("Checking format and lints");
    run(cargo().args(["fmt", "--all", "--check"]))?;
    run(cargo().args(["fmt", "--manifest-path", "fuzz/Cargo.toml", "--check"]))?;
    run(cargo().args([
        "clippy",
        "--locked",
        "--workspace",
        "--all-targets",
        "--",
        "--deny",
        "warnings",
    ]))?;
    run(node_tool("biome").args(["ci", "--error-on-warnings"]))?;
    // The build writes the types of the wasm module, which tsc needs.
    tools.build_page()?;
    say("Checking types");
    run(&mut node_tool("tsc"))?;
    say("Running native tests");
    run(cargo().args(["test", "--locked", "--workspace"]))?;
    say("Running browser tests");
    let xtask = std::env::current_exe()?;
    run(node_tool("playwright")
        .args(["test", "--project=browser"])
        .env("RAFTLAB_CHROMIUM", browser)
        .env(
            "RAFTLAB_CLI",
            xtask.with_file_name(format!("raftlab{}", std::env::consts::EXE_SUFFIX)),
        )
        .env("RAFTLAB_XTASK", xtask))
}
