//! Provides a Rust compiler that can build wasm.
//!
//! Usually rustup adds the target. Where it cannot, a Debian machine uses Debian's own Rust, which
//! can compile the standard library for wasm from its source.

use crate::setup::{apt, install};
use crate::shell::{is_on_path, output, program, root, run, say};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::{env, fs};

pub const TARGET: &str = "wasm32-unknown-unknown";
/// Debian's own Rust, with the standard library's source, and a linker for wasm.
const DEBIAN_RUST: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

/// Returns `None` if the usual compiler can build wasm, and otherwise a folder with a `cargo` that can.
pub fn set_up() -> Result<Option<PathBuf>> {
    let add_target = || {
        let mut rustup = program("rustup");
        install("Rust's wasm target", rustup.args(["target", "add", TARGET]))
            .inspect_err(|error| eprintln!("{error:#}"))
    };
    let libraries = output(program("rustc").args(["--print", "target-libdir", "--target", TARGET]));
    let installed = libraries.is_some_and(|folder| Path::new(&folder).is_dir());
    let forced = env::var_os("RAFTLAB_DEBIAN_RUST").is_some();
    if !forced && (installed || add_target().is_ok()) {
        return Ok(None);
    }
    ensure!(
        is_on_path("dpkg"),
        "the wasm target is missing. Install it with: rustup target add {TARGET}"
    );
    say("Using Debian's Rust for wasm, with a standard library built from source");
    apt(&DEBIAN_RUST)?;
    let folder = write_debian_cargo()?;
    // Trunk builds offline, and the standard library has dependencies of its own.
    install(
        "the standard library's dependencies",
        program(folder.join("cargo")).args(["fetch", "--locked", "--target", TARGET]),
    )?;
    Ok(Some(folder))
}

/// Writes a script named `cargo` that runs Debian's, and returns its folder. Trunk's last step is
/// `cargo xtask`, which must not be rebuilt with these settings, so the script runs this program.
fn write_debian_cargo() -> Result<PathBuf> {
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
