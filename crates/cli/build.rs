//! Packs the translations in `locales/`.

use raftlab_course::Locale;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../../lessons\ncargo::rerun-if-changed=../../locales");
    let locales = Locale::all(Path::new("../.."))?;
    let packs: Vec<_> = locales.iter().map(|locale| (&locale.code, locale.pack())).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("packs.rs"), format!("&{packs:?}"))?)
}
