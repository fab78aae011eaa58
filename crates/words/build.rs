//! Packs `locales/en.json` into sorted `key\ttext` lines, so the page needs no JSON parser.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let path = "../../locales/en.json";
    println!("cargo::rerun-if-changed={path}");
    let words: BTreeMap<String, String> =
        serde_json::from_slice(&fs::read(path)?).map_err(|error| format!("{path}: {error}"))?;
    let lines: String = words.iter().map(|(key, text)| format!("{key}\t{text}\n")).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("english.txt"), lines)?)
}
