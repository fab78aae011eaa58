//! Ends the faults, and waits for the cluster to converge.

use crate::moves::{basic, name, names};
use crate::trial::Trial;
use raft_core::Index;
use raftlab_script::{
    Action, ClientFact, Command, Condition, Fact, Micros, Protocol, Rule, ServerFact, Statement,
    Who,
};
use raftlab_sim::linearizability::Verdict;
use raftlab_sim::{Host, World};
use std::rc::Rc;

const TICK: Micros = 25_000;
const PATIENCE: Micros = 60_000_000;

/// Returns what still does not hold when patience runs out.
pub(crate) fn heal(trial: &mut Trial) -> Option<Condition> {
    lift_faults(trial);
    let mut served = propose_without_leader(trial);
    for _ in 0..PATIENCE / TICK {
        if let Some(leader) = trial.world().leader() {
            // One command shows that the cluster works. A later Raft leader needs one too, if it has no
            // entry of its own term: nothing else commits an older term's tail.
            if !served || leader.server().is_some_and(|it| it.log().end().term < it.term()) {
                let command = Rc::new(Command::Get { key: "x".into() });
                served |= trial.act(Action::Propose(Who::Leader, command));
            }
        }
        if !trial.play(Statement::Run(TICK)) {
            break;
        }
        stop_removed(trial);
        if served && unmet(trial.world()).is_none() {
            return None;
        }
    }
    // A leader that never took a command is stuck in a transfer.
    unmet(trial.world()).or(Some(Condition { negated: true, fact: Fact::Leader }))
}

/// With no leader, a server is sure to hear what is chosen only by proposing. Tells whether they did.
fn propose_without_leader(trial: &mut Trial) -> bool {
    let command = match trial.world().protocol() {
        Protocol::Paxos => basic::value(0),
        _ if trial.world().settings().is_on(Rule::Naive) => {
            Rc::new(Command::Get { key: "x".into() })
        }
        _ => return false,
    };
    let servers = trial.world().servers();
    servers.iter().for_each(|id| _ = trial.act(Action::Propose(name(id), command.clone())));
    true
}

fn lift_faults(trial: &mut Trial) {
    if trial.schedule.lines.iter().any(|line| matches!(line, Statement::Setting(_))) {
        trial.play_text("loss 0%\nduplication 0%\nlatency 10..15ms");
    }
    trial.act(Action::Heal(None));
    for id in trial.world().servers().iter() {
        wake(trial, id);
        if trial.world().host(id).odd_rate().is_some() {
            trial.act(Action::Clock(name(id), 1000));
        }
    }
}

pub(crate) fn wake(trial: &mut Trial, id: raft_core::ServerId) {
    let host = trial.world().host(id);
    if host.is_paused() {
        trial.act(Action::Resume(name(id)));
    } else if !host.is_up() {
        trial.act(Action::Restart(name(id)));
    }
}

/// Without stickiness they would depose every leader. They may be needed until the configuration
/// without them has committed, which all but a leader's newest have.
fn stop_removed(trial: &mut Trial) {
    let world = trial.world();
    let Some(leader) = world.leader().and_then(Host::server) else { return };
    let (index, newest) = leader.persistent().configuration_at(Index::MAX);
    let mut needed = newest.voters() | leader.requested_members().unwrap_or_default();
    if index > leader.commit_index() {
        needed = needed | leader.persistent().configuration_at(index - 1).1.voters();
    }
    // A stale leader's configuration says nothing.
    if needed.iter().all(|id| world.host(id).term() <= leader.term()) {
        for id in (world.servers() - needed).iter() {
            if trial.world().host(id).is_up() {
                trial.act(Action::Crash(name(id)));
            }
        }
    }
}

/// In Basic Paxos, every server must have learned the chosen value. Else this is the first of these
/// that does not hold: the logs have converged, no change of members is under
/// way, every client has its answer, the answers are known to be linearizable, and
/// the members' stores agree.
fn unmet(world: &World) -> Option<Condition> {
    let holds = |fact| Some(Condition { negated: false, fact });
    if world.protocol() == Protocol::Paxos {
        let ignorant =
            world.hosts().iter().find(|host| host.entry(1).is_none_or(|entry| !entry.committed))?;
        let fact = Fact::Server(name(ignorant.id), ServerFact::Learned(None));
        return Some(Condition { negated: true, fact });
    }
    let Some(leader) = world.leader().or(world.hosts().first()).filter(|_| world.is_converged())
    else {
        return holds(Fact::Converged);
    };
    let configuration = leader.configuration();
    let wanted = leader.requested_members().unwrap_or(configuration.members);
    if configuration.is_joint() || wanted != configuration.members {
        return holds(Fact::Server(Who::Leader, ServerFact::Members(names(wanted))));
    }
    if let Some(client) = world.clients().iter().find(|client| client.is_waiting()) {
        let fact = Fact::Client(client.id.0, ClientFact::Waiting);
        return Some(Condition { negated: true, fact });
    }
    if world.history().verdict() != Verdict::Yes {
        return holds(Fact::Safe);
    }
    let value = leader.store().get("x");
    let differs = wanted.iter().find(|&id| world.host(id).store().get("x") != value)?;
    holds(Fact::Server(name(differs), ServerFact::Store("x".into(), value.cloned())))
}

#[test]
fn a_server_removed_by_an_earlier_change_is_stopped_during_the_next() {
    let mut trial = Trial::new(&crate::Plan::default(), 2, 4045);
    trial.play_text(include_str!("../../../tests/cases/hunt/removed-earlier.raft"));
    assert!(!trial.skipped && trial.world().authority().configuration().is_joint());
    assert_eq!(heal(&mut trial), None);
}
