//! "What will this log be?", with the answers that learners give.

use super::{Choice, Outcome};
use raft_core::{ServerId, Term};
use raftlab_sim::Host;
use raftlab_words::phrase;
use std::fmt::Write;

const MOST: usize = 4;
/// Of a longer log only the end is shown.
const SHOWN: usize = 12;

fn terms(host: &Host) -> Vec<Term> {
    host.log().from(1).map(|entry| entry.term).collect()
}

pub(super) fn choices(outcome: &Outcome, id: ServerId) -> Vec<Choice> {
    let hosts = outcome.before.hosts();
    let old = hosts.iter().find(|host| host.id == id).map(terms).unwrap_or_default();
    let new = outcome.host(id).map(terms).unwrap_or_default();
    let leaders = terms(outcome.after.sim.world().authority());
    let shared = old.iter().zip(&leaders).take_while(|(mine, theirs)| mine == theirs).count();
    let filled_up = |first: &[Term], rest: &[Term]| {
        first.iter().chain(rest.iter().skip(first.len())).copied().collect()
    };
    let guesses: [Vec<Term>; 7] = [
        new.clone(),
        old.clone(),
        leaders.clone(),
        // It never strikes out; it only overwrites; it strikes out and takes nothing.
        filled_up(&old, &leaders),
        filled_up(&leaders, &old),
        old[..shared].to_vec(),
        if new.is_empty() { vec![1] } else { new[..new.len() - 1].to_vec() },
    ];
    let mut logs: Vec<&Vec<Term>> = Vec::new();
    for guess in &guesses {
        if logs.len() < MOST && !logs.contains(&guess) {
            logs.push(guess);
        }
    }
    // Sorted, so that its place does not give the right one away.
    logs.sort();
    let keys = [
        "caption.truncated",
        "caption.snapshot.installed",
        "caption.proposed",
        "caption.caughtUp",
        "caption.stored",
    ];
    let own = [("server", id)];
    let kept = outcome.told(&["caption.heard"], &own).map(|_| phrase!("quiz.kept", server = id));
    let reason = outcome.told(&keys, &own).or(kept).or_else(|| outcome.told(&[], &own));
    let reason = reason.unwrap_or_else(|| phrase!("quiz.unreached", server = id));
    let choice = |log: &Vec<Term>| {
        let mut text = String::from(if log.len() > SHOWN { "…" } else { "" });
        log[log.len().saturating_sub(SHOWN)..].iter().for_each(|term| _ = write!(text, " {term}"));
        let key = if log.is_empty() { "stage.empty" } else { "pill.text" };
        Choice {
            label: phrase!(key, text = text.trim()),
            right: *log == new,
            servers: hosts.iter().filter(|host| terms(host) == *log).map(|host| host.id).collect(),
            reason: reason.clone(),
        }
    };
    logs.into_iter().map(choice).collect()
}
