//! Conditions that are judged from outside the run, for `ask` and `goal` lines.

use crate::Sim;
use raftlab_script::{Condition, Fact, ServerFact, Statement, Topic, Who};

impl Sim {
    /// Side by side, on the left. A condition on a server that does not exist does not hold.
    pub fn holds(&self, condition: &Condition) -> bool {
        self.world().holds(condition).unwrap_or(false)
    }
}

/// A condition that names the same servers as the line, which must exist.
pub(crate) fn subject(statement: &Statement) -> Condition {
    let fact = match statement {
        Statement::Goal(condition) => return condition.clone(),
        Statement::Ask(question) => match &question.topic {
            Topic::Whether(condition) => return condition.clone(),
            Topic::Log(id) | Topic::Vote(id) => Fact::Server(Who::Server(*id), ServerFact::Term(0)),
            Topic::Leader | Topic::Committed(_) => Fact::Leader,
        },
        _ => Fact::Leader,
    };
    Condition { negated: false, fact }
}
