//! Ends the faults, and waits for the cluster to converge. This is the hunt's check of liveness.

use crate::lines::{KEY, get, letter, name, names};
use crate::trial::Trial;
use raft_core::{Index, ServerSet};
use raftlab_run::{Frame, Server, Verdict};
use raftlab_script::{
    Action, ClientFact, Condition, Fact, Micros, Protocol, Rule, ServerFact, Statement, Who,
};

/// How much simulated time passes between two looks at the cluster.
const TICK: Micros = 25_000;
/// A cluster that has not converged after a simulated minute is taken to be stuck.
const TIME_LIMIT: Micros = 60_000_000;

/// Returns `None` if the cluster converges, and otherwise a condition that it fails to meet.
pub(crate) fn heal(trial: &mut Trial) -> Option<Condition> {
    end_faults(trial);
    // Converging proves little unless the healed cluster has also taken a command.
    let mut took_command = propose_if_leaderless(trial);
    let mut leader_need = need_of_leader(&trial.frame());
    for _ in 0..TIME_LIMIT / TICK {
        if leader_need.is_some_and(|need| !took_command || need == Need::EntryOfOwnTerm) {
            took_command |= trial.act(Action::Propose(Who::Leader, get()));
        }
        if !trial.play(Statement::Run(TICK)) {
            break;
        }
        let mut frame = trial.frame();
        let removed = removed_servers(&frame);
        if removed.count() > 0 {
            drop(frame);
            for id in removed.iter() {
                trial.act(Action::Crash(name(id)));
            }
            frame = trial.frame();
        }
        if took_command && first_unmet(trial, &frame).is_none() {
            return None;
        }
        leader_need = need_of_leader(&frame);
    }
    // If all else is well, no command was ever taken: the leader is stuck in a transfer.
    first_unmet(trial, &trial.frame()).or(Some(expect_not(Fact::Leader)))
}

/// What a leader needs before it can commit its whole log.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Nothing,
    /// A Raft leader commits the entries of older terms only along with one of its own (§5.4.2).
    EntryOfOwnTerm,
}

/// Returns `None` if there is no leader.
fn need_of_leader(frame: &Frame) -> Option<Need> {
    let raft = frame.leader()?.raft();
    let lacks_entry = raft.is_some_and(|raft| raft.disk.log.end().term < raft.disk.current_term);
    Some(if lacks_entry { Need::EntryOfOwnTerm } else { Need::Nothing })
}

fn end_faults(trial: &mut Trial) {
    if trial.schedule.lines.iter().any(|line| matches!(line, Statement::Setting(_))) {
        trial.play_text("loss 0%\nduplication 0%\nlatency 10..15ms");
    }
    trial.act(Action::Heal(None));
    let frame = trial.frame();
    let servers = frame.server_ids();
    let skewed = frame.servers_where(|server| server.clock_rate != Server::TRUE_RATE);
    drop(frame);
    for id in servers.iter() {
        trial.wake(id);
        if skewed.contains(id) {
            trial.act(Action::Clock(name(id), Server::TRUE_RATE));
        }
    }
}

/// In a protocol without a leader, a server is sure to learn what is chosen only by proposing, so
/// every server proposes. Tells whether this is such a protocol.
fn propose_if_leaderless(trial: &mut Trial) -> bool {
    let settings = trial.world().settings();
    let command = match settings.protocol {
        Protocol::Paxos => letter(0),
        Protocol::MultiPaxos if settings.is_on(Rule::Naive) => get(),
        Protocol::MultiPaxos | Protocol::Raft => return false,
    };
    for id in trial.world().hosts().ids().iter() {
        trial.act(Action::Propose(name(id), command.clone()));
    }
    true
}

/// The servers that have left a Raft cluster but are still up. They hear no heartbeats, so without
/// stickiness they would depose every leader. An operator would switch them off.
fn removed_servers(frame: &Frame) -> ServerSet {
    let Some(leader) = frame.leader() else { return ServerSet::default() };
    let Some(raft) = leader.raft() else { return ServerSet::default() };
    let (index, newest) = raft.disk.configuration_at(Index::MAX);
    let mut needed = newest.voters() | raft.requested_members.unwrap_or_default();
    // The previous members may be needed until the newest configuration has committed.
    if index > leader.commit_index {
        let (_, previous) = raft.disk.configuration_at(index - 1);
        needed = needed | previous.voters();
    }
    // A stale leader's configuration may be out of date.
    if needed.iter().any(|id| frame.server(id).epoch() > leader.epoch()) {
        return ServerSet::default();
    }
    frame.servers_where(Server::is_up) - needed
}

fn expect(fact: Fact) -> Condition {
    Condition { negated: false, fact }
}

fn expect_not(fact: Fact) -> Condition {
    Condition { negated: true, fact }
}

/// The first condition of a healthy cluster that does not hold.
fn first_unmet(trial: &Trial, frame: &Frame) -> Option<Condition> {
    match frame.protocol() {
        Protocol::Paxos => first_unmet_with_one_value(frame),
        Protocol::Raft | Protocol::MultiPaxos => first_unmet_with_log(trial, frame),
    }
}

/// Every server must have learned the chosen value.
fn first_unmet_with_one_value(frame: &Frame) -> Option<Condition> {
    let has_learned = |server: &Server| server.entry(1).is_some_and(|entry| entry.committed);
    let ignorant = frame.servers.iter().find(|server| !has_learned(server))?;
    Some(expect_not(Fact::Server(name(ignorant.id), ServerFact::Learned(None))))
}

/// The logs must have converged, with no change of members under way. Every client must have its
/// answer, the answers must be known to be linearizable, and the members' stores must agree.
fn first_unmet_with_log(trial: &Trial, frame: &Frame) -> Option<Condition> {
    let converged = expect(Fact::Converged);
    if !trial.holds(&converged) {
        return Some(converged);
    }
    // Multi-Paxos can converge without a leader, and then any server stands for all.
    let leader = frame.leader().unwrap_or(&frame.servers[0]);
    let members = leader.requested_members().unwrap_or(leader.configuration.members);
    if leader.configuration.is_joint() || members != leader.configuration.members {
        return Some(expect(Fact::Server(Who::Leader, ServerFact::Members(names(members)))));
    }
    if let Some(client) = frame.clients.iter().find(|client| client.waiting.is_some()) {
        return Some(expect_not(Fact::Client(client.id.0, ClientFact::Waiting)));
    }
    if frame.linearizable != Verdict::Yes {
        return Some(expect(Fact::Safe));
    }
    let value = stored_value(leader);
    let differing = members.iter().find(|&id| stored_value(frame.server(id)) != value)?;
    let same_value = ServerFact::Store(KEY.into(), value.map(Into::into));
    Some(expect(Fact::Server(name(differing), same_value)))
}

fn stored_value<'a>(server: &Server<'a>) -> Option<&'a str> {
    server.store?.keys().find(|stored| stored.key == KEY).map(|stored| stored.value)
}

#[test]
fn a_server_removed_by_an_earlier_change_is_stopped_during_the_next() {
    let mut trial = Trial::new(&crate::Plan::default(), 2, 4045);
    trial.play_text(include_str!("../../../tests/cases/hunt/removed-earlier.raft"));
    assert!(!trial.had_refusal && trial.frame().configuration().is_joint());
    assert_eq!(heal(&mut trial), None);
}
