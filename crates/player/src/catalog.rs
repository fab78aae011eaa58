//! The scripts that Raftlab comes with.

use raftlab_script::Duration;
use raftlab_sim::Sim;

/// Each lesson's id and script, in the order of the menu.
pub static LESSONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

/// Each challenge's id and script, in the order of the menu.
pub static CHALLENGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/challenges.rs"));

/// The script of a lesson or a challenge.
pub fn lesson(id: &str) -> Option<&'static str> {
    let mut all = LESSONS.iter().chain(CHALLENGES);
    all.find(|(known, _)| known.eq_ignore_ascii_case(id)).map(|(_, script)| *script)
}

/// The script that the sandbox opens with, from the first seed on from `seed` whose first election
/// has a winner. It has run until shortly before that election, so a newcomer sees a leader soon.
pub fn opening(seed: u32) -> String {
    const LEAD_IN: u64 = 70_000;
    let try_seed = |seed| {
        // Slower than the default, so that there is time to read a message.
        let setup = format!("seed {seed}\nlatency 15..20ms\n");
        let mut sim = Sim::load(&format!("{setup}step")).ok()?;
        let start = (sim.world().time() - LEAD_IN) / 1000 * 1000;
        sim.inject("run until leader within 60ms").ok()?;
        Some(format!("{setup}run {}", Duration(start)))
    };
    (u64::from(seed)..).find_map(try_seed).unwrap_or_default()
}
