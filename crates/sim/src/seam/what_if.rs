//! Tries out elections on a fork of the run.

use crate::Sim;
use raft_core::{Event, ServerId, ServerSet};
use raftlab_run::{Effect, Role, Run, TrialElection, WhatIf};
use raftlab_script::Side;

impl WhatIf for Sim {
    fn trial_elections(&self, side: Side, candidates: ServerSet) -> Option<Vec<TrialElection>> {
        let mut fork = self.clone();
        // A line that is refused changes nothing, as when there is no message to drop.
        for line in ["drop * -> *", "loss 0%", "duplication 0%", "mark trial"] {
            let _ = fork.inject(line);
        }
        let hold_election = |candidate| {
            fork.inject("rewind trial").ok()?;
            if !fork.side(side)?.hosts()[candidate].is_up() {
                fork.inject(&format!("restart {candidate}")).ok()?;
            }
            let first_try = stand(&mut fork, side, candidate)?;
            let won = first_try.iter().any(|(_, event)| matches!(event, Event::Elected { .. }));
            let second_try = if won { None } else { stand(&mut fork, side, candidate) };
            Some(TrialElection { candidate, first_try, second_try })
        };
        candidates.iter().map(hold_election).collect()
    }
}

/// Times the candidate out, delivers its requests and their answers, and returns all decisions.
fn stand(fork: &mut Sim, side: Side, candidate: ServerId) -> Option<Vec<(ServerId, Event)>> {
    fork.inject(&format!("timeout {candidate}")).ok()?;
    let start = fork.now().position;
    let asks_first = fork.side(side)?.hosts()[candidate].role() == Role::PreCandidate;
    let round_trips = if asks_first { 2 } else { 1 };
    for _ in 0..round_trips {
        // Each of these is refused if it finds no message, as when the candidate is cut off.
        let _ = fork.inject(&format!("deliver {candidate} -> *"));
        let _ = fork.inject(&format!("deliver * -> {candidate}"));
    }

    let mut decisions = Vec::new();
    fork.seek_event(start);
    loop {
        let effects = fork.side(side)?.journal().effects();
        decisions.extend(effects.iter().filter_map(|effect| match *effect {
            Effect::Raft(server, event) => Some((server, event)),
            _ => None,
        }));
        if !fork.replay_event() {
            return Some(decisions);
        }
    }
}
