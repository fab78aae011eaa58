//! What the script carries packed: the wasm module with the styles, the translations, and the small
//! module that unpacks them.

use crate::shell::{cargo, node_tool, output, run};
use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use regex_lite::{Captures, Regex};
use std::collections::HashMap;
use std::fs;
use std::ops::Range;
use std::path::Path;
use wasmparser::{Parser, Payload};

/// Packed texts stand in the script as short names until it is minified: a minifier would escape
/// their control characters.
#[derive(Default)]
pub struct Texts(Vec<(String, String)>);

impl Texts {
    /// Returns the stand-in.
    pub fn add(&mut self, bytes: &[u8], functions: Range<usize>) -> Result<String> {
        let text = raftlab_pack::pack(bytes, functions);
        ensure!(raftlab_pack::unpack(&text) == bytes, "{} bytes are too many to pack", bytes.len());
        let name = format!("packed text {}", self.0.len());
        self.0.push((name.clone(), text));
        Ok(name)
    }

    /// The styles come first, and end where the module starts, with a zero.
    pub fn add_engine(&mut self, styles: &[u8], wasm: &[u8]) -> Result<String> {
        let functions = Parser::new(styles.len() as u64).parse_all(wasm).find_map(|it| match it {
            Ok(Payload::CodeSectionStart { range, size, .. }) => {
                Some(range.end - size as usize..range.end)
            }
            _ => None,
        });
        self.add(&[styles, wasm].concat(), functions.context("the module has no functions")?)
    }

    pub fn put_into(&self, mut script: String) -> Result<String> {
        for (name, text) in &self.0 {
            let quoted = format!("\"{name}\"");
            ensure!(script.matches(&quoted).count() == 1, "the script must hold {quoted} once");
            script = script.replace(&quoted, &format!("\"{text}\""));
        }
        Ok(script)
    }
}

/// Gzipped, in base 64.
pub fn unpacker() -> Result<String> {
    const BUILT: &str = "target/unpacker/wasm32-unknown-unknown/unpacker/raftlab_pack.wasm";
    const SMALL: &str = "target/unpacker/small.wasm";
    run(cargo()
        .args(["rustc", "--locked", "--package=raftlab-pack", "--crate-type=cdylib"])
        .args(["--target=wasm32-unknown-unknown", "--profile=unpacker"])
        .arg("--target-dir=target/unpacker")
        .env("RUSTFLAGS", "-Ctarget-feature=+simd128"))?;
    run(node_tool("wasm-opt")
        .args([BUILT, "-Os", "--output", SMALL])
        // See `walk` in crates/pack.
        .arg("--one-caller-inline-max-function-size=0")
        .args(FEATURES))?;
    let mut zipped = Vec::new();
    zopfli::compress(Default::default(), zopfli::Format::Gzip, &*fs::read(SMALL)?, &mut zipped)?;
    Ok(BASE64_STANDARD.encode(zipped))
}

/// Those that the compiler uses, and no more: wasm-opt would use any that it is allowed.
const FEATURES: [&str; 6] = [
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
    "--enable-simd",
];

/// Gives the module's imports and exports names of a letter or two, there and in its JavaScript.
pub fn tighten(module: &Path, glue: &str) -> Result<String> {
    let mut command = node_tool("wasm-opt");
    command.arg(module).arg("--output").arg(module).args(FEATURES);
    // These passes make the module shorter but less regular, and so 3 KB larger once it is packed.
    command.args(
        ["local-cse", "simplify-locals", "memory-packing"].map(|it| format!("--skip-pass={it}")),
    );
    // Low memory is the far end of the stack. Alignments are only hints, and cost a kilobyte.
    command.args(["--low-memory-unused", "--flatten", "--rereloop", "-Os", "-Os", "--dealign"]);
    let report = output(command.arg("--minify-imports-and-exports-and-modules"));
    // Each row ends with the old name and the new one.
    let report: HashMap<String, Vec<Vec<String>>> =
        serde_json::from_str(&report.context("wasm-opt could not shorten the names")?)?;
    let names: HashMap<_, _> = (report.values().flatten())
        .filter_map(|row| row.last_chunk().map(|[old, new]| (old.as_str(), new.as_str())))
        .collect();
    let uses = Regex::new(r"\bwasm\.(\w+)|(\w+): function")?;
    let renamed = uses.replace_all(glue, |found: &Captures| {
        let old = found.get(1).or(found.get(2)).map_or("", |it| it.as_str());
        let (before, after) = found[0].rsplit_once(old).unwrap_or_default();
        [before, names.get(old).unwrap_or(&old), after].concat()
    });
    Ok(renamed.replace("\"./raftlab-wasm_bg.js\":", "a:"))
}
