//! What to try next while the network is split.

use raftlab_run::{Frame, Server};
use raftlab_words::{Phrase, phrase};

/// Leads through the classic demonstration: a command on each side, and then the heal. The phrase
/// still needs the `status` that it follows. A whole cluster gets no hint.
pub(crate) fn partition_hint(frame: &Frame) -> Option<Phrase> {
    if frame.parts().len() == 1 {
        return None;
    }
    let is_stranded = |leader: &&Server| {
        leader.is_running() && !leader.configuration.is_quorum(frame.linked_with(leader.id.into()))
    };
    let Some(stranded) = frame.leaders().find(is_stranded) else {
        return Some(phrase!("status-walled"));
    };
    let has_own_entry = |leader: &Server| {
        leader.entry(leader.last_index()).is_some_and(|entry| entry.epoch == leader.epoch())
    };
    let successor = frame.leader().filter(|leader| !is_stranded(leader));
    if stranded.last_index() == stranded.commit_index {
        return Some(phrase!("status-submitHere", server = stranded.id));
    }
    match successor {
        Some(leader) if has_own_entry(leader) => Some(phrase!("status-walled")),
        Some(leader) => Some(phrase!("status-submitThere", server = leader.id)),
        None => None,
    }
}
