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

/// The script that the sandbox opens with. It has run until shortly before the first election, so
/// that a newcomer sees a leader soon. If that election would split the vote with this `seed`, the
/// following seeds are tried.
pub fn opening(seed: u32) -> String {
    const MOST_SEEDS: usize = 1000;
    let mut seeds = (u64::from(seed)..).take(MOST_SEEDS);
    seeds.find_map(opening_with_winner).expect("most first elections have a winner")
}

/// The opening for this very seed, if its first election has a winner.
fn opening_with_winner(seed: u64) -> Option<String> {
    const LEAD_IN_MICROSECONDS: u64 = 70_000;
    // Messages are slower than by default, so that there is time to read them.
    let setup = format!("seed {seed}\nlatency 15..20ms\n");
    let mut sim = Sim::load(&format!("{setup}step")).ok()?;
    let first_timeout = sim.world().time();
    sim.inject("run until leader within 60ms").ok()?;
    // A whole number of milliseconds reads better in the script.
    let start = (first_timeout - LEAD_IN_MICROSECONDS) / 1000 * 1000;
    Some(format!("{setup}run {}", Duration(start)))
}
