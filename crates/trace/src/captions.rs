//! One sentence for each event.

use crate::{Body, Call, EventKind, Outcome, Phase, Report, Role, State, Test};
use raftlab_words::{Phrase, phrase};

const LONGEST_COMMAND: usize = 40;

/// A command that is short enough for a sentence.
pub fn brief(command: &str) -> String {
    match command.char_indices().nth(LONGEST_COMMAND) {
        Some((end, _)) => format!("{}…", &command[..end]),
        None => command.to_owned(),
    }
}

impl Test {
    /// Says what happens at a position.
    ///
    /// # Panics
    /// If there is no event there.
    pub fn caption(&self, position: usize) -> Phrase {
        match &self.events[position].kind {
            EventKind::Call(phase, call) => {
                let call = &self.calls[*call];
                match phase {
                    Phase::Send => self.request_caption(call),
                    Phase::Recv => self.about(call, "trace-stepRecv"),
                    Phase::Reply => self.reply_caption(call),
                    Phase::Return => self.return_caption(call),
                }
            }
            EventKind::Server(id, report) => {
                let server = self.name_of(*id);
                match report {
                    Report::Start => phrase!("trace-stepStart", server = server),
                    Report::Crash => phrase!("trace-stepCrash", server = server),
                    Report::State(state) => self.state_caption(server, state),
                    Report::Vote { candidate, term, .. } => {
                        phrase!(
                            "trace-stepGrant",
                            to = server,
                            from = self.name_of(*candidate),
                            term = term
                        )
                    }
                    Report::Apply { index, .. } => {
                        phrase!("trace-stepApply", server = server, index = index)
                    }
                }
            }
        }
    }

    /// A message about a call. Each takes the variables that it needs.
    fn about(&self, call: &Call, id: &'static str) -> Phrase {
        let (first, end) = match &call.request.body {
            Body::Append(append) => (append.prev.index + 1, Some(append.end())),
            Body::Vote(last) | Body::PreVote(last) | Body::Snapshot(last) => (0, *last),
            Body::Heartbeat(_) => (0, None),
        };
        phrase!(
            id,
            from = self.name_of(call.from),
            to = self.name_of(call.to),
            rpc = call.request.body.rpc().name(),
            term = call.request.term,
            answered = call.reply.and_then(|reply| reply.term).unwrap_or(call.request.term),
            first = first,
            last = end.map_or(0, |end| end.index),
            lastTerm = end.map_or(0, |end| end.term),
        )
    }

    fn request_caption(&self, call: &Call) -> Phrase {
        let id = match &call.request.body {
            Body::Vote(Some(last)) if last.term > 0 => "trace-stepAskWithLog",
            Body::Vote(_) => "trace-stepAsk",
            Body::PreVote(_) => "trace-stepPreVote",
            Body::Append(append) if append.count == 1 => "trace-stepSendEntry",
            Body::Append(append) if append.count > 1 => "trace-stepSendEntries",
            Body::Append(_) | Body::Heartbeat(_) => "trace-stepHeartbeat",
            Body::Snapshot(_) => "trace-stepSnapshot",
        };
        self.about(call, id)
    }

    fn reply_caption(&self, call: &Call) -> Phrase {
        let id = match (&call.request.body, call.outcome()) {
            (Body::Vote(_), Outcome::Yes) => "trace-stepGrant",
            (_, Outcome::Yes) => "trace-stepAccept",
            (_, Outcome::No) => "trace-stepRefuse",
            _ => "trace-stepAnswer",
        };
        self.about(call, id)
    }

    fn return_caption(&self, call: &Call) -> Phrase {
        let id = match (&call.request.body, call.outcome()) {
            (Body::Vote(_), Outcome::Yes) => "trace-stepVoteArrives",
            (Body::Append(append), Outcome::Yes) if append.end().term > 0 => "trace-stepAckArrives",
            _ => "trace-stepReturn",
        };
        self.about(call, id)
    }

    fn state_caption(&self, server: &str, state: &State) -> Phrase {
        let mut caption = match (state.term, state.leader, state.role) {
            (Some(term), Some(leader), _) => {
                phrase!(
                    "trace-stepFollows",
                    server = server,
                    leader = self.name_of(leader),
                    term = term
                )
            }
            (Some(term), _, Some(role)) => {
                phrase!("trace-stepRoleInTerm", server = server, term = term)
                    .with("role", name_of(role))
            }
            (Some(term), ..) => phrase!("trace-stepTerm", server = server, term = term),
            (None, _, Some(role)) => {
                phrase!("trace-stepRole", server = server).with("role", name_of(role))
            }
            (None, ..) => phrase!("trace-stepState", server = server),
        };
        if let Some(last) = state.last_index {
            caption = phrase!("trace-stepLogEnds", last = last).with("before", caption);
        }
        match state.vote {
            Some(None) => phrase!("trace-stepNoVote").with("before", caption),
            _ => caption,
        }
    }
}

fn name_of(role: Role) -> Phrase {
    phrase!(match role {
        Role::Follower => "role-follower",
        Role::PreCandidate => "role-pre-candidate",
        Role::Candidate => "role-candidate",
        Role::Leader => "role-leader",
    })
}
