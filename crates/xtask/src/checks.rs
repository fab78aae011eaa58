//! `cargo xtask test` and `cargo xtask bench`.

use crate::page::PageBuilder;
use crate::shell::{cargo, node_tool, program, run, say};
use crate::{setup, tools};
use anyhow::{Result, ensure};
use std::env;
use std::path::{Path, PathBuf};

/// Runs every check, with the quick ones first, and stops at the first that fails.
pub fn test() -> Result<()> {
    // All installing comes first, so that a missing program does not show up minutes later.
    let builder = PageBuilder::set_up()?;
    setup::linters()?;
    let cargo_deny = tools::cargo_deny()?;
    let browser = setup::chromium()?;

    check_format_and_lints()?;
    say("Checking the licences and bans of dependencies");
    // Advisories are left out, since they need the network and can fail a commit that once passed.
    run(program(cargo_deny).args(["--locked", "check", "licenses", "bans"]))?;
    say("Checking rustdoc");
    run(cargo()
        .args(["doc", "--locked", "--workspace", "--no-deps"])
        .env("RUSTDOCFLAGS", "--deny warnings"))?;
    // The build writes the types of the wasm module, which tsc needs.
    builder.build_page()?;
    say("Checking types");
    run(&mut node_tool("tsc"))?;
    say("Running native tests");
    run(cargo().args(["test", "--locked", "--workspace"]))?;
    run_browser_tests(&browser)
}

fn check_format_and_lints() -> Result<()> {
    say("Checking format and lints");
    run(cargo().args(["fmt", "--all", "--check"]))?;
    for manifest in ["fuzz/Cargo.toml", "tests/tikv/Cargo.toml"] {
        run(cargo().args(["fmt", "--manifest-path", manifest, "--check"]))?;
    }
    run(cargo()
        .args(["clippy", "--locked", "--workspace", "--all-targets"])
        .args(["--", "--deny", "warnings"]))?;
    run(node_tool("biome").args(["ci", "--error-on-warnings"]))
}

fn run_browser_tests(browser: &Path) -> Result<()> {
    say("Running browser tests");
    let xtask = env::current_exe()?;
    // The native tests have built the command-line tool into the folder that this program is in.
    let cli = xtask.with_file_name(format!("raftlab{}", env::consts::EXE_SUFFIX));
    run(node_tool("playwright")
        .args(["test", "--project=browser"])
        .env("RAFTLAB_CHROMIUM", browser)
        .env("RAFTLAB_CLI", cli)
        .env("RAFTLAB_XTASK", xtask))
}

/// Measures the page, and RaftScope's too if its folder is given.
pub fn bench(raftscope: Option<PathBuf>) -> Result<()> {
    if let Some(folder) = &raftscope {
        ensure!(folder.join("index.html").is_file(), "{} has no index.html", folder.display());
    }
    let browser = setup::chromium()?;
    PageBuilder::set_up()?.build_page()?;
    say("Measuring");
    // This times the native reader, and leaves its traces for the page.
    run(cargo()
        .args(["run", "--locked", "--release", "-p", "raftlab-trace", "--example", "bench"])
        .arg("target/bench-traces"))?;
    run(node_tool("playwright")
        .args(["test", "--project=bench", "--workers=1", "--reporter=dot"])
        .envs(raftscope.map(|folder| ("RAFTSCOPE", folder)))
        .env("RAFTLAB_CHROMIUM", browser))
}
