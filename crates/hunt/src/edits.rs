//! Small random changes to a schedule. Most of them make the failure go away, and the shrinker
//! keeps the others.

use crate::dice::Dice;
use crate::failure::IDEAL_SERVERS;
use crate::lines::set;
use crate::rename::{remove_server, swap_servers};
use crate::trial::{DEFAULT_SEED, Schedule};
use raftlab_script::{Action, Command, Links, Micros, Selection, Statement, Who};

const MILLISECOND: Micros = 1000;

/// Makes one random change.
pub(crate) fn edit(schedule: &mut Schedule, dice: &mut Dice) {
    if schedule.lines.is_empty() {
        return;
    }
    let at = dice.below(schedule.lines.len());
    let elsewhere = dice.below(schedule.lines.len());
    let server = dice.one_to(schedule.servers);
    let other_server = dice.one_to(schedule.servers);
    // The width of a range is the weight of its edit.
    match dice.below(16) {
        0..4 => {
            schedule.lines.remove(at);
        }
        4..6 => {
            let line = schedule.lines.remove(at);
            schedule.lines.insert(elsewhere, line);
        }
        6 => schedule.lines[at] = Statement::Action(Action::Timeout(Who::Server(server))),
        7 if server == other_server => schedule.lines[at] = Statement::Settle(Vec::new()),
        7 => {
            let pair = [server.min(other_server), server.max(other_server)];
            schedule.lines[at] = Statement::Settle(pair.map(Who::Server).into());
        }
        8 => swap_servers(&mut schedule.lines[at..], server, other_server),
        9 if schedule.seed != DEFAULT_SEED => schedule.seed = DEFAULT_SEED,
        10..12 if schedule.servers > IDEAL_SERVERS => remove_server(schedule, server),
        10 if schedule.servers < IDEAL_SERVERS => schedule.servers = IDEAL_SERVERS,
        _ => simplify(&mut schedule.lines[at], dice),
    }
}

/// Replaces a line with a plainer one that may have the same effect.
fn simplify(line: &mut Statement, dice: &mut Dice) {
    // Some lines can be simplified in two ways, and this coin chooses between them.
    let heads = dice.chance(50);
    match line {
        Statement::Settle(group) | Statement::Action(Action::Members(group))
            if group.len() > 1 && heads =>
        {
            group.remove(dice.below(group.len()));
        }
        Statement::Deliver(Selection::All(Links { from: Some(from), to: Some(to), .. }))
            if heads =>
        {
            *line = Statement::Settle(vec![*from, *to]);
        }
        Statement::Deliver(selection)
        | Statement::Action(Action::Drop(selection) | Action::Duplicate(selection))
            if !matches!(selection, Selection::All(_)) =>
        {
            if let Selection::First(links) | Selection::Last(links) = *selection {
                *selection = Selection::All(links);
            }
        }
        Statement::Run(time) if heads => *time = *time / 2 / MILLISECOND * MILLISECOND,
        Statement::Action(action) => simplify_action(action, heads, dice),
        _ => *line = Statement::Settle(Vec::new()),
    }
}

fn simplify_action(action: &mut Action, heads: bool, dice: &mut Dice) {
    match action {
        Action::Submit { via: Some(server), .. } if heads => {
            *action = Action::Propose(*server, set(0));
        }
        Action::Submit { client, .. } if *client > 1 && dice.chance(50) => *client -= 1,
        Action::Propose(_, command) if matches!(**command, Command::Value(_)) => {}
        Action::Submit { command, .. } | Action::Propose(_, command) => *command = set(0),
        Action::Members(_) => *action = Action::Propose(Who::Leader, set(0)),
        Action::Transfer(who) => *action = Action::Timeout(*who),
        Action::Crash(who) | Action::Pause(who) => *action = Action::Restart(*who),
        _ => {}
    }
}
