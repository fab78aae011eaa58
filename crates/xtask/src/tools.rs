//! Finds the programs from crates.io that the tasks need, or installs them into the cache.

use crate::setup::{cache, conda_forge, install};
use crate::shell::{cargo, is_on_path, output, program};
use anyhow::{Context, Result, ensure};
use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::PathBuf;

/// This version must be on conda-forge as well as on crates.io.
const CARGO_DENY_VERSION: &str = "0.19.0";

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

    /// micromamba refuses a folder with other files in it, such as those of a failed download.
    fn conda_folder(&self) -> Result<PathBuf> {
        Ok(self.folder()?.join("conda"))
    }

    /// A copy of exactly this version, in the cache or on PATH.
    fn find(&self) -> Option<PathBuf> {
        let has_version = |path: &PathBuf| {
            output(program(path).arg("--version"))
                .is_some_and(|text| text.split(' ').any(|word| word == self.version))
        };
        let from_conda = self.conda_folder().map(|folder| folder.join("bin").join(self.binary));
        self.cached()
            .into_iter()
            .chain(from_conda)
            .chain(which::which(self.binary))
            .find(has_version)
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

    /// Downloads conda-forge's build, if micromamba is there to do so.
    fn fetch_from_conda_forge(&self) -> Option<PathBuf> {
        if !is_on_path("micromamba") {
            return None;
        }
        if let Err(error) = conda_forge(self.package, &self.version, &self.conda_folder().ok()?) {
            eprintln!("{error:#}");
        }
        self.find()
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
    // conda-forge has Trunk, which takes the longer to compile, but not wasm-bindgen.
    let found = [
        (&trunk, trunk.find_or_download().or_else(|| trunk.fetch_from_conda_forge())),
        (&bindgen, bindgen.find_or_download()),
    ];
    let missing: Vec<_> =
        found.into_iter().filter_map(|(tool, path)| path.is_none().then_some(tool)).collect();
    if !missing.is_empty() {
        compile(&missing)?;
    }
    let path = |tool: &Tool| tool.find().with_context(|| format!("{} does not run", tool.binary));
    Ok((path(&trunk)?, path(&bindgen)?))
}

/// The path of cargo-deny. Compiling it takes minutes, so both kinds of download are tried first.
pub fn cargo_deny() -> Result<PathBuf> {
    let name = "cargo-deny";
    let tool = Tool { package: name, binary: name, version: CARGO_DENY_VERSION.to_owned() };
    if let Some(path) = tool.find_or_download().or_else(|| tool.fetch_from_conda_forge()) {
        return Ok(path);
    }
    let mut command = cargo();
    command.args(["install", "--locked", "--debug", "--force", name, "--version", &tool.version]);
    command.arg("--root").arg(tool.folder()?);
    install(&format!("{name} from source (a few minutes, once)"), &mut command)?;
    tool.find().with_context(|| format!("{name} does not run"))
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

/// In a lock file, a package's version is on the line after its name.
fn locked_version(lock_file: &str, package: &str) -> Result<String> {
    let lock = fs::read_to_string(lock_file)?;
    let mut from_name = lock.lines().skip_while(|line| *line != format!("name = \"{package}\""));
    let version = from_name.nth(1).and_then(|line| line.split('"').nth(1));
    Ok(version.with_context(|| format!("{package} is not in {lock_file}"))?.to_owned())
}
