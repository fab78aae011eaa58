//! "What will this log be?", with the wrong answers that learners tend to give.

use super::{Choice, Outcome};
use crate::Kind;
use raft_core::{ServerId, Term};
use raftlab_run::{Frame, Server};
use raftlab_words::{Phrase, phrase};

const MOST_CHOICES: usize = 4;
/// Of a longer log, a choice shows only this many entries at the end.
const MOST_ENTRIES: usize = 12;

/// The term of each entry in a server's log.
fn terms(server: &Server) -> Vec<Term> {
    server.raft_log().into_iter().flat_map(|log| log.from(1)).map(|entry| entry.term).collect()
}

pub(super) fn choices(before: &Frame, outcome: &Outcome, id: ServerId) -> Vec<Choice> {
    let old = before.find_server(id).map(terms).unwrap_or_default();
    let right = outcome.frame.find_server(id).map(terms).unwrap_or_default();
    let leaders = terms(outcome.frame.best_informed());

    let mut logs = Vec::new();
    for guess in guesses(&right, &old, &leaders) {
        if logs.len() < MOST_CHOICES && !logs.contains(&guess) {
            logs.push(guess);
        }
    }
    // They are sorted, so that its place does not give the right one away.
    logs.sort();

    let reason = why_this_log(outcome, id);
    let choice = |log: Vec<Term>| Choice {
        label: label(&log),
        right: log == right,
        servers: before.servers_where(|server| terms(server) == log).iter().collect(),
        reason: reason.clone(),
    };
    logs.into_iter().map(choice).collect()
}

/// The right log, and then the wrong ones from the most tempting down.
fn guesses(right: &[Term], old: &[Term], leaders: &[Term]) -> [Vec<Term>; 7] {
    let overlay = |top: &[Term], below: &[Term]| {
        top.iter().chain(below.iter().skip(top.len())).copied().collect()
    };
    let shared = old.iter().zip(leaders).take_while(|(own, theirs)| own == theirs).count();
    let never_removes = overlay(old, leaders);
    let only_overwrites = overlay(leaders, old);
    let removes_and_stores_nothing = old[..shared].to_vec();
    let off_by_one = right.split_last().map_or(vec![1], |(_, rest)| rest.to_vec());
    [
        right.to_vec(),
        old.to_vec(),
        leaders.to_vec(),
        never_removes,
        only_overwrites,
        removes_and_stores_nothing,
        off_by_one,
    ]
}

fn why_this_log(outcome: &Outcome, id: ServerId) -> Phrase {
    let changes = [Kind::Truncated, Kind::LogReplaced, Kind::CommandAppended, Kind::EntriesStored];
    let was_confirmed = outcome.told_of(id, &[Kind::LogConfirmed]).is_some();
    outcome
        .told_of(id, &changes)
        .or_else(|| was_confirmed.then(|| phrase!("quiz-kept", server = id)))
        .or_else(|| outcome.told(|caption| caption.server == Some(id)))
        .unwrap_or_else(|| phrase!("quiz-unreached", server = id))
}

fn label(log: &[Term]) -> Phrase {
    if log.is_empty() {
        return phrase!("stage-empty");
    }
    let hidden = log.len().saturating_sub(MOST_ENTRIES);
    let ellipsis = (hidden > 0).then(|| "…".to_owned());
    let parts: Vec<_> =
        ellipsis.into_iter().chain(log[hidden..].iter().map(Term::to_string)).collect();
    phrase!("pill-text", text = parts.join(" "))
}
