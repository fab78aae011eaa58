//! Decides the conditions of `expect`, `run until`, `ask` and `goal` lines.

use crate::refusal::Refusal;
use crate::world::Names;
use crate::{Client, Host, World, meaning};
use paxos_core::Ballot;
use raft_core::{ServerId, ServerSet};
use raftlab_possible::Answer as Possible;
use raftlab_run::{Answer, Chosen, ClientId, Proposal, Role, Server, Value, Verdict};
use raftlab_script::{
    ClientFact, Condition, Fact, Filling, Rule, ServerFact, Standing, Statement, Text, Topic, Who,
};

/// Basic Paxos has only this slot.
pub(crate) const ONLY_SLOT: paxos_core::Slot = 1;

/// Whether a condition holds. It is an error if it names a server that does not exist, or has no
/// meaning in the protocol.
pub(crate) fn holds(world: &World, condition: &Condition) -> Result<bool, Refusal> {
    meaning::check_fact(world.settings().protocol, &condition.fact)?;
    let violations = world.checkers().violations();
    let is_true = match &condition.fact {
        Fact::Chosen(None) => chosen(world).is_empty(),
        Fact::Chosen(value) => chosen(world).iter().any(|chosen| text(&chosen.value) == *value),
        Fact::Leader => world.hosts().leader().is_some(),
        Fact::Converged => world.is_converged(),
        Fact::Safe => violations.is_empty() && world.checkers().history().verdict() == Verdict::Yes,
        // What the search could not decide is neither possible nor not possible.
        Fact::Possible if world.possible() == Possible::Unknown => return Ok(false),
        Fact::Possible => world.possible() == Possible::Yes,
        Fact::Count(count, number) => counts(world).count(*count) == *number,
        Fact::Violation(property) => violations.iter().any(|found| found.property == *property),
        Fact::Client(number, fact) => {
            let client = world.clients().get(ClientId(*number));
            client.is_some_and(|client| is_true_of_client(client, fact))
        }
        Fact::Server(who, fact) => match find_server(world, *who)? {
            Some(id) => is_true_of_server(world, id, fact)?,
            None => false,
        },
    };
    Ok(is_true != condition.negated)
}

/// What is true in place of a condition's fact, to explain why the condition fails.
pub(crate) fn true_instead(world: &World, condition: &Condition) -> Option<Fact> {
    Some(match &condition.fact {
        Fact::Server(who, fact) => {
            let id = find_server(world, *who).ok()??;
            Fact::Server(Who::Server(id.0), server_fact(world, &world.server(id), fact))
        }
        Fact::Client(number, fact) => {
            Fact::Client(*number, client_fact(world.clients().get(ClientId(*number))?, fact)?)
        }
        Fact::Count(count, _) => Fact::Count(*count, counts(world).count(*count)),
        Fact::Chosen(_) => Fact::Chosen(chosen(world).first().and_then(|first| text(&first.value))),
        Fact::Safe => Fact::Violation(world.checkers().violations().first()?.property),
        Fact::Leader | Fact::Converged | Fact::Possible | Fact::Violation(_) => return None,
    })
}

/// Refuses an `ask` or `goal` line that could never be judged, because of a server that does not
/// exist or a concept that the protocol lacks. The judging itself is left to the player.
pub(crate) fn check_question(world: &World, statement: &Statement) -> Result<(), Refusal> {
    // The line is checked as a condition that needs the same servers and concepts.
    let check = |fact| holds(world, &Condition { negated: false, fact }).map(drop);
    match statement {
        Statement::Goal(condition) => check(condition.fact.clone()),
        Statement::Ask(question) => match &question.topic {
            Topic::Whether(condition) => check(condition.fact.clone()),
            Topic::Log(number) | Topic::Vote(number) => {
                check(Fact::Server(Who::Server(*number), ServerFact::Term(0)))
            }
            Topic::Chosen => check(Fact::Chosen(None)),
            Topic::Leader | Topic::Committed(_) => check(Fact::Leader),
        },
        _ => Ok(()),
    }
}

impl World {
    /// Whether there is a leader, and every running member has committed its whole log.
    pub fn is_converged(&self) -> bool {
        let hosts = self.hosts();
        let leader = if self.settings().is_on(Rule::Naive) {
            // No server leads, so the one that knows the most stands in for a leader.
            hosts.iter().filter(|host| host.is_running()).max_by_key(|host| host.commit_index())
        } else {
            hosts.leader()
        };
        let Some(leader) = leader else { return false };
        let members = leader.configuration().voters().iter().map(|id| &hosts[id]);
        members
            .filter(|host| host.is_running())
            .all(|host| host.driver().has_caught_up_with(leader.driver()))
    }
}

/// A role in a script's words, which count a proposer as a candidate and an acceptor as a follower.
pub(crate) fn standing(role: Role) -> Standing {
    match role {
        Role::Down => Standing::Down,
        Role::Follower | Role::Acceptor => Standing::Follower,
        Role::PreCandidate => Standing::PreCandidate,
        Role::Candidate | Role::Proposer => Standing::Candidate,
        Role::Leader => Standing::Leader,
    }
}

fn chosen(world: &World) -> &[Chosen] {
    world.checkers().agreement().chosen(ONLY_SLOT)
}

/// The stats since `show counts`, or else since the start.
fn counts(world: &World) -> crate::Stats {
    world.journal().shown_counts().unwrap_or(world.stats())
}

fn text(value: &Option<Value>) -> Option<Text> {
    value.as_ref().map(|value| value.to_string().into())
}

/// Having no leader is no error here, because a `run until` may be waiting for one.
fn find_server(world: &World, who: Who) -> Result<Option<ServerId>, Refusal> {
    match who {
        Who::Leader => Ok(world.hosts().leader().map(Host::id)),
        Who::Server(_) | Who::Client(_) => Names(world).server(who).map(Some),
    }
}

fn is_true_of_server(world: &World, id: ServerId, fact: &ServerFact) -> Result<bool, Refusal> {
    let server = world.server(id);
    Ok(match fact {
        ServerFact::Voted(Some(who)) => {
            let candidate = find_server(world, *who)?;
            candidate.is_some() && server.voted_for() == candidate
        }
        // Comparing the lengths first spares `run until` a copy of a long log at every event.
        ServerFact::Log(terms)
            if terms.len() as u64 != server.last_index() - server.snapshot_index() =>
        {
            false
        }
        ServerFact::Members(names) => {
            // A newcomer may be named before it exists.
            let id = |who: &Who| match *who {
                Who::Server(number) => Some(ServerId(number)),
                Who::Leader | Who::Client(_) => world.hosts().leader().map(Host::id),
            };
            let members: Option<ServerSet> = names.iter().map(id).collect();
            !server.configuration.is_joint() && members == Some(server.configuration.members)
        }
        _ => *fact == server_fact(world, &server, fact),
    })
}

/// The fact of the same kind as `like` that is true of a server.
fn server_fact(world: &World, server: &Server, like: &ServerFact) -> ServerFact {
    let paxos_disk = server.paxos().map(|paxos| &*paxos.disk);
    let number = |ballot: Ballot| (ballot.round, ballot.server);
    let name = |id: ServerId| Who::Server(id.0);
    match like {
        ServerFact::Is(_) => ServerFact::Is(standing(server.role)),
        ServerFact::Term(_) => ServerFact::Term(server.epoch().round()),
        ServerFact::Voted(_) => ServerFact::Voted(server.voted_for().map(name)),
        ServerFact::Commit(_) => ServerFact::Commit(server.commit_index),
        ServerFact::Snapshot(_) => ServerFact::Snapshot(server.snapshot_index()),
        ServerFact::Log(_) => {
            let entries = server.raft_log().into_iter().flat_map(|log| log.from(1));
            ServerFact::Log(entries.map(|entry| entry.term).collect())
        }
        ServerFact::Store(key, _) => {
            ServerFact::Store(key.clone(), world.hosts()[server.id].store().get(key).cloned())
        }
        ServerFact::Members(_) | ServerFact::Joint if server.configuration.is_joint() => {
            ServerFact::Joint
        }
        ServerFact::Members(_) | ServerFact::Joint => {
            ServerFact::Members(server.configuration.members.iter().map(name).collect())
        }
        ServerFact::Promised(_) => {
            ServerFact::Promised(paxos_disk.and_then(|disk| disk.promised(None).used()).map(number))
        }
        ServerFact::Accepted(_) => {
            let describe = |held: &Proposal| Some((number(held.ballot), text(&held.value)?));
            ServerFact::Accepted(paxos_disk.and_then(|disk| describe(disk.accepted(ONLY_SLOT)?)))
        }
        ServerFact::Learned(_) => {
            ServerFact::Learned(paxos_disk.and_then(|disk| text(&disk.chosen(ONLY_SLOT)?.value)))
        }
        &ServerFact::Slot(slot, _) => {
            let filling = match server.entry(slot) {
                Some(entry) if entry.committed => Filling::Chosen,
                Some(_) => Filling::Accepted,
                None => Filling::Empty,
            };
            ServerFact::Slot(slot, filling)
        }
    }
}

fn is_true_of_client(client: &Client, fact: &ClientFact) -> bool {
    match (fact, client.result()) {
        // A user's value must match in letter case. Answers such as `ok` are keywords, and need not.
        (ClientFact::Result(text), Some(answer)) if !matches!(answer, Answer::Value(_)) => {
            answer.to_string().eq_ignore_ascii_case(text)
        }
        _ => client_fact(client, fact).as_ref() == Some(fact),
    }
}

/// The fact of the same kind as `like` that is true of a client, if there is one.
fn client_fact(client: &Client, like: &ClientFact) -> Option<ClientFact> {
    if let ClientFact::Saw(key, _) = like {
        let watches = client.watches().iter().filter(|watch| watch.key() == key);
        let seen = watches.flat_map(|watch| watch.seen().iter()).cloned().collect();
        return Some(ClientFact::Saw(key.clone(), seen));
    }
    if client.is_waiting() {
        return Some(ClientFact::Waiting);
    }
    Some(ClientFact::Result(client.result()?.to_string().into()))
}
