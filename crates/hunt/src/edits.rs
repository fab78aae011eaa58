//! Small changes to a schedule. Most spoil the failure; the shrinker keeps those that do not.

use crate::dice::Dice;
use crate::moves::basic;
use crate::trial::{DEFAULT_SEED, Schedule};
use raftlab_script::{Action, Command, Links, Selection, Statement, Who};
use std::rc::Rc;

/// Makes one random change.
pub(crate) fn edit(schedule: &mut Schedule, dice: &mut Dice) {
    let (servers, length) = (schedule.servers, schedule.lines.len());
    if length == 0 {
        return;
    }
    let (at, other) = (dice.below(length), dice.below(length));
    let [a, b] = [(); 2].map(|()| 1 + dice.below(servers.into()) as u8);
    match dice.below(16) {
        0..4 => drop(schedule.lines.remove(at)),
        4..6 => {
            let line = schedule.lines.remove(at);
            schedule.lines.insert(other, line);
        }
        6 => schedule.lines[at] = Statement::Action(Action::Timeout(Who::Server(a))),
        7 => {
            let group = vec![Who::Server(a.min(b)), Who::Server(a.max(b))];
            schedule.lines[at] = Statement::Settle(if a == b { Vec::new() } else { group });
        }
        // From here on, two servers swap their parts.
        8 => rename(&mut schedule.lines[at..], &mut |who| match who {
            Who::Server(n) if n == a => Some(Who::Server(b)),
            Who::Server(n) if n == b => Some(Who::Server(a)),
            _ => Some(who),
        }),
        9 if schedule.seed != DEFAULT_SEED => schedule.seed = DEFAULT_SEED,
        10 | 11 if servers > 3 => remove_server(schedule, a),
        10 if servers < 3 => schedule.servers = 3,
        _ => simplify(&mut schedule.lines[at], dice),
    }
}

fn remove_server(schedule: &mut Schedule, gone: u8) {
    schedule.servers -= 1;
    rename(&mut schedule.lines, &mut |who| match who {
        Who::Server(n) if n == gone => None,
        Who::Server(n) if n > gone => Some(Who::Server(n - 1)),
        _ => Some(who),
    });
}

fn set(value: u32) -> Rc<Command> {
    let value = value.to_string().into();
    Rc::new(Command::Set { key: "x".into(), value, lease: None, fence: None })
}

/// Puts a plainer line of like effect in its place.
fn simplify(line: &mut Statement, dice: &mut Dice) {
    use Selection::{All, First, Last};
    let either = dice.chance(50);
    match line {
        Statement::Settle(group) | Statement::Action(Action::Members(group))
            if group.len() > 1 && either =>
        {
            group.remove(dice.below(group.len()));
        }
        Statement::Deliver(All(Links { from: Some(from), to: Some(to), .. })) if either => {
            *line = Statement::Settle(vec![*from, *to]);
        }
        Statement::Deliver(which)
        | Statement::Action(Action::Drop(which) | Action::Duplicate(which))
            if !matches!(which, All(_)) =>
        {
            if let First(links) | Last(links) = *which {
                *which = All(links);
            }
        }
        Statement::Run(time) if either => *time = *time / 2000 * 1000,
        Statement::Action(action) => match action {
            Action::Submit { via: Some(via), .. } if either => {
                *action = Action::Propose(*via, set(0))
            }
            Action::Submit { client, .. } if *client > 1 && dice.chance(50) => *client -= 1,
            Action::Propose(_, command) if matches!(**command, Command::Value(_)) => {}
            Action::Submit { command, .. } | Action::Propose(_, command) => *command = set(0),
            Action::Members(_) => *action = Action::Propose(Who::Leader, set(0)),
            Action::Transfer(who) => *action = Action::Timeout(*who),
            Action::Crash(who) | Action::Pause(who) => *action = Action::Restart(*who),
            _ => {}
        },
        _ => *line = Statement::Settle(Vec::new()),
    }
}

/// Numbers servers and clients in the order in which they appear. In Paxos, where a server's number
/// breaks ties, that can spoil the failure.
pub(crate) fn tidy_names(schedule: &mut Schedule) {
    let (size, mut servers, mut clients) = (schedule.servers, Vec::new(), Vec::new());
    let number = |seen: &mut Vec<u8>, n| {
        if !seen.contains(&n) {
            seen.push(n);
        }
        seen.iter().take_while(|&&other| other != n).count() as u8 + 1
    };
    rename(&mut schedule.lines, &mut |who| match who {
        Who::Server(n) if n <= size => Some(Who::Server(number(&mut servers, n))),
        Who::Client(n) => Some(Who::Client(number(&mut clients, n))),
        _ => Some(who),
    });
}

/// The same for values.
pub(crate) fn tidy_values(schedule: &mut Schedule) {
    let mut values = 0;
    for line in &mut schedule.lines {
        if let Statement::Action(Action::Propose(_, command) | Action::Submit { command, .. }) =
            line
            && matches!(
                **command,
                Command::Set { lease: None, fence: None, .. } | Command::Value(_)
            )
        {
            values += 1;
            let bare = matches!(**command, Command::Value(_));
            *command = if bare { basic::value(values) } else { set(values) };
        }
    }
}

/// One that gets no name leaves its groups, and other lines about it can no longer be carried out.
fn rename(lines: &mut [Statement], new: &mut impl FnMut(Who) -> Option<Who>) {
    fn one(who: &mut Who, new: &mut impl FnMut(Who) -> Option<Who>) {
        *who = new(*who).unwrap_or(Who::Server(raftlab_script::MAX_SERVERS));
    }
    fn group(group: &mut Vec<Who>, new: &mut impl FnMut(Who) -> Option<Who>) {
        let rank = |who: &Who| match *who {
            Who::Client(n) => (0, n),
            Who::Server(n) => (1, n),
            Who::Leader => (2, 0),
        };
        *group = group.iter().copied().filter_map(new).collect();
        group.sort_by_key(rank);
    }
    fn ends(links: &mut Links, new: &mut impl FnMut(Who) -> Option<Who>) {
        [&mut links.from, &mut links.to].into_iter().flatten().for_each(|who| one(who, new));
    }
    fn selected(which: &mut Selection, new: &mut impl FnMut(Who) -> Option<Who>) {
        if let Selection::All(links) | Selection::First(links) | Selection::Last(links) = which {
            ends(links, new);
        }
    }
    use Action::*;
    for line in lines {
        match line {
            Statement::Deliver(which) => selected(which, new),
            Statement::Settle(names) => group(names, new),
            Statement::Action(action) => match action {
                Crash(who) | Restart(who) | Pause(who) | Resume(who) | Timeout(who)
                | Heartbeat(who) | Snapshot(who) | Transfer(who) => one(who, new),
                Clock(who, _) | Timer(who, _) | Propose(who, _) => one(who, new),
                Submit { client, via, .. } => {
                    if let Some(Who::Client(n)) = new(Who::Client(*client)) {
                        *client = n;
                    }
                    via.iter_mut().for_each(|who| one(who, new));
                }
                Members(names) => group(names, new),
                Partition(groups) => {
                    groups.iter_mut().for_each(|names| group(names, new));
                    // `partition` with no names would not parse.
                    if groups.iter().any(Vec::is_empty) {
                        *action = Heal(None);
                    }
                }
                Cut(links) | Heal(Some(links)) => ends(links, new),
                Drop(which) | Duplicate(which) => selected(which, new),
                Heal(None) | CancelMembers | KeepAlive { .. } => {}
            },
            _ => {}
        }
    }
}
