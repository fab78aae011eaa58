//! Programs that are written in Rust: found on PATH or in the cache, or else installed there.

use crate::setup::{cache, install};
use crate::shell::{cargo, output, program};
use anyhow::{Context, Result, ensure};
use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::PathBuf;

/// One version of a program from crates.io.
struct Tool {
    package: &'static str,
    binary: &'static str,
    version: String,
}

impl Tool {
    /// Its own folder in the cache.
    fn folder(&self) -> Result<PathBuf> {
        Ok(cache()?.join(format!("{}-{}", self.binary, self.version)))
    }

    fn cached(&self) -> Result<PathBuf> {
        Ok(self.folder()?.join("bin").join(self.binary).with_extension(EXE_EXTENSION))
    }

    /// A copy of exactly this version, in the cache or on PATH.
    fn find(&self) -> Option<PathBuf> {
        let has_version = |path: &PathBuf| {
            output(program(path).arg("--version"))
                .is_some_and(|text| text.split(' ').any(|word| word == self.version))
        };
        self.cached().into_iter().chain(which::which(self.binary)).find(has_version)
    }

    /// Finds it, or downloads its makers' binary if `cargo binstall` is there to do so.
    fn find_or_download(&self) -> Option<PathBuf> {
        self.find().or_else(|| {
            which::which("cargo-binstall").ok()?;
            let mut command = cargo();
            command.args(["binstall", self.package, "--version", &self.version]);
            command.args(["--no-confirm", "--force", "--strategies", "crate-meta-data"]);
            command.arg("--root").arg(self.folder().ok()?);
            if let Err(error) = install(&format!("{} {}", self.binary, self.version), &mut command)
            {
                eprintln!("{error:#}");
            }
            self.find()
        })
    }
}

/// The paths of Trunk and of wasm-bindgen.
pub fn trunk_and_bindgen() -> Result<(PathBuf, PathBuf)> {
    let pinned = |package, binary| -> Result<Tool> {
        Ok(Tool { package, binary, version: locked_version("tools/Cargo.lock", package)? })
    };
    let trunk = pinned("trunk", "trunk")?;
    let bindgen = pinned("wasm-bindgen-cli", "wasm-bindgen")?;
    let library = locked_version("Cargo.lock", "wasm-bindgen")?;
    ensure!(
        bindgen.version == library,
        "set wasm-bindgen-cli in tools/Cargo.toml to {library}, the version of the library, and \
         run: cargo update --manifest-path tools/Cargo.toml wasm-bindgen-cli"
    );
    let missing: Vec<_> =
        [&trunk, &bindgen].into_iter().filter(|tool| tool.find_or_download().is_none()).collect();
    if !missing.is_empty() {
        compile(&missing)?;
    }
    let path = |tool: &Tool| tool.find().with_context(|| format!("{} does not run", tool.binary));
    Ok((path(&trunk)?, path(&bindgen)?))
}

/// Compiles programs of `tools/Cargo.toml` into the cache, in one build.
fn compile(tools: &[&Tool]) -> Result<()> {
    let scratch = cache()?.join("compiling");
    let mut command = cargo();
    command.args(["build", "--locked", "--manifest-path", "tools/Cargo.toml"]);
    command.arg("--target-dir").arg(&scratch);
    for tool in tools {
        command.args(["--package", tool.package, "--bin", tool.binary]);
    }
    let names: Vec<_> = tools.iter().map(|tool| tool.binary).collect();
    let what = format!("{}, into {}", names.join(" and "), cache()?.display());
    install(&format!("{what} (a few minutes, once)"), &mut command)?;
    for tool in tools {
        let built = scratch.join("debug").join(tool.binary).with_extension(EXE_EXTENSION);
        fs::create_dir_all(tool.folder()?.join("bin"))?;
        fs::copy(built, tool.cached()?)?;
    }
    Ok(fs::remove_dir_all(scratch)?)
}

fn locked_version(lock_file: &str, package: &str) -> Result<String> {
    let lock = fs::read_to_string(lock_file)?;
    let mut from_name = lock.lines().skip_while(|line| *line != format!("name = \"{package}\""));
    let version = from_name.nth(1).and_then(|line| line.split('"').nth(1));
    Ok(version.with_context(|| format!("{package} is not in {lock_file}"))?.to_owned())
}
