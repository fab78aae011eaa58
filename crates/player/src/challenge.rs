//! Whether a challenge is met, and how.

use raft_core::{Index, Term, majority};
use raftlab_run::{Epoch, Frame, Message, RaftMessage, Run, Server};
use raftlab_script::{Condition, Fact, Rule, ServerFact, Setting, Statement};
use raftlab_words::{Phrase, Words, phrase};

/// A script's `goal` lines. A lesson that has any is a challenge.
#[derive(Clone)]
pub(crate) struct Goals(Vec<Condition>);

impl Goals {
    pub fn of<'a>(statements: impl Iterator<Item = &'a Statement>) -> Self {
        let goal = |statement: &Statement| match statement {
            Statement::Goal(condition) => Some(condition.clone()),
            _ => None,
        };
        Self(statements.filter_map(goal).collect())
    }

    /// Whether all goals hold at the cursor. `None` if there are none.
    pub fn are_met(&self, run: &impl Run) -> Option<bool> {
        (!self.0.is_empty()).then(|| self.0.iter().all(|goal| run.holds(goal)))
    }

    /// Says so if a goal needs an entry that no log can ever hold again. Other dead ends go unnoticed.
    pub fn dead_end(&self, frame: &Frame) -> Option<Phrase> {
        self.0.iter().filter(|goal| !goal.negated).find_map(|goal| {
            let Fact::Server(_, ServerFact::Log(terms)) = &goal.fact else { return None };
            let (index, term) =
                (1..).zip(terms).find(|&(index, term)| is_gone(frame, index, *term))?;
            Some(phrase!("course-gone", index = index, term = term))
        })
    }
}

/// The caption for a challenge that is met in this `frame`, which says what the challenge showed.
///
/// That conclusion may be false of a viewer who took a short cut, so the caption names the short cut
/// instead: a safety rule that the lines `played` switch off and the `challenge` leaves on, or a
/// property that broke although the challenge leaves every rule on, as after a `wipe`.
pub(crate) fn praise<'a>(
    challenge: &[&Statement],
    played: impl Iterator<Item = &'a Statement>,
    frame: &Frame,
    words: &Words,
) -> String {
    let allowed: Vec<_> = challenge.iter().copied().filter_map(disabled_rule).collect();
    if let Some(rule) = played.filter_map(disabled_rule).find(|rule| !allowed.contains(rule)) {
        return words.say(&phrase!("course-solvedWithout", rule = rule));
    }
    let conclusion = challenge.iter().find_map(|statement| match statement {
        Statement::Solved(text) => Some(words.prose(text)),
        _ => None,
    });
    let Some(conclusion) = conclusion else { return words.say(&phrase!("course-solved")) };
    let may_break = !allowed.is_empty() || challenge.iter().copied().any(asks_for_violation);
    if may_break || frame.violations.is_empty() {
        words.say(&phrase!("course-solvedAnd", text = conclusion))
    } else {
        words.say(&phrase!("course-solvedUnsafely"))
    }
}

fn asks_for_violation(statement: &Statement) -> bool {
    let Statement::Goal(goal) = statement else { return false };
    matches!((&goal.fact, goal.negated), (Fact::Violation(_), false) | (Fact::Safe, true))
}

fn disabled_rule(statement: &Statement) -> Option<Rule> {
    match *statement.scoped().1 {
        Statement::Setting(Setting::Rule(rule, false)) if rule.is_safeguard() => Some(rule),
        _ => None,
    }
}

/// Whether an entry is in no log or message, and its term can never have a leader to create it.
fn is_gone(frame: &Frame, index: Index, term: Term) -> bool {
    let may_bring_it_back = |server: &Server| {
        let Some(log) = server.raft_log() else { return true };
        // A paused server's waiting messages, or a snapshot, may hide the entry. A later entry of the
        // term counts too, since a goal lists only what follows a snapshot.
        server.paused
            || server.snapshot_index() >= index
            || log.from(index).any(|entry| entry.term == term)
            || server.epoch() == Epoch::Term(term) && (server.is_leader() || server.votes.is_some())
    };
    let carries_it = |message: &Message| match message {
        Message::Raft(RaftMessage::AppendEntries(request)) => {
            request.entries.iter().any(|entry| entry.term == term)
        }
        _ => false,
    };
    let could_still_vote = frame.servers_where(|server| server.epoch() <= Epoch::Term(term));
    !frame.servers.iter().any(may_bring_it_back)
        && !frame.has_changed_members()
        && could_still_vote.count() < majority(frame.cluster_size())
        && !frame.messages.iter().any(|envelope| carries_it(&envelope.message))
}
