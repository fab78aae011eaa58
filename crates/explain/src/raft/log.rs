//! Captions for the log: appending, repairing, committing, compacting, and changes of members.

use super::quorums::configuration_during;
use super::summary;
use crate::wording::{brief, entries};
use crate::{Caption, Kind};
use raft_core::{AppendRefusal, Configuration, Event, Index, ServerId};
use raftlab_run::{Effect, Frame, Request, Server};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};
use std::ops::RangeInclusive;

pub(super) fn caption(frame: &Frame, server: &Server, event: Event) -> Option<Caption> {
    let id = server.id;
    Some(match event {
        Event::AppendRefused { leader, reason } => {
            Caption::notable(refusal(frame, id, leader, reason)).of_kind(Kind::AppendRefused)
        }
        Event::Truncated { first, last, mine, theirs } => {
            let words = phrase!(
                "caption-truncated",
                server = id,
                index = first,
                mine = mine,
                theirs = theirs
            );
            Caption::major(words.with("entries", entries(first, last))).of_kind(Kind::Truncated)
        }
        Event::AppendAccepted { added: 0, leader, .. } => {
            Caption::routine(phrase!("caption-heard", server = id, leader = leader))
                .of_kind(Kind::LogConfirmed)
        }
        Event::AppendAccepted { leader, matched, added, .. } => {
            let stored = entries(matched + 1 - added, matched);
            let words = |key| phrase!(key, server = id, leader = leader).with("entries", stored);
            let was_behind = added > 1 || frame.server(leader).commit_index >= matched;
            let caption = if was_behind {
                Caption::notable(words("caption-caughtUp"))
            } else {
                Caption::minor(words("caption-stored"))
            };
            caption.of_kind(Kind::EntriesStored)
        }
        Event::CommitLearned { index, leader } => {
            Caption::minor(phrase!("caption-learned", server = id, leader = leader, index = index))
        }
        Event::Proposed { index, .. } => match server.entry(index)?.request() {
            Some(Request::Expire { lease, .. }) => Caption::major(phrase!(
                "caption-expiry",
                server = id,
                index = index,
                lease = brief(lease)
            )),
            Some(request) => {
                let is_sent =
                    |effect: &Effect| matches!(effect, Effect::Sent(_) | Effect::Lost(..));
                let is_held_back =
                    !server.raft()?.awaited.is_empty() && !frame.effects.iter().any(is_sent);
                let key = if is_held_back { "caption-proposedHeld" } else { "caption-proposed" };
                let words = phrase!(key, server = id, index = index, command = brief(request));
                Caption::major(words).of_kind(Kind::CommandAppended)
            }
            // The command is unknown, so the caption names only the entry.
            None => {
                Caption::major(summary(frame, id, event)?.sentence()).of_kind(Kind::CommandAppended)
            }
        },
        Event::MatchRaised { follower, match_index } => {
            let words =
                phrase!("caption-matched", server = id, follower = follower, index = match_index);
            Caption::routine(words).of_kind(Kind::MatchRaised)
        }
        Event::NextIndexLowered { follower, next_index } => Caption::minor(phrase!(
            "caption-stepBack",
            server = id,
            follower = follower,
            index = next_index
        )),
        Event::Committed { first, last, replicas } => {
            let configuration = configuration_during(frame, server, event);
            Caption::major(commit(frame, server, configuration, first..=last, replicas))
                .of_kind(Kind::Committed)
        }
        Event::CommitWithheld { index, entry_term, replicas } => {
            let size = server.configuration.voters().count();
            Caption::notable(phrase!(
                "caption-withheld",
                server = id,
                index = index,
                term = entry_term,
                replicas = replicas,
                size = size
            ))
        }
        _ => return of_extension(id, event),
    })
}

/// The no-op, snapshots and changes of members.
fn of_extension(id: ServerId, event: Event) -> Option<Caption> {
    Some(match event {
        Event::NoOpAppended { index, .. } => {
            Caption::notable(phrase!("caption-noOp", server = id, index = index))
        }
        Event::Compacted { last, .. } => Caption::notable(
            phrase!("caption-compacted", server = id).with("entries", entries(1, last)),
        ),
        Event::SnapshotSent { follower, .. } => {
            let words = phrase!("caption-snapshot-sent", server = id, follower = follower);
            Caption::notable(words).of_kind(Kind::SnapshotSent)
        }
        Event::SnapshotInstalled { leader, last, kept: true } => Caption::major(phrase!(
            "caption-snapshot-kept",
            server = id,
            leader = leader,
            index = last
        )),
        Event::SnapshotInstalled { leader, last, kept: false } => {
            let words =
                phrase!("caption-snapshot-installed", server = id, leader = leader, index = last);
            Caption::major(words).of_kind(Kind::LogReplaced)
        }
        Event::SnapshotUnneeded { last, .. } => {
            Caption::minor(phrase!("caption-snapshot-unneeded", server = id, index = last))
        }
        Event::ChangeStarted { members, newcomers } => {
            let key = if newcomers.is_empty() {
                "caption-change-starts"
            } else {
                "caption-change-catchUp"
            };
            Caption::major(phrase!(key, server = id, members = members, newcomers = newcomers))
        }
        Event::ChangeCancelled => Caption::major(phrase!("caption-change-cancelled", server = id)),
        Event::ConfigurationAppended { index, configuration } => {
            let key = if configuration.is_joint() {
                "caption-change-joint"
            } else {
                "caption-change-new"
            };
            Caption::major(phrase!(
                key,
                server = id,
                index = index,
                members = configuration.members
            ))
        }
        _ => return None,
    })
}

fn commit(
    frame: &Frame,
    leader: &Server,
    configuration: Configuration,
    committed: RangeInclusive<Index>,
    replicas: u8,
) -> Phrase {
    let (first, last) = committed.into_inner();
    let command = leader.entry(last).and_then(|entry| Some(brief(entry.request()?)));
    let answer = frame.effects.iter().find_map(|effect| match effect {
        Effect::Applied { index, answer, .. } if *index == last => Some(brief(answer)),
        _ => None,
    });
    let applied = command.zip(answer);
    let size = configuration.voters().count();
    let key = if configuration.is_joint() {
        "caption-committedJoint"
    } else if first < last {
        "caption-committedMany"
    } else if applied.is_none() {
        "caption-committedPlain"
    } else if size == 1 && configuration.members.contains(leader.id) {
        "caption-committedAlone"
    } else {
        "caption-committed"
    };
    let (command, answer) = applied.unwrap_or_default();
    let words = phrase!(
        key,
        server = leader.id,
        index = last,
        replicas = replicas,
        size = size,
        command = command,
        answer = answer
    );
    words.with("entries", entries(first, last))
}

fn refusal(frame: &Frame, server: ServerId, leader: ServerId, reason: AppendRefusal) -> Phrase {
    let may_skip_back =
        frame.settings.is_on(Rule::FastBacktrack) || frame.settings.is_on(Rule::Pipeline);
    let next_key = if may_skip_back { "caption-refused-back" } else { "caption-refused-oneBack" };
    let next = phrase!(next_key, leader = leader);
    match reason {
        AppendRefusal::StaleTerm { mine, theirs } => {
            phrase!(
                "caption-refused-stale",
                server = server,
                leader = leader,
                mine = mine,
                theirs = theirs
            )
        }
        AppendRefusal::Missing { prev, .. } => {
            phrase!("caption-refused-missing", server = server, index = prev).with("next", next)
        }
        AppendRefusal::Conflict { prev, mine, theirs } => {
            let words = phrase!(
                "caption-refused-conflict",
                server = server,
                index = prev,
                mine = mine,
                theirs = theirs
            );
            words.with("next", next)
        }
    }
}
