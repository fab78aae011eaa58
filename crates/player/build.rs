//! Lists the lessons that `lessons/order.txt` names.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new("../../lessons");
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut lessons = Vec::new();
    for id in fs::read_to_string(folder.join("order.txt"))?.split_whitespace() {
        let script = fs::read_to_string(folder.join(id).with_extension("raft"));
        lessons.push((id.to_owned(), script.map_err(|error| format!("lesson {id}: {error}"))?));
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("lessons.rs"), format!("&{lessons:?}"))?)
}
