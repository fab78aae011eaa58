//! What a script's names, such as `leader` or `S1 -> *`, stand for at present.

use super::World;
use crate::refusal::Refusal;
use raft_core::ServerId;
use raftlab_run::{ClientId, Node};
use raftlab_script::{Links, Selection, Who};
use raftlab_words::phrase;

/// Looks names up in one world.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a>(pub &'a World);

/// A set of links, with its names looked up. An end that is `None` matches any node.
#[derive(Clone, Copy)]
pub(super) struct LinkPattern {
    from: Option<Node>,
    to: Option<Node>,
    both_ways: bool,
}

impl LinkPattern {
    pub fn matches(self, from: Node, to: Node) -> bool {
        self.matches_one_way(from, to) || self.both_ways && self.matches_one_way(to, from)
    }

    fn matches_one_way(self, from: Node, to: Node) -> bool {
        self.from.is_none_or(|named| named == from) && self.to.is_none_or(|named| named == to)
    }
}

impl Names<'_> {
    /// The server with this name.
    pub fn server(self, who: Who) -> Result<ServerId, Refusal> {
        let hosts = self.0.hosts();
        match who {
            Who::Server(number) if hosts.ids().contains(ServerId(number)) => Ok(ServerId(number)),
            Who::Server(_) | Who::Client(_) => {
                let cause = phrase!("error-noServer", server = who, servers = hosts.ids());
                Err(Refusal::about(who, cause))
            }
            Who::Leader => match hosts.leader() {
                Some(leader) => Ok(leader.id()),
                None => Err(Refusal::about(who, phrase!("error-noLeader"))),
            },
        }
    }

    /// The server or client with this name. The client need not exist yet.
    pub fn node(self, who: Who) -> Result<Node, Refusal> {
        match who {
            Who::Client(number) => Ok(ClientId(number).into()),
            Who::Server(_) | Who::Leader => self.server(who).map(Node::from),
        }
    }

    pub(super) fn links(self, links: Links) -> Result<LinkPattern, Refusal> {
        let from = links.from.map(|who| self.node(who)).transpose()?;
        let to = links.to.map(|who| self.node(who)).transpose()?;
        if let Some((from, to)) = from.zip(to)
            && !self.has_link(from, to)
        {
            let key = if from == to { "error-selfLink" } else { "error-clientLink" };
            return Err(Refusal::about(from.into(), phrase!(key, server = from)));
        }
        Ok(LinkPattern { from, to, both_ways: links.both_ways })
    }

    fn has_link(self, from: Node, to: Node) -> bool {
        match (from, to) {
            (Node::Client(_), Node::Client(_)) => false,
            (Node::Server(id), _) if from == to => self.0.hosts()[id].driver().sends_to_itself(),
            _ => true,
        }
    }

    /// The ids of the selected messages, in the order sent. Selecting none is an error.
    pub fn messages(self, selection: Selection) -> Result<Vec<u64>, Refusal> {
        let in_flight = self.0.network().messages();
        let ids_on = |links| {
            let pattern = self.links(links)?;
            let found = in_flight.iter().filter(move |sent| pattern.matches(sent.from, sent.to));
            Ok::<_, Refusal>(found.map(|envelope| envelope.id))
        };
        let ids: Vec<u64> = match selection {
            Selection::Id(id) | Selection::Ids([id, _]) => {
                in_flight.get(id).map(|envelope| envelope.id).into_iter().collect()
            }
            Selection::All(links) => ids_on(links)?.collect(),
            Selection::First(links) => ids_on(links)?.take(1).collect(),
            Selection::Last(links) => ids_on(links)?.last().into_iter().collect(),
        };
        if ids.is_empty() {
            return Err(phrase!("error-noMessage", selection = selection).into());
        }
        Ok(ids)
    }
}
