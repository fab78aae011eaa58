//! The script lines that cut, heal or slow down links.

use super::{Names, World};
use crate::network::Link;
use crate::refusal::Refusal;
use raftlab_run::{ClientId, Node};
use raftlab_script::{Links, Who};
use raftlab_words::phrase;
use std::collections::BTreeMap;

/// Changes the links that a line names.
pub(super) fn change(
    world: &mut World,
    links: Links,
    change: impl Fn(&mut Link),
) -> Result<(), Refusal> {
    let pattern = Names(world).links(links)?;
    for who in [links.from, links.to].into_iter().flatten() {
        add_if_new_client(world, who);
    }
    world.env.network.change_links(|from, to, link| {
        if pattern.matches(from, to) {
            change(link);
        }
    });
    Ok(())
}

pub(super) fn cut(world: &mut World, links: Links) -> Result<(), Refusal> {
    // Even a server that sends messages to itself cannot be cut off from itself.
    if let Some(who) = links.from.filter(|_| links.from == links.to) {
        let node = Names(world).node(who)?;
        return Err(Refusal::about(who, phrase!("error-selfLink", server = node)));
    }
    change(world, links, |link| link.set_cut(true))
}

/// Heals the links that a line names, or with `None` all links.
pub(super) fn heal(world: &mut World, links: Option<Links>) -> Result<(), Refusal> {
    let all = Links { from: None, to: None, both_ways: false };
    change(world, links.unwrap_or(all), |link| link.set_cut(false))
}

/// Cuts every link between two groups, and heals all others.
///
/// The servers that no group names form one more group. A client that none names reaches them all.
pub(super) fn partition(world: &mut World, groups: &[Vec<Who>]) -> Result<(), Refusal> {
    let mut group_of: BTreeMap<Node, usize> = BTreeMap::new();
    for (group, names) in groups.iter().enumerate() {
        for &who in names {
            let node = Names(world).node(who)?;
            if group_of.insert(node, group).is_some_and(|earlier| earlier != group) {
                return Err(Refusal::about(who, phrase!("error-twoGroups", server = node)));
            }
            add_if_new_client(world, who);
        }
    }
    let reaches_all = |node: Node| node.client().is_some() && !group_of.contains_key(&node);
    world.env.network.change_links(|from, to, link| {
        let are_apart = group_of.get(&from) != group_of.get(&to);
        link.set_cut(are_apart && !reaches_all(from) && !reaches_all(to));
    });
    Ok(())
}

/// A client exists from its first mention, which gives it links of its own.
fn add_if_new_client(world: &mut World, who: Who) {
    if let Who::Client(number) = who {
        world.clients.get_or_add(ClientId(number), &mut world.env);
    }
}
