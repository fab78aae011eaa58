//! Conditions, for `expect` and `run until`.

use super::World;
use crate::linearizability::Verdict;
use crate::refusal::Done;
use crate::{Answer, Client, ClientId, Host, Proposal, Value, meaning};
use raft_core::{ServerId, ServerSet};
use raftlab_script::{ClientFact, Condition, Fact, Filling, Rule, ServerFact, Text, Who};

impl World {
    pub(crate) fn holds(&self, condition: &Condition) -> Done<bool> {
        meaning::of_fact(self.protocol(), &condition.fact)?;
        let holds = match &condition.fact {
            Fact::Chosen(None) => self.chosen(1).is_empty(),
            Fact::Chosen(value) => self.chosen(1).iter().any(|it| text(&it.value) == *value),
            Fact::Leader => self.leader().is_some(),
            Fact::Converged => self.is_converged(),
            Fact::Safe => self.violations().is_empty() && self.history.verdict() == Verdict::Yes,
            Fact::Count(count, number) => self.counts().count(*count) == *number,
            Fact::Client(number, fact) => {
                self.client(ClientId(*number)).is_some_and(|it| is_true_of_client(it, fact))
            }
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
            ServerFact::Log(terms)
                if terms.len() as u64 != host.log().last_index() - host.log().start().index =>
            {
                false
            }
            ServerFact::Members(names) => {
                // A newcomer may be named before it exists.
                let id = |who: &Who| {
                    if let Who::Server(number) = who {
                        Some(ServerId(*number))
                    } else {
                        self.leader().map(|it| it.id)
                    }
                };
                let members: Option<ServerSet> = names.iter().map(id).collect();
                !host.configuration().is_joint() && members == Some(host.configuration().members)
            }
            _ => *fact == actual(host, fact),
        })
    }

    pub fn is_converged(&self) -> bool {
        // With no leader, the server that knows the most stands in for one.
        let ahead = || {
            self.hosts
                .iter()
                .filter(|host| host.is_running())
                .max_by_key(|host| host.commit_index())
        };
        let leader = if self.settings.is_on(Rule::Naive) { ahead() } else { self.leader() };
        leader.is_some_and(|leader| {
            let members = leader.configuration().voters().iter().map(|id| self.host(id));
            members
                .filter(|host| host.is_running())
                .all(|host| host.replica.read().is_level_with(leader.replica.read()))
        })
    }

    /// What is true in place of a fact, to explain a failure.
    pub(crate) fn instead_of(&self, condition: &Condition) -> Option<Fact> {
        Some(match &condition.fact {
            Fact::Server(who, fact) => {
                let host = self.named(*who).ok()??;
                Fact::Server(Who::Server(host.id.0), actual(host, fact))
            }
            Fact::Client(number, fact) => {
                Fact::Client(*number, actual_of_client(self.client(ClientId(*number))?, fact)?)
            }
            Fact::Count(count, _) => Fact::Count(*count, self.counts().count(*count)),
            Fact::Chosen(_) => Fact::Chosen(self.chosen(1).first().and_then(|it| text(&it.value))),
            Fact::Safe => Fact::Violation(self.violations().first()?.property),
            _ => return None,
        })
    }
}

fn text(value: &Option<Value>) -> Option<Text> {
    value.as_ref().map(|it| it.to_string().into())
}

/// The true fact of the same kind.
fn actual(host: &Host, like: &ServerFact) -> ServerFact {
    let (paxos, number) = (host.paxos(), |it: paxos_core::Ballot| (it.round, it.server));
    match like {
        ServerFact::Promised(_) => {
            ServerFact::Promised(paxos.and_then(|it| it.promised()).map(number))
        }
        ServerFact::Accepted(_) => {
            let both = |it: &Proposal| Some((number(it.ballot), text(&it.value)?));
            ServerFact::Accepted(paxos.and_then(|it| it.disk.accepted(1)).and_then(both))
        }
        ServerFact::Learned(_) => {
            ServerFact::Learned(paxos.and_then(|it| text(&it.disk.chosen(1)?.value)))
        }
        &ServerFact::Slot(slot, _) => ServerFact::Slot(
            slot,
            match host.entry(slot) {
                Some(entry) if entry.committed => Filling::Chosen,
                Some(_) => Filling::Accepted,
                None => Filling::Empty,
            },
        ),
        ServerFact::Is(_) => ServerFact::Is(host.standing()),
        ServerFact::Term(_) => ServerFact::Term(host.term()),
        ServerFact::Voted(_) => ServerFact::Voted(host.voted_for().map(|id| Who::Server(id.0))),
        ServerFact::Commit(_) => ServerFact::Commit(host.commit_index()),
        ServerFact::Log(_) => ServerFact::Log(host.log().from(1).map(|entry| entry.term).collect()),
        ServerFact::Store(key, _) => ServerFact::Store(key.clone(), host.store().get(key).cloned()),
        ServerFact::Snapshot(_) => ServerFact::Snapshot(host.log().start().index),
        ServerFact::Members(_) | ServerFact::Joint if host.configuration().is_joint() => {
            ServerFact::Joint
        }
        ServerFact::Members(_) | ServerFact::Joint => ServerFact::Members(
            host.configuration().members.iter().map(|id| Who::Server(id.0)).collect(),
        ),
    }
}

fn is_true_of_client(client: &Client, fact: &ClientFact) -> bool {
    match (fact, client.result()) {
        // A user's value keeps its letter case; our own words are keywords.
        (ClientFact::Result(text), Some(answer)) if !matches!(answer, Answer::Value(_)) => {
            answer.to_string().eq_ignore_ascii_case(text)
        }
        _ => actual_of_client(client, fact).as_ref() == Some(fact),
    }
}

fn actual_of_client(client: &Client, like: &ClientFact) -> Option<ClientFact> {
    Some(match like {
        ClientFact::Saw(key, _) => {
            let watch = client.watches().iter().filter(|watch| watch.key == *key);
            ClientFact::Saw(
                key.clone(),
                watch.flat_map(|watch| watch.seen.iter()).cloned().collect(),
            )
        }
        _ if client.is_waiting() => ClientFact::Waiting,
        _ => ClientFact::Result(client.result()?.to_string().into()),
    })
}
