//! What the tool says about a script that runs, but should not be believed.

use raftlab_explain::{explain_violation, warn_of_start};
use raftlab_sim::Sim;
use raftlab_words::Words;
use std::io::Write;

/// Warns on standard error of each first state that Raft cannot reach, and blames it for any
/// violation at the cursor. `name` is the script's.
pub fn warn_of_impossible_starts(name: &str, sim: &Sim) {
    let starts = sim.starts();
    let obstacles = starts.iter().filter_map(|start| start.obstacle());
    let mut warnings: Vec<_> = obstacles.map(warn_of_start).collect();
    warnings.dedup();
    let frame = sim.world().frame();
    if frame.impossible_start().is_some() {
        let broken = frame.violations.iter();
        warnings.extend(broken.map(|it| explain_violation(&frame, it)));
    }
    let words = Words::default();
    for warning in warnings {
        // If standard error is closed, there is nowhere left to complain.
        let _ = writeln!(anstream::stderr(), "warning: {name}: {}", words.say(&warning));
    }
}
