//! What the menu of a server, a message or the wall offers, and the script lines for it.

use raft_core::{ServerId, ServerSet};
use raftlab_run::protocol::Feature;
use raftlab_run::{Frame, Node, Role, Server, Target, describe};
use raftlab_words::{Phrase, phrase};

/// One item of a menu.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    /// What the item says.
    pub label: Phrase,
    /// What it does.
    pub choice: MenuChoice,
}

/// What an item of a menu does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MenuChoice {
    /// It adds these lines to the script.
    Act(String),
    /// It hands the command box's text to this server.
    Submit(ServerId),
    /// It shows the target's details.
    Inspect,
    /// It asks why about the target.
    Why,
}

fn act(label: Phrase, lines: String) -> Offer {
    Offer { label, choice: MenuChoice::Act(lines) }
}

/// All that might be offered. The caller leaves out the lines that the run would refuse. `side`
/// stands before a line that is for only this side, and `with_links` adds an item for each link.
pub(crate) fn offers(frame: &Frame, target: Target, side: &str, with_links: bool) -> Vec<Offer> {
    let inspect = Offer { label: phrase!("tab-inspect"), choice: MenuChoice::Inspect };
    let why = Offer { label: phrase!("tab-why"), choice: MenuChoice::Why };
    match target {
        Target::Server(id) => {
            let Some(server) = frame.find_server(id) else { return Vec::new() };
            let mut offers = of_server(frame, server);
            offers.extend([inspect, why]);
            if with_links {
                offers.extend(of_links(frame, id));
            }
            offers
        }
        Target::Message(id) if frame.messages.get(id).is_some() => vec![
            act(phrase!("do-drop"), format!("{side}drop #{id}")),
            act(phrase!("do-duplicate"), format!("{side}duplicate #{id}")),
            act(phrase!("do-deliver"), format!("{side}deliver #{id}")),
            inspect,
        ],
        _ => Vec::new(),
    }
}

fn of_server(frame: &Frame, server: &Server) -> Vec<Offer> {
    let id = server.id;
    let mut offers = vec![match server.role {
        Role::Down => act(phrase!("do-revive"), format!("restart {id}")),
        Role::Leader => act(phrase!("do-heartbeat"), format!("heartbeat {id}")),
        _ => act(phrase!("do-timeout"), format!("timeout {id}")),
    }];
    offers.extend(of_parts(frame, id));
    offers.push(if server.paused {
        act(phrase!("do-resume"), format!("resume {id}"))
    } else {
        act(phrase!("do-pause"), format!("pause {id}"))
    });
    // A client's request can wait at a frozen server, but a proposer must be running.
    let (label, can_take) = if describe(frame.protocol()).has(Feature::SingleValue) {
        (phrase!("do-proposeHere"), server.is_running())
    } else {
        (phrase!("do-submitHere"), server.is_up())
    };
    offers.extend(can_take.then_some(Offer { label, choice: MenuChoice::Submit(id) }));
    offers.push(act(phrase!("do-wipe"), format!("wipe {id}")));
    offers
}

/// Moves a server to a part of its own, or to another part. Any partition can be built so.
fn of_parts(frame: &Frame, id: ServerId) -> Vec<Offer> {
    let parts = frame.parts();
    let is_alone = parts.contains(&id.into());
    let mut offers = Vec::new();
    if !is_alone {
        offers.push(act(phrase!("do-isolate"), move_to(frame, id, ServerSet::default())));
    }
    let others = parts.iter().filter(|part| !part.contains(id));
    // Among many parts, only the way back to the largest is offered.
    let largest = others.clone().max_by_key(|part| part.count());
    for part in others.filter(|part| parts.len() <= 3 || Some(*part) == largest) {
        let label = match part.iter().next() {
            Some(server) if !is_alone || Some(part) != largest => {
                phrase!("do-join", server = server)
            }
            _ => phrase!("do-reconnect"),
        };
        offers.push(act(label, move_to(frame, id, *part)));
    }
    offers
}

/// The lines that put a server in one part with `company`, and keep all other cuts.
fn move_to(frame: &Frame, moved: ServerId, company: ServerSet) -> String {
    let before = frame.parts();
    let mut parts: Vec<_> = before.iter().map(|&part| part - company - moved.into()).collect();
    parts.insert(0, company | moved.into());
    parts.retain(|part| !part.is_empty());

    let mut groups: Vec<Vec<Node>> =
        parts.iter().map(|part| part.iter().map(Node::from).collect()).collect();
    for client in frame.clients.iter().map(|client| Node::Client(client.id)) {
        // A client that is on a side stays with the servers that it reaches, or else stays alone.
        let linked = frame.linked_with(client);
        let staying = linked - moved.into();
        let home = if staying.is_empty() { linked } else { staying };
        match parts.iter().position(|&part| !(part & home).is_empty()) {
            _ if linked == frame.server_ids() => {}
            Some(nth) => groups[nth].push(client),
            None => groups.push(vec![client]),
        }
    }
    let mut lines = partition_line(&groups);
    // A `partition` line replaces all cuts, so those within a part are made again.
    for (from, to) in frame.links.cuts.iter() {
        let Some((a, b)) = from.server().zip(to.server()) else { continue };
        if a != moved && b != moved && parts.iter().any(|it| it.contains(a) && it.contains(b)) {
            lines += &format!("\ncut {a} -> {b}");
        }
    }
    lines
}

/// The line that makes these groups, which together hold every server.
pub(crate) fn partition_line(groups: &[Vec<Node>]) -> String {
    let named = match groups {
        [] | [_] => return "heal".to_owned(),
        // The servers that are not named form the last group, but a client must be named.
        [others @ .., last] if last.iter().all(|node| node.server().is_some()) => others,
        all => all,
    };
    let names = |group: &Vec<Node>| group.iter().map(Node::to_string).collect::<Vec<_>>().join(" ");
    format!("partition {}", named.iter().map(names).collect::<Vec<_>>().join(" | "))
}

/// For the keyboard, which cannot point at a link.
fn of_links(frame: &Frame, id: ServerId) -> Vec<Offer> {
    let linked = frame.linked_with(id.into());
    let offer = |peer| {
        if linked.contains(peer) {
            act(phrase!("do-cutLink", server = peer), format!("cut {id} <-> {peer}"))
        } else {
            act(phrase!("do-mendLink", server = peer), format!("heal {id} <-> {peer}"))
        }
    };
    (frame.server_ids() - id.into()).iter().map(offer).collect()
}
