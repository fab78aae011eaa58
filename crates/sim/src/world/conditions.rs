//! Conditions, for `expect` and `run until`.

use super::World;
use crate::Host;
use crate::refusal::Done;
use raftlab_script::{Condition, Fact, ServerFact, Who};

impl World {
    pub(crate) fn holds(&self, condition: &Condition) -> Done<bool> {
        let holds = match &condition.fact {
            Fact::Leader => self.leader().is_some(),
            Fact::Converged => self.is_converged(),
            Fact::Safe => self.violations().is_empty(),
            Fact::Violation(property) => self.checker.is_broken(*property),
            Fact::Server(who, fact) => match self.named(*who)? {
                Some(host) => self.is_true_of(host, fact)?,
                None => false,
            },
        };
        Ok(holds != condition.negated)
    }

    /// Having no leader is no error here: a `run until` may be waiting for one.
    fn named(&self, who: Who) -> Done<Option<&Host>> {
        if who == Who::Leader { Ok(self.leader()) } else { Ok(Some(self.host(self.resolve(who)?))) }
    }

    fn is_true_of(&self, host: &Host, fact: &ServerFact) -> Done<bool> {
        Ok(match fact {
            ServerFact::Voted(Some(who)) => {
                self.named(*who)?.is_some_and(|candidate| host.voted_for() == Some(candidate.id))
            }
            // Spares `run until` a copy of a long log at every event.
            ServerFact::Log(terms) if terms.len() as u64 != host.log().last_index() => false,
            _ => *fact == actual(host, fact),
        })
    }

    pub fn is_converged(&self) -> bool {
        self.leader().is_some_and(|leader| {
            let end = leader.log().end();
            self.hosts.iter().filter(|host| host.is_running()).all(|host| {
                host.log().term_at(end.index) == Some(end.term) && host.commit_index() >= end.index
            })
        })
    }

    /// What is true in place of a fact about a server, to explain a failure.
    pub(crate) fn instead_of(&self, condition: &Condition) -> Option<Fact> {
        let Fact::Server(who, fact) = &condition.fact else { return None };
        let host = self.named(*who).ok()??;
        Some(Fact::Server(Who::Server(host.id.0), actual(host, fact)))
    }
}

/// The true fact of the same kind.
fn actual(host: &Host, like: &ServerFact) -> ServerFact {
    match like {
        ServerFact::Is(_) => ServerFact::Is(host.standing()),
        ServerFact::Term(_) => ServerFact::Term(host.term()),
        ServerFact::Voted(_) => ServerFact::Voted(host.voted_for().map(|id| Who::Server(id.0))),
        ServerFact::Commit(_) => ServerFact::Commit(host.commit_index()),
        ServerFact::Log(_) => ServerFact::Log(host.log().from(1).map(|entry| entry.term).collect()),
        ServerFact::Store(key, _) => ServerFact::Store(key.clone(), host.store().get(key).cloned()),
    }
}
