//! Which of a client's doings are key moments.

use super::KeyMoment;
use super::memory::Situation;
use crate::Weight;
use crate::clients::is_periodic;
use raftlab_run::{Cause, ClientEvent, ClientId, Frame, Server};

pub(super) fn select(
    frame: &Frame,
    client: ClientId,
    event: &ClientEvent,
    moment: KeyMoment,
) -> Option<KeyMoment> {
    match event {
        // A command that had to wait its turn was told of when it was submitted.
        ClientEvent::Called { .. } | ClientEvent::Queued { .. } => {
            let is_submitted = matches!(*frame.cause, Cause::Action(..));
            is_submitted.then_some(KeyMoment { is_action: true, ..moment })
        }
        ClientEvent::Answered { .. } | ClientEvent::Saw { .. } => {
            (moment.caption.weight >= Weight::Notable).then_some(moment)
        }
        _ if awaits_election(frame) => None,
        _ => {
            let request = &frame.client(client)?.call.as_ref()?.request;
            let ticket = request.ticket().filter(|_| !is_periodic(request))?;
            Some(moment.told_once(Situation::Setback(ticket, std::mem::discriminant(event))))
        }
    }
}

/// Whether the leader is gone, and a majority is left that has yet to notice. A client's search
/// would then only keep the viewer from the election.
fn awaits_election(frame: &Frame) -> bool {
    let running = frame.servers_where(Server::is_running);
    let is_at_work = |server: &Server| server.serves_clients() || server.votes.is_some();
    frame.configuration().is_quorum(running)
        && (frame.servers_where(is_at_work) & running).is_empty()
}
