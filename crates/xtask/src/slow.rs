//! `cargo xtask test-slow`: the tests that need other browsers, slide tools or a registry.

use crate::page::PageBuilder;
use crate::setup;
use crate::shell::{cargo, is_on_path, node_tool, program, run, say};
use anyhow::{Result, ensure};
use std::path::PathBuf;

const GO_VERSION: &str = "1.26";
const QUARTO_VERSION: &str = "1.9";

/// Runs the files of `tests/slow` that have `filter` in their name, and installs only what they need.
/// The filters `tikv` and `tracers` choose the two sets of tests that need no browser.
pub fn test(filter: Option<&str>) -> Result<()> {
    match filter {
        Some("tikv") => return test_against_tikv(),
        Some("tracers") => return test_tracers(),
        Some(_) => {}
        None => test_against_tikv().and_then(|()| test_tracers())?,
    }
    let runs = |name: &str| format!("tests/slow/{name}.spec.ts").contains(filter.unwrap_or(""));
    let mut playwright = node_tool("playwright");
    playwright.args(["test", "--project=slow", "--workers=1"]).args(filter);
    playwright.env("RAFTLAB_CHROMIUM", setup::chromium()?);
    if runs("firefox") {
        playwright.env("RAFTLAB_FIREFOX", setup::firefox()?);
    }
    if runs("webkit") && cfg!(target_os = "linux") {
        install_webkit()?;
    }
    if runs("quarto") && !is_on_path("quarto") {
        playwright.env("RAFTLAB_QUARTO_ENV", install_quarto()?);
    }
    PageBuilder::set_up()?.build_page()?;
    say("Running the slow tests");
    run(&mut playwright)
}

fn test_against_tikv() -> Result<()> {
    say("Comparing with tikv's raft crate");
    run(cargo().args(["test", "--manifest-path", "tests/tikv/Cargo.toml", "--", "--nocapture"]))
}

fn test_tracers() -> Result<()> {
    say("Testing the tracers");
    run(program("python3").args(["-B", "-m", "unittest"]).current_dir("tracers/python"))?;
    let go = if is_on_path("go") { "go".into() } else { install_go()? };
    run(program(go).arg("test").env("CGO_ENABLED", "0").current_dir("tracers/go"))
}

/// Returns the path of the program.
fn install_go() -> Result<PathBuf> {
    ensure!(is_on_path("micromamba"), "found no go. Install it from https://go.dev");
    let folder = setup::cache()?.join(format!("go-{GO_VERSION}"));
    if !folder.join("bin/go").exists() {
        setup::conda_forge("go-nocgo", GO_VERSION, &folder)?;
    }
    Ok(folder.join("bin/go"))
}

fn install_webkit() -> Result<()> {
    if is_on_path("WebKitWebDriver") && is_on_path("Xvfb") {
        return Ok(());
    }
    ensure!(is_on_path("apt-get"), "install WebKitGTK's WebKitWebDriver, and Xvfb");
    setup::apt(&["webkit2gtk-driver", "xvfb"])
}

/// Returns the folder of a conda environment that has Quarto.
fn install_quarto() -> Result<PathBuf> {
    ensure!(
        is_on_path("micromamba"),
        "found no quarto. Install it from https://quarto.org, or install micromamba, which can fetch it"
    );
    let folder = setup::cache()?.join(format!("quarto-{QUARTO_VERSION}"));
    if !folder.join("bin/quarto").exists() {
        setup::conda_forge("quarto", QUARTO_VERSION, &folder)?;
    }
    Ok(folder)
}
