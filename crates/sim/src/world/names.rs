//! What a script's names stand for at present.

use super::World;
use crate::refusal::{Done, Refusal};
use raft_core::{ServerId, ServerSet};
use raftlab_script::{Links, Selection, Who};
use raftlab_words::phrase;

/// [`Links`] with their names looked up.
#[derive(Clone, Copy)]
pub(super) struct Route {
    from: Option<ServerId>,
    to: Option<ServerId>,
    both_ways: bool,
}

impl Route {
    pub fn has(self, from: ServerId, to: ServerId) -> bool {
        let one_way = |a, b| self.from.is_none_or(|it| it == a) && self.to.is_none_or(|it| it == b);
        one_way(from, to) || self.both_ways && one_way(to, from)
    }
}

impl World {
    pub(crate) fn resolve(&self, who: Who) -> Done<ServerId> {
        let cause = match who {
            Who::Server(number) if (1..=self.size()).contains(&number) => {
                return Ok(ServerId(number));
            }
            Who::Server(_) => phrase!("error.noServer", server = who, last = ServerId(self.size())),
            Who::Leader => match self.leader() {
                Some(leader) => return Ok(leader.id),
                None => phrase!("error.noLeader"),
            },
        };
        Err(Refusal::about(who, cause))
    }

    /// All servers, if none is named.
    pub(crate) fn resolve_group(&self, group: &[Who]) -> Done<ServerSet> {
        if group.is_empty() {
            return Ok(ServerId::all(self.size()).collect());
        }
        group.iter().map(|&who| self.resolve(who)).collect()
    }

    pub(super) fn route(&self, links: Links) -> Done<Route> {
        let end = |who: Option<Who>| who.map(|who| self.resolve(who)).transpose();
        match (end(links.from)?, end(links.to)?) {
            (Some(from), Some(to)) if from == to => Err(Refusal::server(from, "error.selfLink")),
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
            Selection::Id(id) => self.message(id).map(|_| id).into_iter().collect(),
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
