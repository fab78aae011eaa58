//! A sentence for what just happened, made from the core's own events.

use raft_core::{AppendRefusal, Event, Role, ServerId, StepDown, Timer, VoteRefusal, majority};
use raftlab_script::{Action, Command, Decimal, Duration};
use raftlab_sim::{Cause, Effect, Envelope, Fate, Host, Loss, Message, World};
use raftlab_words::{Phrase, phrase};

/// How much a caption matters beside others that come at nearly the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    /// Shown only when stepping by event.
    Routine,
    Minor,
    Notable,
    Major,
}

use Weight::{Major, Minor, Notable, Routine};

type Weighed = (Weight, Phrase);

pub(crate) fn caption(world: &World) -> Weighed {
    let mut best = of_cause(world);
    for effect in world.effects() {
        let candidate = match effect {
            Effect::Decided(server, event) => of_event(world, world.host(*server), event),
            Effect::Violated(violation) => {
                return (Major, phrase!("caption.violation", property = violation.property.name()));
            }
            _ => None,
        };
        // Of equals the later wins: it is the outcome.
        best = candidate.filter(|(weight, _)| *weight >= best.0).unwrap_or(best);
    }
    best
}

fn of_cause(world: &World) -> Weighed {
    match world.cause() {
        Cause::Start => (Major, phrase!("caption.start")),
        Cause::Rewind => (Major, phrase!("caption.rewind")),
        Cause::Timer(server, Timer::Heartbeat) => {
            (Routine, phrase!("caption.heartbeat", server = server))
        }
        Cause::Timer(_, Timer::Election) => (Routine, status(world)),
        Cause::Message(envelope, fate) => of_message(envelope, *fate),
        Cause::Action(action, Some(server)) => of_server_action(world, action, *server),
        Cause::Action(action, None) => (Major, of_network_action(world, action)),
    }
}

fn of_message(envelope: &Envelope, fate: Fate) -> Weighed {
    let key = match fate {
        Fate::Delivered => "caption.delivered",
        Fate::Held => "caption.held",
        Fate::Lost(Loss::ReceiverDown) => "caption.lost.down",
        Fate::Lost(_) => "caption.lost.cut",
    };
    let asks = matches!(envelope.message, Message::RequestVote(_));
    (if asks && fate != Fate::Delivered { Minor } else { Routine }, about_message(key, envelope))
}

fn about_message(key: &'static str, envelope: &Envelope) -> Phrase {
    let kind = match &envelope.message {
        Message::RequestVote(_) => "kind.ask",
        Message::AppendEntries(request) if request.entries.is_empty() => "kind.heartbeat",
        Message::AppendEntries(_) => "kind.append",
        Message::VoteReply(_) | Message::AppendReply(_) => "kind.answer",
    };
    phrase!(key, from = envelope.from, to = envelope.to).with("kind", phrase!(kind))
}

fn of_server_action(world: &World, action: &Action, server: ServerId) -> Weighed {
    // A crash wipes the role, but the followers still name their leader.
    let follows = |host: &Host| host.role() == Some(&Role::Follower { leader: Some(server) });
    let was_leader = world.leader().is_none() && world.hosts().iter().any(follows);
    let key = match action {
        Action::Crash(_) if was_leader => "caption.crash.leader",
        Action::Crash(_) => "caption.crash",
        Action::Restart(_) => "caption.restart",
        Action::Pause(_) => "caption.pause",
        Action::Resume(_) => "caption.resume",
        Action::Clock(_, rate) => {
            return (
                Major,
                phrase!("caption.clock", server = server, rate = Decimal((*rate).into(), 3)),
            );
        }
        Action::Timer(_, time) => {
            return (Major, phrase!("caption.timer", server = server, time = Duration(*time)));
        }
        _ => "caption.heartbeat",
    };
    (Major, phrase!(key, server = server))
}

fn of_network_action(world: &World, action: &Action) -> Phrase {
    match (action, world.effects()) {
        (Action::Partition(_), _) => phrase!("caption.partition", needed = majority(world.size())),
        (Action::Cut(links), _) => phrase!("caption.cut", links = links),
        (Action::Heal(Some(links)), _) => phrase!("caption.heal", links = links),
        (Action::Heal(None), _) => phrase!("caption.healAll"),
        (_, [Effect::Lost(envelope, _)]) => about_message("caption.dropped", envelope),
        (Action::Drop(_), all) => phrase!("caption.droppedMany", count = all.len()),
        (_, all) => match all.first().filter(|_| all.len() == 1).and_then(|it| sent(world, it)) {
            Some(copy) => about_message("caption.copied", copy),
            None => phrase!("caption.copiedMany", count = all.len()),
        },
    }
}

/// The message that an effect put in flight.
pub(crate) fn sent<'a>(world: &'a World, effect: &Effect) -> Option<&'a Envelope> {
    match effect {
        Effect::Sent(id) | Effect::Copied { copy: id, .. } => world.message(*id),
        _ => None,
    }
}

fn entries(first: u64, last: u64) -> Phrase {
    if first == last {
        phrase!("entries.one", index = first)
    } else {
        phrase!("entries.many", first = first, last = last)
    }
}

fn command_at(host: &Host, index: u64) -> Option<&Command> {
    host.log().get(index)?.command.as_deref()
}

/// Short enough to leave the caption its two lines.
fn brief(text: &dyn std::fmt::Display) -> String {
    let text = text.to_string();
    match text.char_indices().nth(32) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text,
    }
}

fn of_event(world: &World, host: &Host, event: &Event) -> Option<Weighed> {
    let (server, size) = (host.id, world.size());
    Some(match *event {
        Event::TermRaised { .. } | Event::ProgressUnchanged { .. } => return None,
        Event::SteppedDown { was_leader, reason: StepDown::HigherTerm { term, source } } => {
            let (weight, key) =
                if was_leader { (Major, "caption.deposed") } else { (Notable, "caption.outdated") };
            (weight, phrase!(key, server = server, term = term, source = source))
        }
        Event::SteppedDown { reason: StepDown::LostElection { winner }, .. } => {
            (Notable, phrase!("caption.lostElection", server = server, winner = winner))
        }
        Event::StaleReplyIgnored { from } => {
            (Routine, phrase!("caption.staleReply", server = server, from = from))
        }
        Event::ElectionStarted { term, retry } => (
            Major,
            phrase!(
                if retry { "caption.retry" } else { "caption.election" },
                server = server,
                term = term
            ),
        ),
        Event::VoteGranted { candidate, term } => {
            (Minor, phrase!("caption.vote", server = server, candidate = candidate, term = term))
        }
        Event::VoteRefused { candidate, reason } => {
            (Notable, vote_refusal(server, candidate, reason))
        }
        Event::VoteCounted { voter, votes, needed } => (
            Minor,
            phrase!(
                "caption.voteCounted",
                server = server,
                voter = voter,
                votes = votes,
                needed = needed
            ),
        ),
        Event::VoteRepeated { voter } => {
            (Notable, phrase!("caption.voteRepeated", server = server, voter = voter))
        }
        Event::VoteUnused { voter, granted } => match split_vote(world) {
            Some(split) => (Major, split),
            None => {
                let key = if granted { "caption.voteLate" } else { "caption.voteDenied" };
                (Routine, phrase!(key, server = server, voter = voter))
            }
        },
        Event::Elected { term, .. } if size == 1 => {
            (Major, phrase!("caption.electedAlone", server = server, term = term))
        }
        Event::Elected { term, votes } => (
            Major,
            phrase!("caption.elected", server = server, term = term, votes = votes, size = size),
        ),
        Event::LeaderFound { leader, term } => {
            (Minor, phrase!("caption.follows", server = server, leader = leader, term = term))
        }
        _ => return of_replication(world, host, event),
    })
}

fn of_replication(world: &World, host: &Host, event: &Event) -> Option<Weighed> {
    let (server, size) = (host.id, world.size());
    Some(match *event {
        Event::AppendRefused { leader, reason } => {
            (Notable, append_refusal(server, leader, reason))
        }
        Event::Truncated { first, last, mine, theirs } => {
            let phrase = phrase!(
                "caption.truncated",
                server = server,
                index = first,
                mine = mine,
                theirs = theirs
            );
            (Major, phrase.with("entries", entries(first, last)))
        }
        Event::AppendAccepted { added: 0, leader, .. } => {
            (Routine, phrase!("caption.heard", server = server, leader = leader))
        }
        Event::AppendAccepted { leader, matched, added, .. } => {
            let catching_up = added > 1 || world.host(leader).commit_index() >= matched;
            let (weight, key) =
                if catching_up { (Notable, "caption.caughtUp") } else { (Minor, "caption.stored") };
            let phrase = phrase!(key, server = server, leader = leader);
            (weight, phrase.with("entries", entries(matched + 1 - added, matched)))
        }
        Event::CommitLearned { index, leader } => {
            (Minor, phrase!("caption.learned", server = server, leader = leader, index = index))
        }
        Event::Proposed { index, .. } => {
            let command = brief(command_at(host, index)?);
            (Major, phrase!("caption.proposed", server = server, index = index, command = command))
        }
        Event::MatchRaised { follower, match_index } => (
            Routine,
            phrase!("caption.matched", server = server, follower = follower, index = match_index),
        ),
        Event::NextIndexLowered { follower, next_index } => (
            Minor,
            phrase!("caption.stepBack", server = server, follower = follower, index = next_index),
        ),
        Event::Committed { first, last, replicas } => {
            let answer = world.effects().iter().rev().find_map(|effect| match effect {
                Effect::Applied { answer, .. } => Some(brief(answer)),
                _ => None,
            })?;
            let key = match size {
                1 => "caption.committedAlone",
                _ if first == last => "caption.committed",
                _ => "caption.committedMany",
            };
            let command = brief(command_at(host, last)?);
            let phrase = phrase!(
                key,
                server = server,
                index = last,
                replicas = replicas,
                size = size,
                command = command,
                answer = answer
            );
            (Major, phrase.with("entries", entries(first, last)))
        }
        Event::CommitWithheld { index, entry_term, replicas } => {
            let key = "caption.withheld";
            (
                Notable,
                phrase!(
                    key,
                    server = server,
                    index = index,
                    term = entry_term,
                    replicas = replicas,
                    size = size
                ),
            )
        }
        _ => return None,
    })
}

fn vote_refusal(server: ServerId, candidate: ServerId, reason: VoteRefusal) -> Phrase {
    let why = match reason {
        VoteRefusal::StaleTerm { mine, theirs } => {
            phrase!("why.staleTerm", mine = mine, theirs = theirs)
        }
        VoteRefusal::AlreadyVoted { voted_for } if voted_for == server => phrase!("why.votedSelf"),
        VoteRefusal::AlreadyVoted { voted_for } => phrase!("why.voted", server = voted_for),
        VoteRefusal::LogBehind { mine, theirs } if theirs.index > 0 && theirs.term < mine.term => {
            phrase!("why.olderLog", candidate = candidate, mine = mine.term, theirs = theirs.term)
        }
        VoteRefusal::LogBehind { mine, theirs } => {
            phrase!(
                "why.shorterLog",
                candidate = candidate,
                mine = mine.index,
                theirs = theirs.index
            )
        }
    };
    phrase!("caption.voteRefused", server = server, candidate = candidate).with("why", why)
}

fn append_refusal(server: ServerId, leader: ServerId, reason: AppendRefusal) -> Phrase {
    match reason {
        AppendRefusal::StaleTerm { mine, theirs } => {
            phrase!(
                "caption.refused.stale",
                server = server,
                leader = leader,
                mine = mine,
                theirs = theirs
            )
        }
        AppendRefusal::Missing { prev, .. } => {
            phrase!("caption.refused.missing", server = server, leader = leader, index = prev)
        }
        AppendRefusal::Conflict { prev, mine, theirs } => {
            phrase!(
                "caption.refused.conflict",
                server = server,
                leader = leader,
                index = prev,
                mine = mine,
                theirs = theirs
            )
        }
    }
}

/// If every running server has voted in the newest term, and no candidate has enough of the votes.
fn split_vote(world: &World) -> Option<Phrase> {
    let (term, needed) = (world.top_term(), majority(world.size()));
    let running = || world.hosts().iter().filter(|host| host.is_running());
    let votes = |candidate: &Host| {
        let backs = |host: &&Host| host.term() == term && host.voted_for() == Some(candidate.id);
        world.hosts().iter().filter(backs).count()
    };
    let all_voted = running().all(|host| host.term() == term && host.voted_for().is_some());
    let tallies: Vec<_> = running().map(votes).filter(|votes| *votes > 0).collect();
    let split =
        all_voted && tallies.len() > 1 && tallies.iter().all(|votes| *votes < needed.into());
    split.then(|| phrase!("caption.split", term = term, needed = needed))
}

/// How things stand, and what to try, for when nothing has happened for a while.
pub(crate) fn status(world: &World) -> Phrase {
    let (size, needed) = (world.size(), majority(world.size()));
    let running = world.hosts().iter().filter(|host| host.is_running()).count();
    let down = world.hosts().iter().find(|host| !host.is_up());
    if running < needed.into() {
        return phrase!("status.noMajority", running = running, size = size, needed = needed);
    }
    let Some(leader) = world.leader() else {
        let fresh = world.top_term() == 0;
        return split_vote(world)
            .unwrap_or_else(|| phrase!(if fresh { "status.first" } else { "status.noLeader" }));
    };
    let (server, term, network) = (leader.id, leader.term(), world.network());
    let reaches = |host: &&Host| {
        host.is_running() && !network.is_cut(server, host.id) && !network.is_cut(host.id, server)
    };
    let stale = world.hosts().iter().find(|host| host.is_leader() && host.term() < term);
    match (stale, down) {
        _ if world.hosts().iter().filter(reaches).count() < needed.into() => {
            phrase!("status.cutOff", server = server)
        }
        (Some(stale), _) => phrase!(
            "status.twoLeaders",
            server = server,
            term = term,
            stale = stale.id,
            old = stale.term()
        ),
        (_, Some(down)) => phrase!("status.someDown", server = server, term = term, down = down.id),
        _ if size == 1 => phrase!("status.alone", server = server, term = term),
        _ => phrase!("status.leader", server = server, term = term),
    }
}
