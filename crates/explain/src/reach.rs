//! Which servers can talk to each other, and which rules they keep.

use raft_core::{ServerId, ServerSet};
use raftlab_run::Frame;
use raftlab_script::Rule;

/// The running servers that this one can both reach and hear, itself included.
pub(crate) fn in_touch(frame: &Frame, id: ServerId) -> ServerSet {
    let is_cut = |other| frame.links.is_cut(id, other) || frame.links.is_cut(other, id);
    frame.servers_where(|server| server.is_running() && !is_cut(server.id))
}

/// Whether none of these rules is switched off.
pub(crate) fn all_on(frame: &Frame, rules: &[Rule]) -> bool {
    rules.iter().all(|rule| frame.settings.is_on(*rule))
}

/// Whether a guarantee that rests on these rules holds. A lost disk voids them all.
pub(crate) fn can_rely_on(frame: &Frame, rules: &[Rule]) -> bool {
    all_on(frame, rules) && frame.settings.wiped.is_empty()
}
