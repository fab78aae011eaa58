//! Changes the names of servers, clients and values throughout a schedule.

use crate::lines::{letter, set};
use crate::trial::Schedule;
use raftlab_script::{Action, Command, Links, MAX_SERVERS, Selection, Statement, Who};

/// No schedule has this many servers, so the simulator refuses any line that names this one.
const NOBODY: Who = Who::Server(MAX_SERVERS);

pub(crate) fn swap_servers(lines: &mut [Statement], one: u8, other: u8) {
    rename(lines, |who| match who {
        Who::Server(number) if number == one => Some(Who::Server(other)),
        Who::Server(number) if number == other => Some(Who::Server(one)),
        _ => Some(who),
    });
}

/// The servers after the removed one move up to close the gap.
pub(crate) fn remove_server(schedule: &mut Schedule, removed: u8) {
    schedule.servers -= 1;
    rename(&mut schedule.lines, |who| match who {
        Who::Server(number) if number == removed => None,
        Who::Server(number) if number > removed => Some(Who::Server(number - 1)),
        _ => Some(who),
    });
}

/// Numbers the servers and clients in the order in which they appear. In Paxos a server's number
/// breaks ties, so the schedule may stop failing.
pub(crate) fn renumber_nodes(schedule: &mut Schedule) {
    let first_size = schedule.servers;
    let mut servers = Vec::new();
    let mut clients = Vec::new();
    rename(&mut schedule.lines, |who| match who {
        // A server that joins later keeps its number.
        Who::Server(old) if old <= first_size => Some(Who::Server(new_number(&mut servers, old))),
        Who::Client(old) => Some(Who::Client(new_number(&mut clients, old))),
        _ => Some(who),
    });
}

/// The place of `old` among the numbers seen so far, counted from 1.
fn new_number(seen: &mut Vec<u8>, old: u8) -> u8 {
    if !seen.contains(&old) {
        seen.push(old);
    }
    seen.iter().take_while(|&&other| other != old).count() as u8 + 1
}

/// Makes the values that are written 1, 2, 3 and so on, or in Basic Paxos X, Y, Z.
pub(crate) fn renumber_values(schedule: &mut Schedule) {
    let mut count = 0;
    for line in &mut schedule.lines {
        let Statement::Action(Action::Propose(_, command) | Action::Submit { command, .. }) = line
        else {
            continue;
        };
        let with_number = match **command {
            Command::Set { lease: None, fence: None, .. } => set,
            Command::Value(_) => letter,
            _ => continue,
        };
        count += 1;
        *command = with_number(count);
    }
}

/// Replaces every name with what `new_name` gives for it. A node for which it gives `None` is taken
/// out of groups, and is replaced with [`NOBODY`] in other lines.
fn rename(lines: &mut [Statement], new_name: impl FnMut(Who) -> Option<Who>) {
    let mut renamer = Renamer { new_name };
    for line in lines {
        match line {
            Statement::Deliver(selection) => renamer.selection(selection),
            Statement::Settle(group) => renamer.group(group),
            Statement::Action(action) => renamer.action(action),
            _ => {}
        }
    }
}

struct Renamer<F> {
    new_name: F,
}

impl<F: FnMut(Who) -> Option<Who>> Renamer<F> {
    fn action(&mut self, action: &mut Action) {
        use Action::*;
        match action {
            Crash(who) | Restart(who) | Pause(who) | Resume(who) | Timeout(who)
            | Heartbeat(who) | Wipe(who) | Snapshot(who) | Transfer(who) => self.node(who),
            Clock(who, _) | Timer(who, _) | Propose(who, _) | ProposeInRound(who, ..) => {
                self.node(who)
            }
            Submit { client, via, .. } => {
                if let Some(Who::Client(number)) = (self.new_name)(Who::Client(*client)) {
                    *client = number;
                }
                via.iter_mut().for_each(|who| self.node(who));
            }
            Members(group) => self.group(group),
            Partition(groups) => {
                groups.iter_mut().for_each(|group| self.group(group));
                // A `partition` line with an empty group would not parse.
                if groups.iter().any(Vec::is_empty) {
                    *action = Heal(None);
                }
            }
            Cut(links) | Heal(Some(links)) => self.links(links),
            Drop(selection) | Duplicate(selection) => self.selection(selection),
            Heal(None) | CancelMembers | KeepAlive { .. } => {}
        }
    }

    fn node(&mut self, who: &mut Who) {
        *who = (self.new_name)(*who).unwrap_or(NOBODY);
    }

    /// Also sorts the group, with the clients first.
    fn group(&mut self, group: &mut Vec<Who>) {
        *group = group.iter().copied().filter_map(&mut self.new_name).collect();
        group.sort_by_key(|who| match *who {
            Who::Client(number) => (0, number),
            Who::Server(number) => (1, number),
            Who::Leader => (2, 0),
        });
    }

    fn links(&mut self, links: &mut Links) {
        for end in [&mut links.from, &mut links.to].into_iter().flatten() {
            self.node(end);
        }
    }

    fn selection(&mut self, selection: &mut Selection) {
        match selection {
            Selection::All(links) | Selection::First(links) | Selection::Last(links) => {
                self.links(links);
            }
            Selection::Id(_) | Selection::Ids(_) => {}
        }
    }
}
