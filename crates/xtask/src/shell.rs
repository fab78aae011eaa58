//! Runs other programs.

use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The root of the checkout. It is taken from Cargo at run time, so that it stays right if the
/// folder is moved.
pub fn root() -> PathBuf {
    let manifest =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).map(Path::to_path_buf).unwrap_or_default()
}

/// Prints a heading for the output that follows.
pub fn say(message: &str) {
    eprintln!("\n==> {message}");
}

/// A command for a program. It is looked up on PATH first, so that `npm` finds `npm.cmd` on
/// Windows.
pub fn program(name: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(which::which(&name).unwrap_or_else(|_| name.as_ref().into()));
    // Cargo has set these variables to describe xtask. A second Cargo that inherited them would
    // take them for a change, and run build scripts again.
    for (variable, _) in std::env::vars_os() {
        let name = variable.to_string_lossy();
        if name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_") {
            command.env_remove(variable);
        }
    }
    command
}

pub fn is_on_path(name: &str) -> bool {
    which::which(name).is_ok()
}

pub fn cargo() -> Command {
    program("cargo")
}

pub fn node_tool(name: &str) -> Command {
    program(root().join("node_modules").join(".bin").join(name))
}

/// The command as one would type it.
pub fn command_line(command: &Command) -> String {
    let name = Path::new(command.get_program()).file_stem().unwrap_or_default();
    let words = [name].into_iter().chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

/// Runs a command with its output shown, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let status =
        command.status().with_context(|| format!("could not start `{}`", command_line(command)))?;
    ensure!(status.success(), "`{}` failed", command_line(command));
    Ok(())
}

/// Runs a command, and returns what it printed if it succeeded.
pub fn output(command: &mut Command) -> Option<String> {
    let output =
        command.stdin(Stdio::null()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
