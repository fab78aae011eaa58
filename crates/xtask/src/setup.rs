//! Finds npm packages, linters and browsers, and installs those that are missing.

use crate::shell::{cargo, command_line, is_on_path, output, program, run, say};
use anyhow::{Context, Result, bail, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const OLDEST_NODE: u32 = 20;

/// The folder for installed programs. It is outside the checkout, so that a second clone finds them.
pub fn cache() -> Result<PathBuf> {
    let chosen = env::var_os("RAFTLAB_CACHE").map(PathBuf::from);
    chosen
        .or_else(|| Some(dirs::cache_dir()?.join("raftlab")))
        .context("found no cache folder: set RAFTLAB_CACHE")
}

/// Runs a command that installs something. If it fails, the error says how to do that by hand.
pub fn install(what: &str, command: &mut Command) -> Result<()> {
    say(&format!("Installing {what}"));
    run(command).with_context(|| {
        format!("could not install {what}. To do it yourself, run: {}", command_line(command))
    })
}

/// Runs `npm ci`, unless it has already been run with the same lock file.
pub fn node_packages() -> Result<()> {
    let version = output(program("node").arg("--version")).unwrap_or_default();
    let major = version
        .trim_start_matches('v')
        .split('.')
        .next()
        .and_then(|major| major.parse::<u32>().ok());
    ensure!(
        major >= Some(OLDEST_NODE),
        "Node.js {OLDEST_NODE} or later is needed: install it from https://nodejs.org"
    );
    let lock = fs::read("package-lock.json")?;
    let stamp = Path::new("node_modules/.installed-lock");
    if fs::read(stamp).ok().as_ref() != Some(&lock) {
        let mut npm = program("npm");
        install(
            "the npm packages, into node_modules/",
            npm.args(["ci", "--include=dev", "--ignore-scripts"]),
        )?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}

/// Installs a program from conda-forge into `folder`, with micromamba.
pub fn conda_forge(package: &str, version: &str, folder: &Path) -> Result<()> {
    let mut micromamba = program("micromamba");
    micromamba.args(["create", "--yes", "--override-channels", "--channel", "conda-forge"]);
    micromamba.arg("--prefix").arg(folder).arg(format!("{package}={version}"));
    install(&format!("{package} {version}, into {}", folder.display()), &mut micromamba)
}

/// Installs Debian packages when run as root, and otherwise says how. It never asks for a password.
pub fn apt(packages: &[&str]) -> Result<()> {
    let is_installed = |package: &&str| {
        output(program("dpkg-query").args(["-W", "-f=${db:Status-Status}", package])).as_deref()
            == Some("installed")
    };
    if packages.iter().all(is_installed) {
        return Ok(());
    }
    let list = packages.join(" ");
    if output(program("id").arg("-u")).as_deref() != Some("0") {
        bail!(
            "system packages are missing. Install them with: sudo apt-get install --no-install-recommends {list}"
        );
    }
    install("the list of Debian's packages", program("apt-get").arg("update"))?;
    let mut command = program("apt-get");
    command.env("DEBIAN_FRONTEND", "noninteractive").args([
        "install",
        "-y",
        "--no-install-recommends",
    ]);
    install(&list, command.args(packages))
}

pub fn linters() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(cargo().args([subcommand, "--version"])).is_none() {
            install(component, program("rustup").args(["component", "add", component]))?;
        }
    }
    Ok(())
}

pub fn chromium() -> Result<PathBuf> {
    const PLACES: [&str; 6] = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];
    browser("RAFTLAB_CHROMIUM", &PLACES, &["chromium", "fonts-inter"])
}

pub fn firefox() -> Result<PathBuf> {
    const PLACES: [&str; 4] = [
        "firefox",
        "firefox-esr",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ];
    browser("RAFTLAB_FIREFOX", &PLACES, &["firefox-esr"])
}

/// The browser that the environment variable names, or else the first that is found in one of
/// `places`. If there is none, Debian's `packages` are installed.
fn browser(variable: &str, places: &[&str], packages: &[&str]) -> Result<PathBuf> {
    if let Some(path) = env::var_os(variable) {
        return which::which(&path)
            .with_context(|| format!("{variable} names no program: {}", path.display()));
    }
    let find = || places.iter().find_map(|place| which::which(place).ok());
    if find().is_none() && is_on_path("apt-get") {
        apt(packages)?;
    }
    let name = places[0];
    find().with_context(|| format!("found no {name}. Install it (on a Mac: brew install --cask {name}), or set {variable} to its path"))
}
