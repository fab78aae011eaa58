//! The scripts that Raftlab comes with.

use raftlab_run::Run;
use raftlab_script::{Duration, Micros, Range, Setting, Side};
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
/// that a newcomer sees a leader soon. If that election would be contested with this `seed`, the
/// following seeds are tried.
pub fn opening(seed: u32) -> String {
    const MOST_SEEDS: usize = 1000;
    let mut seeds = (u64::from(seed)..).take(MOST_SEEDS);
    seeds
        .find_map(opening_with_one_candidate)
        .expect("half of all first elections have one candidate")
}

/// The opening for this very seed, if its first election has only one candidate. The timers alone
/// decide that, so the page need not run an election before its first frame.
fn opening_with_one_candidate(seed: u64) -> Option<String> {
    const LEAD_IN: Micros = 70_000;
    // Messages are slower than by default, so that there is time to read them.
    const LATENCY: Range = Range { min: 15_000, max: 20_000 };
    let setup = format!("seed {seed}\n{}\n", Setting::Latency(None, LATENCY));
    let sim = Sim::load(&setup).ok()?;
    let frame = sim.frame(Side::Left);
    let timers = || frame.servers.iter().filter_map(|server| server.election_timer);
    let first = timers().min()?;
    // Any server that times out before the first one's request arrives is a candidate too.
    let candidates = timers().filter(|timer| *timer <= first + LATENCY.max).count();
    // A whole number of milliseconds reads better in the script.
    let start = (first - LEAD_IN) / 1000 * 1000;
    (candidates == 1).then(|| format!("{setup}run {}", Duration(start)))
}
