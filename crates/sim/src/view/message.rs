//! A message in the view.

use super::milliseconds;
use super::server::Entry;
use paxos_core::Slot;
use raft_core::{AppendOutcome, Hint};
use raftlab_run::{
    Envelope, Epoch, LogEntry, Message, Outcome, PaxosMessage, RaftMessage, Request,
};
use serde::Serialize;

/// A message. Each type has only a few of the optional fields, which have the papers' names.
#[derive(Default, Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub(super) struct MessageView {
    id: u64,
    from: String,
    to: String,
    #[serde(rename = "type")]
    name: &'static str,
    /// In Paxos, the round of the proposal number. To or from a client, 0.
    term: u64,
    sent_at: f64,
    due_at: f64,
    /// In Paxos, the proposal number.
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<String>,
    /// In a Paxos refusal, the higher number that was promised.
    #[serde(skip_serializing_if = "Option::is_none")]
    promised: Option<String>,
    /// In Paxos, the slot.
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    first_unchosen: Option<u64>,
    /// In Paxos, the sender's first unchosen slot, if that is before the leader's.
    #[serde(skip_serializing_if = "Option::is_none")]
    lacks: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_log_index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_log_term: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    vote_granted: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prev_log_index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prev_log_term: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<Vec<Entry>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    leader_commit: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    success: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    match_index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    log_length: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict_term: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict_index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_included_index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_included_term: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    command: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sequence_num: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answer: Option<String>,
    /// In a redirect, the leader, or `null` if the server knows none.
    #[serde(skip_serializing_if = "Option::is_none")]
    leader_hint: Option<Option<String>>,
    /// In a reply to a watcher, how many changes it reports.
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<u64>,
}

impl MessageView {
    pub fn of(envelope: &Envelope) -> Self {
        let mut view = Self {
            id: envelope.id,
            from: envelope.from.to_string(),
            to: envelope.to.to_string(),
            name: envelope.message.name(),
            term: envelope.message.epoch().map_or(0, Epoch::round),
            sent_at: milliseconds(envelope.sent),
            due_at: milliseconds(envelope.due.time),
            ..Self::default()
        };
        match &envelope.message {
            Message::Raft(message) => view.add_raft(message),
            Message::Paxos(message) => {
                view.add_paxos(message);
                let entry =
                    |(slot, proposal)| Entry::of(slot, &LogEntry::of_paxos(proposal, false));
                let entries: Vec<_> = envelope.message.proposals().map(entry).collect();
                view.entries = (!entries.is_empty()).then_some(entries);
            }
            Message::Request(request) => view.add_request(request),
            Message::Reply(request, outcome) => {
                view.add_request(request);
                view.add_outcome(outcome);
            }
            Message::Traced(_) => {}
        }
        view
    }

    fn add_raft(&mut self, message: &RaftMessage) {
        match message {
            RaftMessage::RequestVote(request) | RaftMessage::PreVote(request) => {
                self.last_log_index = Some(request.last_log.index);
                self.last_log_term = Some(request.last_log.term);
            }
            RaftMessage::VoteReply(reply) | RaftMessage::PreVoteReply(reply) => {
                self.vote_granted = Some(reply.vote_granted);
            }
            RaftMessage::AppendEntries(request) => {
                let numbered = (request.prev_log_index + 1..).zip(&request.entries);
                let entry = |(index, entry)| Entry::of(index, &LogEntry::of_raft(entry, false));
                self.prev_log_index = Some(request.prev_log_index);
                self.prev_log_term = Some(request.prev_log_term);
                self.entries = Some(numbered.map(entry).collect());
                self.leader_commit = Some(request.leader_commit);
            }
            RaftMessage::AppendReply(reply) => {
                self.prev_log_index = Some(reply.prev_log_index);
                self.add_append_outcome(reply.outcome);
            }
            RaftMessage::InstallSnapshot(request) => {
                self.last_included_index = Some(request.snapshot.last.index);
                self.last_included_term = Some(request.snapshot.last.term);
            }
            RaftMessage::SnapshotReply(reply) => self.add_append_outcome(reply.outcome),
            RaftMessage::TimeoutNow(_) => {}
        }
    }

    fn add_append_outcome(&mut self, outcome: AppendOutcome) {
        self.success = Some(matches!(outcome, AppendOutcome::Matched(_)));
        match outcome {
            AppendOutcome::Matched(index) => self.match_index = Some(index),
            AppendOutcome::Mismatch(Some(Hint::Length(last))) => self.log_length = Some(last),
            AppendOutcome::Mismatch(Some(Hint::Conflict { term, first })) => {
                self.conflict_term = Some(term);
                self.conflict_index = Some(first);
            }
            AppendOutcome::Mismatch(None) | AppendOutcome::StaleTerm => {}
        }
    }

    fn add_paxos(&mut self, message: &PaxosMessage) {
        if let PaxosMessage::Refusal { ballot, promised } = message {
            self.number = Some(ballot.to_string());
            self.promised = Some(promised.to_string());
        } else {
            self.number = Some(message.ballot().to_string());
        }
        let slots = SlotNumbers::of(message);
        self.index = slots.index;
        self.first_unchosen = slots.first_unchosen;
        self.lacks = slots.lacks;
    }

    fn add_request(&mut self, request: &Request) {
        self.command = Some(request.to_string());
        self.sequence_num = request.ticket().map(|ticket| ticket.number);
    }

    fn add_outcome(&mut self, outcome: &Outcome) {
        match outcome {
            Outcome::Answer(answer) => self.answer = Some(answer.to_string()),
            Outcome::Redirect(leader) => self.leader_hint = Some(leader.map(|id| id.to_string())),
            Outcome::Changes { values, .. } => self.changes = Some(values.len() as u64),
        }
    }
}

/// The slot numbers in a Paxos message, by their names in the view and the trace.
pub(crate) struct SlotNumbers {
    pub index: Option<Slot>,
    pub first_unchosen: Option<Slot>,
    pub lacks: Option<Slot>,
}

impl SlotNumbers {
    pub fn of(message: &PaxosMessage) -> Self {
        let (index, first_unchosen, lacks) = match *message {
            PaxosMessage::Prepare { slot, .. }
            | PaxosMessage::Promise { slot, .. }
            | PaxosMessage::Commit { slot, .. } => (Some(slot), None, None),
            PaxosMessage::Accept { slot, first_unchosen, .. } => (Some(slot), first_unchosen, None),
            PaxosMessage::Accepted { slot, lacks, .. } => (Some(slot), None, lacks),
            PaxosMessage::Refusal { .. } => (None, None, None),
            PaxosMessage::Heartbeat { first_unchosen, .. } => (None, Some(first_unchosen), None),
            PaxosMessage::Success { slot, first_unchosen, .. } => {
                (Some(slot), Some(first_unchosen), None)
            }
            PaxosMessage::Report { lacks, .. } => (None, None, lacks),
        };
        Self { index, first_unchosen, lacks }
    }
}
