//! Who could win an election now.

use super::Reason;
use crate::captions::of_effect;
use crate::survey::{may_stand, those};
use raft_core::{Event, ServerId, ServerSet, VoteRefusal};
use raftlab_run::Run;
use raftlab_script::{Micros, Side, Standing};
use raftlab_sim::{Effect, Sim, World};
use raftlab_words::{Phrase, phrase};

/// For one server, or for each. It holds the election, on a copy of the run.
pub(super) fn reason(sim: &Sim, side: Side, only: Option<ServerId>) -> Option<Reason> {
    let world = sim.side(side)?;
    // A successor's election goes by other rules than the one tried here.
    if world.leader().is_some_and(|it| !it.takes_requests()) {
        return None;
    }
    let question = only.map_or(phrase!("ask.whoWins"), |id| phrase!("ask.couldWin", server = id));
    let (mut reason, mut trial) = (Reason::new(question, None), sim.clone());
    // The lines that cannot be carried out change nothing.
    for line in ["drop * -> *", "loss 0%", "duplication 0%", "mark trial"] {
        let _ = trial.inject(line);
    }
    for id in those(world, may_stand).iter().filter(|id| only.is_none_or(|it| it == *id)) {
        trial.inject("rewind trial").ok()?;
        let first = stand(&mut trial, side, id)?;
        // A first try may only bring its term up to date.
        let second = if first.won { None } else { stand(&mut trial, side, id).filter(|it| it.won) };
        let Poll { won, voters, .. } = *second.as_ref().unwrap_or(&first);
        let key = match second {
            Some(_) => "because.wouldWinNext",
            None if first.won => "because.wouldWin",
            None if first.early && world.leader().is_none() => "because.tooSoon",
            None if world.host(id).configuration().is_quorum(first.voters) => "because.unheard",
            None if world.host(id).configuration().is_joint() => "because.wouldLoseJoint",
            None => "because.wouldLose",
        };
        let late = lateness(world, id, voters).filter(|_| won);
        let key = late.unwrap_or(key);
        reason.unseen.push(phrase!(key, server = id, voters = voters));
        if only.is_some() {
            // Those of a first try that goes unmentioned would contradict the second's votes.
            if late.is_none() || second.is_none() {
                reason.unseen.extend(first.refusals);
            }
            reason.light(voters);
        } else if won && key != "because.tooSlow" {
            reason.light(id.into());
        }
    }
    if reason.unseen.is_empty() {
        return None;
    }
    if world.network().loss > 0 {
        reason.unseen.push(phrase!("because.ifNoneLost"));
    }
    Some(reason)
}

/// The trial delivers at once. This tells if the candidate's timer would, or might, run out first.
fn lateness(world: &World, id: ServerId, voters: ServerSet) -> Option<&'static str> {
    let (host, timeout) = (world.host(id), world.settings().election_timeout);
    let on_its_clock = |time: Micros| time * u64::from(host.odd_rate().unwrap_or(1000)) / 1000;
    let in_time = |lucky: bool| {
        let prompt = those(world, |voter| {
            let trip = world.network().round_trip(id, voter.id);
            let (trip, limit) =
                if lucky { (trip.min, timeout.max) } else { (trip.max, timeout.min) };
            voter.id == id || on_its_clock(trip) < limit
        });
        host.configuration().is_quorum(voters & prompt)
    };
    // With a safety rule off, it may have won with no majority.
    let doubtful = host.configuration().is_quorum(voters) && !in_time(false);
    doubtful.then(|| if in_time(true) { "because.mightWin" } else { "because.tooSlow" })
}

/// How an election goes.
#[derive(Default)]
struct Poll {
    won: bool,
    voters: ServerSet,
    refusals: Vec<Phrase>,
    /// Somebody refused only because it had just heard from a leader.
    early: bool,
}

fn stand(trial: &mut Sim, side: Side, id: ServerId) -> Option<Poll> {
    trial.inject(&format!("timeout {id}")).ok()?;
    let (start, pre_vote) =
        (trial.now().position, trial.side(side)?.host(id).standing() == Standing::PreCandidate);
    for _ in 0..=u8::from(pre_vote) {
        let _ = trial.inject(&format!("deliver {id} -> *"));
        let _ = trial.inject(&format!("deliver * -> {id}"));
    }
    let mut poll = Poll { voters: id.into(), ..Poll::default() };
    trial.seek_event(start);
    loop {
        let world = trial.side(side)?;
        for effect in world.effects() {
            match *effect {
                Effect::Raft(voter, Event::VoteGranted { .. } | Event::PreVoteGranted { .. }) => {
                    _ = poll.voters.insert(voter)
                }
                Effect::Raft(
                    _,
                    Event::VoteRefused { reason, .. } | Event::PreVoteRefused { reason, .. },
                ) => {
                    poll.early |= matches!(reason, VoteRefusal::LeaderAlive { .. });
                    poll.refusals.extend(of_effect(world, effect).map(|(_, caption)| caption));
                }
                Effect::Raft(_, Event::Elected { .. }) => poll.won = true,
                _ => {}
            }
        }
        if !trial.replay_event() {
            return Some(poll);
        }
    }
}
