//! Running other programs.

use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The checkout. Cargo names it at run time, which stays right if the folder is moved.
pub fn root() -> PathBuf {
    let manifest =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).map(Path::to_path_buf).unwrap_or_default()
}

pub fn say(message: &str) {
    eprintln!("\n==> {message}");
}

/// Looked up on PATH, so that `npm.cmd` is found on Windows too.
pub fn program(name: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(which::which(&name).unwrap_or_else(|_| name.as_ref().into()));
    // What Cargo told this program about itself would make build scripts run again.
    for (variable, _) in std::env::vars_os() {
        let name = variable.to_string_lossy();
        if name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_") {
            command.env_remove(variable);
        }
    }
    command
}

pub fn cargo() -> Command {
    program("cargo")
}

pub fn node_bin() -> PathBuf {
    root().join("node_modules").join(".bin")
}

pub fn node_tool(name: &str) -> Command {
    program(node_bin().join(name))
}

/// As one would type it.
pub fn spell(command: &Command) -> String {
    let name = Path::new(command.get_program()).file_stem().unwrap_or_default();
    let words = [name].into_iter().chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

/// With its output shown.
pub fn run(command: &mut Command) -> Result<()> {
    let status =
        command.status().with_context(|| format!("could not start `{}`", spell(command)))?;
    ensure!(status.success(), "`{}` failed", spell(command));
    Ok(())
}

/// What it printed, if it succeeded.
pub fn output(command: &mut Command) -> Option<String> {
    let output =
        command.stdin(Stdio::null()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
