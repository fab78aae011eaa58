//! Finds the tools, and installs those that are missing.

use crate::shell::{cargo, node_bin, output, program, root, run, say, spell};
use anyhow::{Context, Result, bail, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const TARGET: &str = "wasm32-unknown-unknown";
/// Debian's own Rust, with the standard library's source, and a linker for wasm.
const DEBIAN_RUST: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

pub struct Tools {
    trunk: PathBuf,
    /// Folders to put before PATH for Trunk, which finds its helpers there.
    path: Vec<PathBuf>,
}

impl Tools {
    pub fn set_up() -> Result<Self> {
        node_packages()?;
        let mut path = vec![node_bin()];
        path.extend(wasm_compiler()?);
        let (trunk, bindgen) = crate::tools::trunk_and_bindgen()?;
        path.extend(bindgen.parent().map(Path::to_path_buf));
        Ok(Self { trunk, path })
    }

    pub fn build_page(&self) -> Result<()> {
        self.trunk(true)
    }

    pub fn build_draft(&self) -> Result<()> {
        self.trunk(false)
    }

    fn trunk(&self, release: bool) -> Result<()> {
        say("Building the page");
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(self.path.iter().cloned().chain(env::split_paths(&inherited)))?;
        // Trunk refuses NO_COLOR=1.
        run(program(&self.trunk)
            .args(["build", &format!("--release={release}")])
            .env("PATH", path)
            .env_remove("NO_COLOR"))?;
        crate::examples::supply()
    }
}

/// Outside the checkout, so that a second clone finds the tools.
pub fn cache() -> Result<PathBuf> {
    let chosen = env::var_os("RAFTLAB_CACHE").map(PathBuf::from);
    chosen
        .or_else(|| Some(dirs::cache_dir()?.join("raftlab")))
        .context("found no cache folder: set RAFTLAB_CACHE")
}

pub fn install(what: &str, command: &mut Command) -> Result<()> {
    say(&format!("Installing {what}"));
    run(command).with_context(|| {
        format!("could not install {what}. To do it yourself, run: {}", spell(command))
    })
}

fn node_packages() -> Result<()> {
    let version = output(program("node").arg("--version")).unwrap_or_default();
    let major = version
        .trim_start_matches('v')
        .split('.')
        .next()
        .and_then(|major| major.parse::<u32>().ok());
    ensure!(major >= Some(20), "Node.js 20 or later is needed: install it from https://nodejs.org");
    let (lock, stamp) = (fs::read("package-lock.json")?, Path::new("node_modules/.installed-lock"));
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

/// `None` if the usual compiler can build wasm; else a folder with a `cargo` that can.
fn wasm_compiler() -> Result<Option<PathBuf>> {
    let add = || {
        let mut rustup = program("rustup");
        install("Rust's wasm target", rustup.args(["target", "add", TARGET]))
            .inspect_err(|error| eprintln!("{error:#}"))
    };
    let libraries = output(program("rustc").args(["--print", "target-libdir", "--target", TARGET]));
    let installed = libraries.is_some_and(|folder| Path::new(&folder).is_dir());
    let forced = env::var_os("RAFTLAB_DEBIAN_RUST").is_some();
    if !forced && (installed || add().is_ok()) {
        return Ok(None);
    }
    ensure!(
        which::which("dpkg").is_ok(),
        "the wasm target is missing. Install it with: rustup target add {TARGET}"
    );
    say("Using Debian's Rust for wasm, with a standard library built from source");
    apt(&DEBIAN_RUST)?;
    let shim = debian_shim()?;
    // Trunk builds offline, and the standard library has dependencies of its own.
    install(
        "the standard library's dependencies",
        program(shim.join("cargo")).args(["fetch", "--locked", "--target", TARGET]),
    )?;
    Ok(Some(shim))
}

/// Trunk's hook runs `cargo xtask`, which must not be built for wasm or with these settings.
fn debian_shim() -> Result<PathBuf> {
    let file_of = |package: &str, name: &str| {
        let files = output(program("dpkg").args(["-L", package])).unwrap_or_default();
        let found = files.lines().find(|file| file.ends_with(&format!("/bin/{name}")));
        found.map(str::to_owned).with_context(|| format!("the package {package} has no {name}"))
    };
    let quoted = |path: &Path| format!("'{}'", path.display().to_string().replace('\'', r"'\''"));
    let folder = root().join("target/debian-rust");
    let script = format!(
        "#!/bin/sh\n\
         if [ \"$1\" = xtask ]; then shift; exec {xtask} \"$@\"; fi\n\
         unset CARGO RUSTUP_TOOLCHAIN\n\
         export RUSTC={rustc} RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort\n\
         export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 CARGO_TARGET_DIR={folder}\n\
         exec {cargo} \"$@\"\n",
        xtask = quoted(&env::current_exe()?),
        rustc = file_of("rustc-web", "rustc")?,
        cargo = file_of("cargo-web", "cargo")?,
        folder = quoted(&folder),
    );
    let bin = folder.join("bin");
    fs::create_dir_all(&bin)?;
    fs::write(bin.join("cargo"), script)?;
    run(program("chmod").arg("+x").arg(bin.join("cargo")))?;
    Ok(bin)
}

/// Installs Debian packages if it may, and else says how. It never asks for a password.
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

fn browser(setting: &str, places: &[&str], packages: &[&str]) -> Result<PathBuf> {
    if let Some(path) = env::var_os(setting) {
        return which::which(&path)
            .with_context(|| format!("{setting} names no program: {}", path.display()));
    }
    let find = || places.iter().find_map(|place| which::which(place).ok());
    if find().is_none() && which::which("apt-get").is_ok() {
        apt(packages)?;
    }
    let name = places[0];
    find().with_context(|| format!("found no {name}. Install it (on a Mac: brew install --cask {name}), or set {setting} to its path"))
}
