#![allow(dead_code, reason = "each test file uses its own part")]

pub mod schedules;

use raftlab_sim::Sim;
use std::fs;
use std::path::{Path, PathBuf};

/// The `.raft` files in a folder of the repository.
pub fn scripts(folder: &str) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| {
        let text = raftlab_script::decode(&fs::read(&path).unwrap()).unwrap();
        (path, text)
    };
    let found: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "raft")).map(read).collect();
    assert!(!found.is_empty());
    found
}

pub fn load(text: &str) -> Sim {
    Sim::load(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn view(sim: &Sim) -> serde_json::Value {
    serde_json::to_value(sim.view()).unwrap()
}
