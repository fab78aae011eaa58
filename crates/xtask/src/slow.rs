//! `cargo xtask test-slow`: the tests that need other browsers, slide tools or a registry.

use crate::page::PageBuilder;
use crate::setup;
use crate::shell::{is_on_path, node_tool, run, say};
use anyhow::{Result, ensure};
use std::path::PathBuf;

const QUARTO_VERSION: &str = "1.9";

/// Runs the files of `tests/slow` that have `filter` in their name, and installs only what they need.
pub fn test(filter: Option<&str>) -> Result<()> {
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
