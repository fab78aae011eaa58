//! Chooses the client, and the server, for a command from the command box.

use super::Player;
use crate::frames::Frames;
use raft_core::ServerId;
use raftlab_run::{ClientId, Frame};
use raftlab_script::{Action, Error, MAX_CLIENTS, Statement, Who, parse_command, parse_submission};
use raftlab_sim::Client;

impl Player {
    /// Sends a command to the leader, as typed into the command box. The client retries until it has
    /// an answer. If the leader is cut off from a majority, the client stays with it instead, since
    /// a retry would commit the same command on the other side.
    ///
    /// # Errors
    /// If the command cannot be read, or the protocol has no clients.
    pub fn submit(&mut self, text: &str) -> Result<(), Error> {
        self.submit_to(text, None)
    }

    /// Sends a command through a client that stays with this server.
    ///
    /// # Errors
    /// If the command cannot be read, or the protocol has no clients.
    pub fn submit_here(&mut self, text: &str, server: ServerId) -> Result<(), Error> {
        self.submit_to(text, Some(server))
    }

    fn submit_to(&mut self, text: &str, here: Option<ServerId>) -> Result<(), Error> {
        let mut action = parse_submission(text)?;
        if let Action::Submit { client, via, stays, .. } = &mut action {
            let frames = Frames::of(&self.run);
            // Whoever types a client's or a server's name has made the choice.
            let is_bare = parse_command(text).is_ok();
            let stranded = stranded_leader(&frames).filter(|_| is_bare);
            let home = here.or(stranded);
            if is_bare {
                *client = free_client(&frames.left, home).0;
            }
            match home {
                Some(server) => (*via, *stays) = (Some(Who::Server(server.0)), true),
                None => *via = via.or(leader_to_call(&frames, ClientId(*client))),
            }
            self.own_client = ClientId(*client);
        }
        self.act_lines(&[Statement::Action(action).into()])
    }

    /// The command box's client on the side being inspected, unless a lesson is using the clients.
    pub fn own_client(&self) -> Option<&Client> {
        let world = self.run.sim()?.side(self.side())?;
        world.clients().get(self.own_client).filter(|_| self.active_lesson().is_none())
    }
}

/// The newest leader of a single cluster, if cuts keep it from a majority.
fn stranded_leader(frames: &Frames) -> Option<ServerId> {
    let leader = frames.left.leader().filter(|_| frames.right.is_none())?;
    let linked = frames.left.linked_with(leader.id.into());
    (!leader.configuration.is_quorum(linked)).then_some(leader.id)
}

/// The first client, old or new, with which a command gets through and is not held up. `home` is the
/// server that the command is to stay with.
fn free_client(frame: &Frame, home: Option<ServerId>) -> ClientId {
    let server = home.or(frame.leader().map(|leader| leader.id));
    let is_free = |&id: &ClientId| {
        let Some(client) = frame.client(id) else { return true };
        let linked = frame.linked_with(id.into());
        let gets_through = match server {
            Some(server) => linked.contains(server),
            None => frame.configuration().is_quorum(linked),
        };
        // Commands for the cluster as a whole queue at one client, and so keep their order.
        let is_soon_free = client.call.as_ref().is_none_or(|call| {
            let is_on_course =
                frame.links.cuts.is_empty() || server.is_none_or(|it| it == call.target);
            home.is_none() && !call.stays && is_on_course
        });
        gets_through && is_soon_free
    };
    (1..=MAX_CLIENTS).map(ClientId).find(is_free).unwrap_or(ClientId(1))
}

/// The command box spares its client the search for the leader, if the client can call at once.
fn leader_to_call(frames: &Frames, client: ClientId) -> Option<Who> {
    if frames.left.client(client).is_some_and(|client| client.call.is_some()) {
        return None;
    }
    let leader = frames.left.leader()?;
    match &frames.right {
        // The word `leader` means each side's own.
        Some(right) => right.leader().map(|_| Who::Leader),
        None => Some(Who::Server(leader.id.0)),
    }
}
