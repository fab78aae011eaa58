//! The trace that etcd-io/raft writes when it is built with the tag `with_tla`.
//!
//! Every line has its node's state, and some have a message. Messages have no ids, so one that
//! arrives is known by its content, and a reply belongs to the request that its node last took from
//! that peer. Entries are only counted.

use super::json::Json;
use super::record::{Answer, Context, Doubts, Key, Name, Said, Sent, What};
use super::{fields, rpc};
use crate::{Append, Body, Index, LogEnd, Report, Request, Skip, State};
use std::collections::HashMap;

/// The event in a line, which a logger may have wrapped.
pub fn event_of<'a>(object: &'a Json<'a>) -> Option<&'a Json<'a>> {
    let event = object.get("event").unwrap_or(object);
    ["name", "nid", "state"].iter().all(|key| event.get(key).is_some()).then_some(event)
}

#[derive(Default)]
pub struct Tla {
    /// What each node's previous line said. A state that is unchanged is not kept again.
    states: HashMap<Name, State<Name>>,
}

impl Tla {
    pub fn parse(
        &mut self,
        context: &mut Context,
        object: &Json,
        said: &mut Said,
    ) -> Option<Result<(), Skip>> {
        let event = event_of(object)?;
        said.time = rpc::time_of(&context.dictionary.view(object));
        Some(self.event(context, event, said).ok_or(Skip::Damaged))
    }

    fn event(&mut self, context: &mut Context, event: &Json, said: &mut Said) -> Option<()> {
        let node = context.texts.server(event.get("nid")?)?;
        let name = event.get("name")?.text()?;
        let state = state(context, event)?;
        if name == "InitState" {
            said.whats.extend((state.term == Some(0)).then_some(What::Origin(node, 0)));
            said.whats.push(What::Server(node, Report::Start));
        }
        // A node's messages to itself stand for writes to its disk.
        let message = event.get("msg").filter(|it| it.get("from") != it.get("to"));
        if message.is_none() || self.states.get(&node) != Some(&state) {
            said.whats.push(What::Server(node, Report::State(Box::new(state.clone()))));
            self.states.insert(node, state);
        }
        if let Some(message) = message {
            said.whats.push(call(context, message, name.starts_with("Receive"))?);
        }
        Some(())
    }
}

fn state(context: &mut Context, event: &Json) -> Option<State<Name>> {
    let hard = event.get("state")?;
    let vote = hard.get("vote")?;
    let groups = event.get("conf").map_or(&[][..], Json::items).iter();
    Some(State {
        members: groups.map(|it| context.texts.servers(it)).filter(|it| !it.is_empty()).collect(),
        term: fields::term(hard.get("term")?),
        role: rpc::role(event.get("role")?.text()?),
        vote: Some(context.texts.server(vote).filter(|_| vote.integer() != Some(0))),
        commit: fields::index(hard.get("commit")?),
        last_index: fields::index(event.get("log")?),
        ..State::default()
    })
}

fn call(context: &mut Context, message: &Json, arrives: bool) -> Option<What> {
    let from = context.texts.server(message.get("from")?)?;
    let to = context.texts.server(message.get("to")?)?;
    let term = fields::term(message.get("term")?)?;
    let index = fields::index(message.get("index")?)?;
    let kind = message.get("type")?.text()?;
    let content = Key::Text(None, context.texts.name(&message.to_string()));
    let is_reply = kind.ends_with("Resp");
    Some(match (is_reply, arrives) {
        (false, true) => What::Recv(content, Key::Text(Some(to), from)),
        (true, true) => What::Return(content),
        (true, false) => {
            let accepted = message.get("reject")? == &Json::Flag(false);
            let answer = Answer {
                term: Some(term),
                granted: (kind == "MsgVoteResp").then_some(accepted),
                success: (kind != "MsgVoteResp").then_some(accepted),
                matched: (kind == "MsgAppResp" && accepted).then_some(index),
                ..Answer::default()
            };
            What::Reply(Key::Text(Some(from), to), content, Box::new(answer))
        }
        (false, false) => {
            let end = LogEnd { term: fields::term(message.get("logTerm")?)?, index };
            let count: Index = fields::index(message.get("entries")?)?;
            let commit = fields::index(message.get("commit")?);
            let body = match kind {
                "MsgVote" => Body::Vote(Some(end)),
                "MsgHeartbeat" => Body::Heartbeat(commit),
                // A snapshot is written as that many entries from the start.
                "MsgSnap" => Body::Snapshot(Some(LogEnd { term: 0, index: count })),
                "MsgApp" => {
                    let count = count.try_into().ok()?;
                    Body::Append(Append { prev: end, count, entries: Box::default(), commit })
                }
                _ => return None,
            };
            let request = Request { term, body };
            What::Send(content, Box::new(Sent { from, to, request, doubts: Doubts::default() }))
        }
    })
}
