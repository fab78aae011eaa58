//! The licence notices of the libraries in the script. They stand in the script itself, so that
//! they travel with every copy and every saved page.

use crate::shell::{cargo, output};
use crate::wasm_target::TARGET;
use anyhow::{Context, Result};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

struct Library {
    /// Its name, version, licence, and where its source is.
    heading: String,
    folder: PathBuf,
}

/// A JavaScript comment that names each library, with each distinct licence text once.
/// `bundled` lists the files that went into the JavaScript.
pub fn comment(bundled: &[String]) -> Result<String> {
    let mut users_of_text: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for library in npm_packages(bundled)?.into_iter().chain(crates()?) {
        let text = licence_text(&library.folder)?;
        // Texts that differ only in who holds the copyright are given once.
        let (holders, terms): (Vec<_>, Vec<_>) = text.lines().partition(names_a_holder);
        let terms = terms.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
        let lines = [library.heading.as_str()].into_iter().chain(holders);
        users_of_text.entry(terms).or_default().extend(lines.map(str::to_owned));
    }
    let sections: Vec<_> = users_of_text
        .iter()
        .map(|(terms, users)| format!("{}\n{terms}", users.join("\n")))
        .collect();
    let text = sections.join("\n\n").replace("*/", "* /");
    Ok(format!("/*! Raftlab is MIT OR Apache-2.0. It includes:\n\n{}\n*/", to_ascii(&text)))
}

fn names_a_holder(line: &&str) -> bool {
    line.trim_start().starts_with("Copyright ")
}

/// The script is all ASCII, so that a host page in any encoding reads it alike.
fn to_ascii(text: &str) -> String {
    let spell = |sign: char| match sign {
        '©' => "(c)".to_owned(),
        '“' | '”' => "\"".to_owned(),
        _ if sign.is_ascii() => sign.to_string(),
        _ => sign.escape_unicode().to_string(),
    };
    text.chars().map(spell).collect()
}

/// Of several licences on offer, we take MIT. A library with no licence file gives no text.
fn licence_text(folder: &Path) -> Result<String> {
    let mut files = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.to_uppercase().starts_with("LICEN") && folder.join(&name).is_file() {
            files.insert(name);
        }
    }
    match files.iter().find(|name| name.to_uppercase().contains("MIT")).or(files.first()) {
        Some(name) => Ok(fs::read_to_string(folder.join(name))?),
        None => Ok(String::new()),
    }
}

/// `package` is a `package.json`, or a package from `cargo metadata`, which has the same fields.
fn heading(package: &Value) -> String {
    let field = |name: &str| package[name].as_str().unwrap_or_default();
    let source = package["repository"]["url"].as_str().unwrap_or(field("repository"));
    format!("{} {} ({}) {source}", field("name"), field("version"), field("license"))
}

fn npm_packages(bundled: &[String]) -> Result<Vec<Library>> {
    let folder_of = |file: &String| {
        let (before, inside) = file.rsplit_once("node_modules/")?;
        // The name of a scoped package, such as @scope/name, spans two folders.
        let depth = if inside.starts_with('@') { 2 } else { 1 };
        let name: PathBuf = inside.split('/').take(depth).collect();
        Some(Path::new(before).join("node_modules").join(name))
    };
    let folders: BTreeSet<_> = bundled.iter().filter_map(folder_of).collect();
    let read = |folder: PathBuf| {
        let package = serde_json::from_slice(&fs::read(folder.join("package.json"))?)?;
        Ok(Library { heading: heading(&package), folder })
    };
    folders.into_iter().map(read).collect()
}

/// Other people's crates that are linked into the wasm module.
fn crates() -> Result<Vec<Library>> {
    let tree = output(cargo().args(["tree", "--locked", "--package=raftlab-wasm"]).args([
        "--edges=normal,no-proc-macro",
        "--prefix=none",
        "--target",
        TARGET,
    ]));
    let tree = tree.context("cargo tree failed")?;
    let metadata = output(cargo().args([
        "metadata",
        "--locked",
        "--format-version=1",
        "--filter-platform",
        TARGET,
    ]));
    let metadata: Value = serde_json::from_str(&metadata.context("cargo metadata failed")?)?;
    let library = |package: &Value| {
        // Our own crates have no source. The tree has a line "NAME vVERSION" for each crate.
        package["source"].as_str()?;
        let line = format!("{} v{}", package["name"].as_str()?, package["version"].as_str()?);
        let folder = Path::new(package["manifest_path"].as_str()?).parent()?.to_owned();
        tree.lines().any(|it| it == line).then(|| Library { heading: heading(package), folder })
    };
    Ok(metadata["packages"].as_array().into_iter().flatten().filter_map(library).collect())
}
