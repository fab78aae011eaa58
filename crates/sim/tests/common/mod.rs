#![allow(dead_code, reason = "each test file uses its own part")]

pub mod schedules;

use raftlab_script::parse;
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

/// Carries out each line that the cluster's state allows, and returns how many those were. A line
/// that cannot even be read is a mistake in the test.
pub fn inject_those_possible(sim: &mut Sim, lines: &[impl AsRef<str>]) -> usize {
    let parsed = |line: &str| parse(line).unwrap_or_else(|error| panic!("{line}: {error}"));
    lines.iter().filter(|line| sim.inject_lines(&parsed(line.as_ref())).is_ok()).count()
}

/// Restarts or resumes every server that is not running, and sets all clocks right.
pub fn wake_all(sim: &mut Sim) {
    let mut lines = Vec::new();
    for server in sim.world().frame().servers {
        if !server.is_running() {
            let wake = if server.paused { "resume" } else { "restart" };
            lines.push(format!("{wake} {}", server.id));
        }
        lines.push(format!("clock {} 1x", server.id));
    }
    sim.inject(&lines.join("\n")).unwrap();
}

pub fn view(sim: &Sim) -> serde_json::Value {
    serde_json::to_value(sim.view()).unwrap()
}
