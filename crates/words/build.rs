//! Packs every `locales/*.json` into sorted `key\ttext` lines, so the page needs no JSON parser.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = "../../locales";
    println!("cargo::rerun-if-changed={folder}");
    let mut locales = BTreeMap::new();
    for file in fs::read_dir(folder)? {
        let path = file?.path();
        if path.extension().is_none_or(|extension| extension != "json") {
            continue;
        }
        let words: BTreeMap<String, String> = serde_json::from_slice(&fs::read(&path)?)
            .map_err(|error| format!("{}: {error}", path.display()))?;
        let lines: String = words.iter().map(|(key, text)| format!("{key}\t{text}\n")).collect();
        locales.insert(path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), lines);
    }
    let table = format!("&{:?}", locales.into_iter().collect::<Vec<_>>());
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("locales.rs"), table)?)
}
