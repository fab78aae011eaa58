//! The state that a server must be in for an action, and the refusal if it is not.

use super::{Names, World};
use crate::Host;
use crate::refusal::Refusal;
use raft_core::{Declined, ServerId};
use raftlab_script::Who;
use raftlab_words::phrase;

/// Something that must be true of a server.
#[derive(Clone, Copy)]
pub(super) enum Need {
    Up,
    Paused,
    NotPaused,
    Leader,
    /// A leader has a heartbeat timer in its place.
    ElectionTimer,
    SomethingToRetry,
    ServesClients,
    NotHandingOver,
}

impl Need {
    /// The key of the error message, if the host does not meet the need.
    fn unmet_by(self, host: &Host) -> Option<&'static str> {
        let (is_met, key) = match self {
            Self::Up => (host.is_up(), "error-down"),
            Self::Paused => (host.is_paused(), "error-notPaused"),
            Self::NotPaused => (!host.is_paused(), "error-paused"),
            Self::Leader => (host.is_leader(), "error-notLeader"),
            Self::ElectionTimer => (!host.is_leader(), "error-leaderTimer"),
            Self::SomethingToRetry => (!host.driver().has_nothing_to_retry(), "error-noProposal"),
            Self::ServesClients => (host.driver().serves_clients(), "error-notLeader"),
            Self::NotHandingOver => (!host.driver().is_handing_over(), "error-transferring"),
        };
        (!is_met).then_some(key)
    }
}

/// The server with this name, or else the refusal for the first need that it does not meet.
pub(super) fn fit_server(world: &World, who: Who, needs: &[Need]) -> Result<ServerId, Refusal> {
    let id = Names(world).server(who)?;
    match needs.iter().find_map(|need| need.unmet_by(&world.hosts()[id])) {
        Some(key) => Err(Refusal::about(who, phrase!(key, server = id))),
        None => Ok(id),
    }
}

/// The refusal for a request that this server's core has declined.
pub(super) fn declined_by(id: ServerId, declined: Declined) -> Refusal {
    let about = |id: ServerId, key| Refusal::about(Who::Server(id.0), phrase!(key, server = id));
    match declined {
        Declined::NotLeader => about(id, "error-notLeader"),
        Declined::Transferring(_) => about(id, "error-transferring"),
        Declined::AlreadyLeader => about(id, "error-alreadyLeader"),
        Declined::NotAMember(target) => about(target, "error-notMember"),
        Declined::ChangeUnderWay => phrase!("error-changeUnderWay").into(),
        Declined::NoChangeToCancel => phrase!("error-noChange").into(),
        Declined::NoMembers => {
            phrase!("error-missing").with("what", phrase!("expected-server")).into()
        }
    }
}
