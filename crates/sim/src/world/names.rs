//! What a script's names stand for at present.

use super::World;
use crate::network::can_link;
use crate::refusal::{Done, Refusal};
use crate::{ClientId, Node};
use raft_core::ServerId;
use raftlab_script::{Links, Protocol, Selection, Who};
use raftlab_words::phrase;

/// [`Links`] with their names looked up.
#[derive(Clone, Copy)]
pub(super) struct Route {
    from: Option<Node>,
    to: Option<Node>,
    both_ways: bool,
}

impl Route {
    pub fn has(self, from: Node, to: Node) -> bool {
        let one_way = |a, b| self.from.is_none_or(|it| it == a) && self.to.is_none_or(|it| it == b);
        one_way(from, to) || self.both_ways && one_way(to, from)
    }
}

impl World {
    pub(crate) fn resolve(&self, who: Who) -> Done<ServerId> {
        let cause = match who {
            Who::Server(number) if self.servers().contains(ServerId(number)) => {
                return Ok(ServerId(number));
            }
            Who::Server(_) | Who::Client(_) => {
                phrase!("error.noServer", server = who, servers = self.servers())
            }
            Who::Leader => match self.leader() {
                Some(leader) => return Ok(leader.id),
                None => phrase!("error.noLeader"),
            },
        };
        Err(Refusal::about(who, cause))
    }

    /// A client that has done nothing yet is no error.
    pub(crate) fn node(&self, who: Who) -> Done<Node> {
        match who {
            Who::Client(number) => Ok(ClientId(number).into()),
            _ => self.resolve(who).map(Node::from),
        }
    }

    pub(super) fn route(&self, links: Links) -> Done<Route> {
        let end = |who: Option<Who>| who.map(|who| self.node(who)).transpose();
        let mails_itself =
            |node: Node| self.protocol() == Protocol::Paxos && node.server().is_some();
        match (end(links.from)?, end(links.to)?) {
            (Some(from), Some(to)) if !can_link(&(from, to)) && !mails_itself(from) => {
                let key = if from == to { "error.selfLink" } else { "error.clientLink" };
                Err(Refusal::about(from.into(), phrase!(key, server = from)))
            }
            (from, to) => Ok(Route { from, to, both_ways: links.both_ways }),
        }
    }

    /// The ids of the messages meant, in the order sent; never none.
    pub(crate) fn select(&self, selection: Selection) -> Done<Vec<u64>> {
        let on = |links| {
            let route = self.route(links)?;
            Done::Ok(self.messages().filter(move |it| route.has(it.from, it.to)).map(|it| it.id))
        };
        let ids: Vec<u64> = match selection {
            Selection::Id(id) | Selection::Ids([id, _]) => {
                self.message(id).map(|_| id).into_iter().collect()
            }
            Selection::All(links) => on(links)?.collect(),
            Selection::First(links) => on(links)?.take(1).collect(),
            Selection::Last(links) => on(links)?.last().into_iter().collect(),
        };
        if ids.is_empty() {
            return Err(phrase!("error.noMessage", selection = selection).into());
        }
        Ok(ids)
    }
}
