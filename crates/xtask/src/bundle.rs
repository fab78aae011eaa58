//! Packs what Trunk built into one classic script and one page. Browsers load neither modules nor
//! wasm files from `file://`.

use crate::shell::{node_tool, run};
use anyhow::{Context, Result, ensure};
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Where `package.json`'s `imports` expect the wasm module.
const GENERATED: &str = "target/web";
const PLACEHOLDER: &str = "<!-- raftlab.js -->";

pub fn bundle() -> Result<()> {
    let staging =
        PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("only Trunk runs this task")?);
    let generated = Path::new(GENERATED);
    fs::create_dir_all(generated)?;
    for name in ["raftlab-wasm.js", "raftlab-wasm.d.ts"] {
        fs::write(generated.join(name), take(&staging.join(name))?)?;
    }
    let wasm = take(&staging.join("raftlab-wasm_bg.wasm"))?;
    let options = zopfli::Options {
        iteration_count: NonZeroU64::new(3).context("zero")?,
        ..Default::default()
    };
    zopfli::compress(
        options,
        zopfli::Format::Gzip,
        &wasm[..],
        fs::File::create(generated.join("wasm.gz"))?,
    )?;

    fs::write(generated.join("lessons.json"), lessons()?)?;
    run(node_tool("esbuild")
        .args(["web/src/styles/index.css", "--bundle", "--minify", "--log-level=warning"])
        .arg(format!("--outfile={GENERATED}/styles.txt")))?;
    let script = staging.join("raftlab.js");
    run(node_tool("esbuild")
        .args([
            "web/src/classic.ts",
            "--bundle",
            "--minify",
            "--target=es2022",
            "--log-level=warning",
        ])
        .args(["--loader:.gz=base64", "--define:import.meta.url=undefined"])
        .arg(format!("--outfile={}", script.display())))?;

    let (page, script) =
        (String::from_utf8(take(&staging.join("index.html"))?)?, fs::read_to_string(script)?);
    ensure!(page.contains(PLACEHOLDER), "web/index.html lacks {PLACEHOLDER}");
    ensure!(
        !script.contains("<!--"),
        "an HTML comment would end the inline script in the wrong place"
    );
    Ok(fs::write(
        staging.join("raftlab.html"),
        page.replace(PLACEHOLDER, &format!("<script>{script}</script>")),
    )?)
}

/// Ids and titles, which scripts can then read before the wasm module has loaded.
fn lessons() -> Result<String> {
    let mut list = Vec::new();
    for id in fs::read_to_string("lessons/order.txt")?.split_whitespace() {
        let script = fs::read_to_string(format!("lessons/{id}.raft"))?;
        let title = script.lines().find_map(|line| line.strip_prefix("title "));
        list.push(serde_json::json!({ "id": id, "title": title.with_context(|| format!("{id} has no title"))? }));
    }
    Ok(serde_json::to_string(&list)?)
}

/// Reads a file and removes it, so that it does not reach `dist/`.
fn take(path: &Path) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("Trunk wrote no {}", path.display()))?;
    fs::remove_file(path)?;
    Ok(bytes)
}
