//! Which of Figure 2's rules fired at a position, and which change of role.

use raft_core::{AppendRefusal, Event, Occasion, ServerId, StepDown, Timer, VoteRefusal};
use raftlab_script::Action;
use raftlab_sim::{Alarm, Cause, Effect, Node, World};

/// The names are those of the Rules panel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fired {
    pub server: Option<ServerId>,
    pub names: Vec<&'static str>,
}

pub(crate) fn fired(world: &World) -> Fired {
    let mut fired = Fired::default();
    let mut note = |server: ServerId, names: &[&'static str]| {
        if !names.is_empty() {
            fired.server = Some(server);
            fired.names.extend(names);
        }
    };
    match *world.cause() {
        Cause::Alarm(Alarm::Server(server, Timer::Heartbeat))
        | Cause::Action(Action::Heartbeat(_), Some(Node::Server(server))) => {
            note(server, &["beat"])
        }
        Cause::Action(Action::Restart(_), Some(Node::Server(server))) => note(
            server,
            if world.host(server).paxos().is_some() { &["keep"] } else { &["persist", "starts"] },
        ),
        _ => {}
    }
    for effect in world.effects() {
        match *effect {
            Effect::Applied { server, .. } => note(server, &["apply"]),
            Effect::Raft(server, event) => note(server, of_event(event)),
            Effect::Paxos(server, event) => {
                let multi = !matches!(world.host(server).role_name(), "proposer" | "acceptor");
                note(server, super::paxos::rules_of(event, multi))
            }
            _ => {}
        }
    }
    fired
}

fn of_event(event: Event) -> &'static [&'static str] {
    match event {
        Event::TermRaised { .. } => &["term"],
        Event::VoteRefused { reason: VoteRefusal::StaleTerm { .. }, .. }
        | Event::AppendRefused { reason: AppendRefusal::StaleTerm { .. }, .. } => &["stale"],
        Event::VoteRefused { reason: VoteRefusal::LeaderAlive { .. }, .. } => &[],
        Event::VoteGranted { .. } | Event::VoteRefused { .. } => &["vote"],
        Event::AppendRefused { .. } | Event::AppendAccepted { added: 0, .. } => &["check"],
        Event::Truncated { .. } | Event::AppendAccepted { .. } => &["store"],
        Event::CommitLearned { .. } => &["learn"],
        Event::ElectionStarted { occasion: Occasion::Retry, .. } => &["stand", "retries"],
        Event::ElectionStarted { occasion: Occasion::Timeout, .. } => {
            &["timeout", "stand", "stands"]
        }
        // The diagram has only Figure 2's arrows, each with its cause.
        Event::ElectionStarted { occasion: Occasion::Transfer, .. } => &["stand"],
        Event::ElectionStarted { .. } => &["stand", "stands"],
        Event::PreVoteStarted { .. } => &["timeout"],
        Event::VoteCounted { .. } => &["win"],
        Event::Elected { .. } => &["win", "beat", "wins"],
        Event::SteppedDown { was_leader: true, reason: StepDown::HigherTerm { .. } } => {
            &["deposed"]
        }
        Event::SteppedDown { was_leader: true, .. } => &[],
        Event::SteppedDown { reason: StepDown::LostElection { .. }, .. } => &["yield", "yields"],
        Event::SteppedDown { .. } => &["yields"],
        Event::Proposed { .. } => &["command", "send"],
        Event::MatchRaised { .. } => &["send"],
        Event::NextIndexLowered { .. } => &["back"],
        Event::Committed { .. } | Event::CommitWithheld { .. } => &["commit"],
        _ => &[],
    }
}
