//! Has Trunk build the page into `dist/`.

use crate::shell::{program, run, say};
use crate::{examples, setup, tools, wasm_target};
use anyhow::Result;
use std::env;
use std::path::{Path, PathBuf};

/// The programs that build the page, once they are known to be there.
pub struct PageBuilder {
    trunk: PathBuf,
    /// Folders to put before PATH for Trunk, which finds its helpers there.
    path: Vec<PathBuf>,
}

impl PageBuilder {
    /// Installs whichever of the programs are missing.
    pub fn set_up() -> Result<Self> {
        setup::node_packages()?;
        let mut path = Vec::from_iter(wasm_target::set_up()?);
        let (trunk, bindgen) = tools::trunk_and_bindgen()?;
        path.extend(bindgen.parent().map(Path::to_path_buf));
        Ok(Self { trunk, path })
    }

    pub fn build_page(&self) -> Result<()> {
        self.trunk(true)
    }

    /// Builds the page without optimising or minifying it.
    pub fn build_draft(&self) -> Result<()> {
        self.trunk(false)
    }

    fn trunk(&self, release: bool) -> Result<()> {
        say("Building the page");
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(self.path.iter().cloned().chain(env::split_paths(&inherited)))?;
        // Trunk takes only `true` or `false` for NO_COLOR, and fails on the usual `1`.
        run(program(&self.trunk)
            .args(["build", &format!("--release={release}")])
            .env("PATH", path)
            .env_remove("NO_COLOR"))?;
        examples::supply()
    }
}
