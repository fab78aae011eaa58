//! Whether a run of Raft can lead to the state that a cluster started from.

use crate::Reason;
use raft_core::ServerId;
use raftlab_possible::{Answer, Obstacle};
use raftlab_run::{Frame, Target};
use raftlab_words::{Phrase, phrase};

/// The warning that a cluster's first state cannot arise, with the reason.
pub fn warn_of_start(obstacle: Obstacle) -> Phrase {
    phrase!("possible-no").with("reason", explain_obstacle(obstacle))
}

/// One sentence that says why a state cannot arise.
pub(crate) fn explain_obstacle(obstacle: Obstacle) -> Phrase {
    match obstacle {
        Obstacle::Malformed { server } => phrase!("possible-malformed", server = server),
        Obstacle::TermBeginsTwice { term, starts: [(server, index), (other, there)] } => {
            let key = if index == there { "possible-twoBases" } else { "possible-beginsTwice" };
            phrase!(key, term = term, server = server, index = index, other = other, there = there)
        }
        Obstacle::Unelectable { term, index, ahead, absent } => {
            let key = match (ahead.is_empty(), absent.is_empty()) {
                (true, true) => "possible-outvoted",
                (true, false) => "possible-absent",
                (false, true) => "possible-ahead",
                (false, false) => "possible-aheadOrAbsent",
            };
            phrase!(key, term = term, index = index, ahead = ahead, absent = absent)
        }
        Obstacle::FalseLeader { server, term } => {
            phrase!("possible-falseLeader", server = server, term = term)
        }
        Obstacle::NeverCommitted { server, index, lacking: Some(term) } => {
            phrase!("possible-leaderLacked", server = server, index = index, term = term)
        }
        Obstacle::NeverCommitted { server, index, lacking: None } => {
            phrase!("possible-neverCommitted", server = server, index = index)
        }
        Obstacle::CommitIndexes => phrase!("possible-commitIndexes"),
        Obstacle::Snapshots => phrase!("possible-snapshots"),
    }
}

/// The answer to "can these logs arise?" in one sentence.
pub(crate) fn verdict(answer: Answer) -> Phrase {
    match answer {
        Answer::Yes => phrase!("possible-yes"),
        Answer::No(obstacle) => explain_obstacle(obstacle),
        Answer::Unknown => phrase!("possible-unknown"),
    }
}

/// Adds to the account of a violation that the cluster began where Raft cannot get, if it did.
pub(crate) fn blame_start(frame: &Frame, violation: Phrase) -> Phrase {
    if frame.impossible_start().is_none() {
        return violation;
    }
    let has_all_rules = frame.settings.disabled().next().is_none();
    let key = if has_all_rules { "possible-blame" } else { "possible-blameShared" };
    phrase!(key).with("violation", violation)
}

/// Asks whether the first state can arise, if the script gave one.
pub(crate) fn why_possible(frame: &Frame) -> Option<Reason> {
    let answer = frame.start.as_ref()?.answer();
    let key = if let Answer::No(_) = answer { "ask-impossible" } else { "ask-possible" };
    let mut reason = Reason::new(phrase!(key), None);
    reason.is_about_start = true;
    reason.unseen.push(match answer {
        Answer::Yes => phrase!("possible-itCan").with("reason", verdict(answer)),
        _ => verdict(answer),
    });
    if let Answer::No(obstacle) = answer {
        reason.lit = targets(obstacle);
    }
    Some(reason)
}

fn targets(obstacle: Obstacle) -> Vec<Target> {
    let entry = |(server, index): (ServerId, _)| Target::Entry(server, index);
    match obstacle {
        Obstacle::Malformed { server } | Obstacle::FalseLeader { server, .. } => {
            vec![Target::Server(server)]
        }
        Obstacle::TermBeginsTwice { starts, .. } => starts.map(entry).to_vec(),
        Obstacle::Unelectable { ahead, absent, .. } => {
            (ahead | absent).iter().map(Target::Server).collect()
        }
        Obstacle::NeverCommitted { server, index, .. } => vec![entry((server, index))],
        Obstacle::CommitIndexes | Obstacle::Snapshots => Vec::new(),
    }
}
