//! What captions and answers both ask of a world.

use raft_core::{Configuration, ServerId, ServerSet, majority};
use raftlab_scene::legacy::*;
use raftlab_script::{Rule, Standing};
use raftlab_sim::{Host, World};
use raftlab_words::{Phrase, phrase};

pub(crate) fn those(world: &World, test: impl Fn(&Host) -> bool) -> ServerSet {
    world.hosts().iter().filter(|host| test(host)).map(|host| host.id).collect()
}

/// The running servers that it can both reach and hear, itself included.
pub(crate) fn in_touch(world: &World, id: ServerId) -> ServerSet {
    let is_cut = |other| world.network().is_cut(id, other) || world.network().is_cut(other, id);
    those(world, |host| host.is_running() && !is_cut(host.id))
}

/// In Raft: it starts an election if its timer runs out.
pub(crate) fn may_stand(host: &Host) -> bool {
    host.is_running() && !host.is_leader() && host.server().is_some_and(|it| it.may_stand())
}

/// Another protocol's safety rules cannot be switched off, so they may be among these.
pub(crate) fn all_on(world: &World, rules: &[Rule]) -> bool {
    rules.iter().all(|it| world.settings().is_on(*it))
}

/// For a sentence that gives the tally of these servers. Under joint consensus that is of one group
/// only, which must then be named.
pub(crate) fn in_group(configuration: Configuration, servers: ServerSet, text: Phrase) -> Phrase {
    let Configuration { old, members } = configuration;
    if !configuration.is_joint() || configuration.is_quorum(servers) {
        return text;
    }
    let is_old = configuration.tally(servers) == ((servers & old).count(), majority(old.count()));
    let (key, group) = if is_old { ("joint.old", old) } else { ("joint.new", members) };
    phrase!(key, members = group).with("text", text)
}

/// How far a candidate or a pre-candidate has come.
pub(crate) fn canvass(host: &Host) -> Option<Phrase> {
    let (configuration, votes) = (host.configuration(), host.votes()?);
    let (has, needed) = configuration.tally(votes);
    let asks = host.standing() == Standing::PreCandidate;
    let key = if asks { "because.askingAround" } else { "because.canvassing" };
    let text =
        phrase!(key, server = host.id, term = host.packed_term(), has = has, needed = needed);
    Some(in_group(configuration, votes, text))
}
