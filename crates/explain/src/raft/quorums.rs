//! Counting servers, where the members may be changing.

use super::current_term;
use raft_core::{Configuration, Event, ServerSet, majority};
use raftlab_run::{Effect, Frame, Role, Server};
use raftlab_words::{Phrase, phrase};

/// The configuration under which a server took a decision of the latest event. This may not be the
/// one that it has now, because a commit can append the next configuration in the same event.
pub(super) fn configuration_during(
    frame: &Frame,
    server: &Server,
    decision: Event,
) -> Configuration {
    let own_decisions = frame.effects.iter().filter_map(|effect| match *effect {
        Effect::Raft(id, event) if id == server.id => Some(event),
        _ => None,
    });
    let replaced = own_decisions.skip_while(|event| *event != decision).find_map(|event| {
        let Event::ConfigurationAppended { index, .. } = event else { return None };
        let (_, configuration) = server.raft()?.disk.configuration_at(index - 1);
        Some(configuration)
    });
    replaced.unwrap_or(server.configuration)
}

/// Completes a sentence that counts these servers. Under joint consensus the count is of the old or
/// of the new members only, so the sentence must say which.
pub(super) fn naming_group(
    configuration: Configuration,
    counted: ServerSet,
    sentence: Phrase,
) -> Phrase {
    if !configuration.is_joint() || configuration.is_quorum(counted) {
        return sentence;
    }
    let Configuration { old, members } = configuration;
    let tally_of_old = ((counted & old).count(), majority(old.count()));
    let group = if configuration.tally(counted) == tally_of_old {
        phrase!("joint-old", members = old)
    } else {
        phrase!("joint-new", members = members)
    };
    group.with("text", sentence)
}

/// How far a candidate or a pre-candidate has come.
pub(super) fn votes_so_far(server: &Server) -> Option<Phrase> {
    let votes = server.votes?;
    let (has, needed) = server.configuration.tally(votes);
    let key = if server.role == Role::PreCandidate {
        "because-askingAround"
    } else {
        "because-canvassing"
    };
    let sentence =
        phrase!(key, server = server.id, term = current_term(server), has = has, needed = needed);
    Some(naming_group(server.configuration, votes, sentence))
}

/// Whether a server would start an election if its timer ran out now.
pub(super) fn would_stand(server: &Server) -> bool {
    server.is_running() && !server.is_leader() && server.raft().is_some_and(|raft| raft.may_stand)
}
