//! Copies into each example's `lib` folder the files that it needs, so that the example works
//! wherever its folder is copied to.

use anyhow::{Context, Result};
use std::fs;
use std::path::Path;

/// Each file, after the name of the example that gets it.
const COPIES: [(&str, &str); 11] = [
    ("reveal", "dist/raftlab.js"),
    ("reveal", "node_modules/reveal.js/LICENSE"),
    ("reveal", "node_modules/reveal.js/dist/reveal.js"),
    ("reveal", "node_modules/reveal.js/dist/reveal.css"),
    ("reveal", "node_modules/reveal.js/dist/theme/black.css"),
    ("reveal", "node_modules/reveal.js/dist/plugin/notes.js"),
    ("course", "dist/raftlab.js"),
    ("course", "dist/raftlab.html"),
    ("marp", "dist/raftlab.js"),
    ("quarto", "dist/raftlab.js"),
    ("slidev", "dist/raftlab.mjs"),
];

pub fn supply() -> Result<()> {
    for (example, file) in COPIES {
        let folder = Path::new("examples").join(example).join("lib");
        fs::create_dir_all(&folder)?;
        let name = Path::new(file).file_name().unwrap_or_default();
        fs::copy(file, folder.join(name)).with_context(|| format!("could not copy {file}"))?;
    }
    Ok(())
}
