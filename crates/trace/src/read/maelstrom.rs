//! Maelstrom's messages: `src`, `dest` and a `body`, in which `in_reply_to` names a `msg_id`.
//!
//! A message may be logged as it leaves, as it arrives, or both. One that is first seen arriving is
//! also taken to leave then, which is no worse than any other late send.

use super::bodies::Fields;
use super::fields::{Field, View};
use super::json::Json;
use super::record::{Context, Key, Name, Said, What};
use super::{clock, rpc};
use crate::{Line, Report, Skip, State};
use std::collections::HashSet;

/// Whether an object is such a message. An `rpc` line may have `src` and `dest` too, but its body
/// has no `type`.
pub fn is_message(object: &Json) -> bool {
    let has_type = object.get("body").is_some_and(|body| body.get("type").is_some());
    has_type && object.get("src").is_some() && object.get("dest").is_some()
}

#[derive(Default)]
pub struct Maelstrom {
    /// The messages that were seen to leave and not yet to arrive, and whether each is a reply.
    under_way: HashSet<(Key, bool)>,
}

/// Clients are c0, c1 and so on.
fn is_client(node: &Json) -> bool {
    let number = node.text().and_then(|name| name.strip_prefix('c'));
    number.is_some_and(|number| number.parse::<u64>().is_ok())
}

impl Maelstrom {
    /// `prefix` is the text before the message, where a log says when and which way it went.
    pub fn parse(
        &mut self,
        context: &mut Context,
        line: &Line,
        prefix: &str,
        view: &View,
        said: &mut Said,
    ) -> Result<(), Skip> {
        said.time = rpc::time_of(view).or_else(|| clock::find(prefix));
        let way = view.text(Field::Ev).unwrap_or(prefix).to_ascii_lowercase();
        let arrives = way.contains("recv") || way.contains("receiv");
        let (Some(src), Some(dest), Some(body)) =
            (view.get(Field::From), view.get(Field::To), view.get(Field::Body))
        else {
            return Err(Skip::Text);
        };
        let from = context.texts.server(src).ok_or(Skip::Damaged)?;
        let to = context.texts.server(dest).ok_or(Skip::Damaged)?;
        let name = body.get("type").and_then(Json::text).unwrap_or_default();
        if name == "init" {
            return self.init(context, to, body, arrives, said);
        }
        if is_client(src) || is_client(dest) {
            return Err(Skip::Unrelated);
        }
        let id = |key| body.get(key).filter(|id| **id != Json::Null);
        if let Some(id) = id("in_reply_to") {
            let key = context.texts.key(Some(to), id);
            if self.is_new((key, true), arrives) {
                let answer = Fields::new(context, line, body).answer();
                said.whats.push(What::Reply(key, key, Box::new(answer)));
            }
            said.whats.extend(arrives.then_some(What::Return(key)));
            return Ok(());
        }
        let key = match (id("msg_id"), view.get(Field::Id)) {
            (Some(id), _) => context.texts.key(Some(from), id),
            (None, Some(id)) => context.texts.key(None, id),
            (None, None) => Key::Text(Some(from), context.texts.name(&format!("{dest}{body}"))),
        };
        if self.is_new((key, false), arrives) {
            rpc::request(Fields::new(context, line, body).request(name), key, from, to, said)?;
        }
        said.whats.extend(arrives.then_some(What::Recv(key, key)));
        Ok(())
    }

    fn is_new(&mut self, message: (Key, bool), arrives: bool) -> bool {
        if arrives {
            return !self.under_way.remove(&message);
        }
        self.under_way.insert(message);
        true
    }

    /// A node starts when it is told its name and its peers.
    fn init(
        &mut self,
        context: &mut Context,
        node: Name,
        body: &Json,
        arrives: bool,
        said: &mut Said,
    ) -> Result<(), Skip> {
        if !self.is_new((Key::Text(None, node), false), arrives) {
            return Err(Skip::Unrelated);
        }
        said.whats.push(What::Server(node, Report::Start));
        if let Some(members) = body.get("node_ids") {
            let state = State { members: vec![context.texts.servers(members)], ..State::default() };
            said.whats.push(What::Server(node, Report::State(Box::new(state))));
        }
        Ok(())
    }
}
