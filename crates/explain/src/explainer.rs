//! What each protocol must be able to say.

use crate::paxos::Paxos;
use crate::quiz::Outcome;
use crate::raft::Raft;
use crate::why::Inquiry;
use crate::{Caption, Fired, Reason};
use raft_core::{Index, ServerId};
use raftlab_run::{Call, Envelope, Frame, Server};
use raftlab_script::Protocol;
use raftlab_words::Phrase;

/// The sentences that differ between protocols, where no event of a core says which to use.
pub(crate) trait Explainer {
    /// How things stand, for when nothing has happened for a while.
    fn status(&self, frame: &Frame) -> Caption;

    /// The caption for a crash.
    fn crashed(&self, frame: &Frame, server: ServerId) -> Phrase;

    /// The caption for a server that has just lost its disk.
    fn wiped(&self, server: ServerId) -> Phrase;

    /// The caption for a restart.
    fn restarted(&self, frame: &Frame, server: ServerId) -> Phrase;

    /// Notes the rules that a restart applies.
    fn fire_restart(&self, server: ServerId, fired: &mut Fired);

    /// The caption for a partition that has cut at least one link.
    fn partitioned(&self, frame: &Frame) -> Phrase;

    /// The caption for a delivered message that matters though its receiver decides nothing.
    fn delivered(&self, _frame: &Frame, _envelope: &Envelope) -> Option<Caption> {
        None
    }

    /// Sets a caption about a server in the past. The server is as it was then.
    fn retold(&self, server: &Server, caption: Phrase) -> Phrase;

    /// Answers "why?" about the whole cluster.
    fn why_cluster(&self, inquiry: &Inquiry) -> Vec<Reason>;

    /// Answers "why?" about a server.
    fn why_server(&self, inquiry: &Inquiry, server: &Server) -> Vec<Reason>;

    /// Answers "why?" about an index in a server's log.
    fn why_entry(&self, inquiry: &Inquiry, server: &Server, index: Index) -> Option<Reason>;

    /// Adds to `reason` what keeps a running server from answering a client. Returns false if the
    /// server is not working on that call. `logged` is the index at which it has logged the command.
    fn why_unanswered(
        &self,
        frame: &Frame,
        call: &Call,
        logged: Option<Index>,
        reason: &mut Reason,
    ) -> bool;

    /// For a lesson's question: why a running server leads at the end of a step, or does not.
    fn candidacy(&self, outcome: &Outcome, server: &Server) -> Option<Phrase>;
}

/// The explainer of the protocol that a frame's servers run.
pub(crate) fn explainer(frame: &Frame) -> &'static dyn Explainer {
    match frame.protocol() {
        Protocol::Raft => &Raft,
        Protocol::Paxos | Protocol::MultiPaxos => &Paxos,
    }
}
