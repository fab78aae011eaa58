//! A message in the view. Its fields have the paper's names.

use super::{EntryView, Id, entries, entry, id, milliseconds, paxos};
use crate::{Envelope, Epoch, Message, Outcome, PaxosMessage, RaftMessage};
use raft_core::{AppendOutcome, Hint};
use raftlab_run::LogEntry;
use serde::ser::{Serialize, SerializeStruct, Serializer};

/// Each kind of message has its own few.
pub(super) struct MessageView(Vec<(&'static str, Field)>);

#[derive(serde::Serialize)]
#[serde(untagged)]
enum Field {
    Number(u64),
    Time(f64),
    Flag(bool),
    Text(String),
    Node(Option<Id>),
    Entries(Vec<EntryView>),
}

impl Serialize for MessageView {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Message", self.0.len())?;
        self.0.iter().try_for_each(|(name, value)| fields.serialize_field(name, value))?;
        fields.end()
    }
}

use Field::{Entries, Flag, Node, Number, Text, Time};

pub(super) fn message(envelope: &Envelope) -> MessageView {
    let mut fields = Vec::new();
    let mut add = |name, value| fields.push((name, value));
    add("id", Number(envelope.id));
    add("from", Node(Some(Id(envelope.from))));
    add("to", Node(Some(Id(envelope.to))));
    add("type", Text(envelope.message.name().to_owned()));
    add("term", Number(envelope.message.epoch().map_or(0, Epoch::round)));
    add("sentAt", Time(milliseconds(envelope.sent)));
    add("dueAt", Time(milliseconds(envelope.due.time)));
    match &envelope.message {
        Message::Raft(message) => of_raft(message, &mut add),
        Message::Paxos(message) => {
            of_paxos(message, &mut add);
            let proposals = envelope.message.proposals();
            let carried: Vec<_> =
                proposals.map(|(slot, it)| entry(slot, &LogEntry::of_paxos(it, false))).collect();
            if !carried.is_empty() {
                add("entries", Entries(carried));
            }
        }
        Message::Request(request) | Message::Reply(request, _) => {
            add("command", Text(request.to_string()));
            request
                .ticket()
                .into_iter()
                .for_each(|ticket| add("sequenceNum", Number(ticket.number)));
        }
    }
    match &envelope.message {
        Message::Reply(_, Outcome::Answer(answer)) => add("answer", Text(answer.to_string())),
        Message::Reply(_, Outcome::Redirect(leader)) => add("leaderHint", Node(leader.map(id))),
        Message::Reply(_, Outcome::Changes { values, .. }) => {
            add("changes", Number(values.len() as u64))
        }
        _ => {}
    }
    MessageView(fields)
}

fn of_paxos(message: &PaxosMessage, add: &mut impl FnMut(&'static str, Field)) {
    if let PaxosMessage::Refusal { ballot, promised } = message {
        add("number", Text(ballot.to_string()));
        return add("promised", Text(promised.to_string()));
    }
    add("number", Text(message.ballot().to_string()));
    paxos::slots(message).for_each(|(name, slot)| add(name, Number(slot)));
}

fn of_raft(message: &RaftMessage, add: &mut impl FnMut(&'static str, Field)) {
    match message {
        RaftMessage::RequestVote(request) | RaftMessage::PreVote(request) => {
            add("lastLogIndex", Number(request.last_log.index));
            add("lastLogTerm", Number(request.last_log.term));
        }
        RaftMessage::VoteReply(reply) | RaftMessage::PreVoteReply(reply) => {
            add("voteGranted", Flag(reply.vote_granted))
        }
        RaftMessage::AppendEntries(request) => {
            add("prevLogIndex", Number(request.prev_log_index));
            add("prevLogTerm", Number(request.prev_log_term));
            add("entries", Entries(entries(request.prev_log_index + 1, request.entries.iter())));
            add("leaderCommit", Number(request.leader_commit));
        }
        RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply) => {
            if matches!(message, RaftMessage::AppendReply(_)) {
                add("prevLogIndex", Number(reply.prev_log_index));
            }
            add("success", Flag(matches!(reply.outcome, AppendOutcome::Matched(_))));
            match reply.outcome {
                AppendOutcome::Matched(index) => add("matchIndex", Number(index)),
                AppendOutcome::Mismatch(Some(Hint::Length(last))) => add("logLength", Number(last)),
                AppendOutcome::Mismatch(Some(Hint::Conflict { term, first })) => {
                    add("conflictTerm", Number(term));
                    add("conflictIndex", Number(first));
                }
                AppendOutcome::Mismatch(None) | AppendOutcome::StaleTerm => {}
            }
        }
        RaftMessage::InstallSnapshot(request) => {
            add("lastIncludedIndex", Number(request.snapshot.last.index));
            add("lastIncludedTerm", Number(request.snapshot.last.term));
        }
        RaftMessage::TimeoutNow(_) => {}
    }
}
