//! Writes one schedule: picks a cluster and a mix of moves, and then makes moves.

use crate::Plan;
use crate::dice::Dice;
use crate::moves::{self, Biases, Move, Mover};
use crate::trial::Trial;
use raftlab_run::describe;
use raftlab_script::{Protocol, Rule, Setting, Statement};

/// Most clusters have three servers, since their failures make the shortest scripts.
const CLUSTER_SIZES: &[u8] = &[1, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 5, 5, 7];
/// Two configurations that each differ from the last by one server can have disjoint majorities only
/// if that last one has an even size.
const SIZES_FOR_ONE_MEMBER: &[u8] = &[3, 4, 4, 4, 4, 4, 4, 5];
/// A schedule's own seed is below this, to keep its `seed` line short.
const SEEDS: usize = 10_000;
/// A schedule picks one of these as the percent chance that each extension is on.
const EXTENSION_CHANCES: &[u8] = &[0, 0, 25, 60];
/// Logs are short here, so only small batches and early snapshots make a difference.
const TUNINGS: &[&str] = &["batch 2", "batch 1", "batch 1", "snapshot-after 2"];
const TUNING_CHANCE: u8 = 20;
/// A move that finds nothing to act on adds no line, so the moves need a bound of their own.
const MOST_MOVES: usize = 2 * moves::ENOUGH_LINES;

/// Writes and runs the plan's schedule with this number. It ends at the first violation.
pub(crate) fn generate(plan: &Plan, run: u64) -> Trial {
    let mut dice = Dice::new(plan.seed, run);
    let one_member = plan.changes_one_member();
    let servers = dice.pick(if one_member { SIZES_FOR_ONE_MEMBER } else { CLUSTER_SIZES });
    let seed = dice.below(SEEDS) as u64;
    let mut trial = Trial::new(plan, servers, seed);
    if one_member
        && !plan.disable.contains(&Rule::JointConsensus)
        && !plan.enable.contains(&Rule::JointConsensus)
    {
        trial.play(Statement::Setting(Setting::Rule(Rule::JointConsensus, false)));
    }
    enable_some_extensions(plan, &mut trial, &mut dice);
    for tuning in TUNINGS {
        if dice.chance(TUNING_CHANCE) {
            trial.play_text(tuning);
        }
    }

    let mix = pick_moves(plan.protocol, &mut dice);
    let biases = Biases::pick(&mut dice);
    let mut mover = Mover::new(trial, dice, biases);
    for _ in 0..MOST_MOVES {
        if mover.has_enough_lines() || mover.trial.violation().is_some() {
            break;
        }
        let make_move = mover.dice.pick(&mix);
        make_move(&mut mover);
    }
    mover.trial
}

/// The extensions that only the plan can ask for. The first three are meant to fail under the faults
/// of a hunt. A throw of the dice for any of the rest would change what each seed finds.
const ONLY_IF_PLANNED: [Rule; 6] = [
    Rule::AcceptFirst,
    Rule::AcceptLast,
    Rule::LeaseRead,
    Rule::AbortCatchUp,
    Rule::StopAndWait,
    Rule::RejectDuplicates,
];

fn enable_some_extensions(plan: &Plan, trial: &mut Trial, dice: &mut Dice) {
    let chance = dice.pick(EXTENSION_CHANCES);
    let extensions = describe(plan.protocol).extensions;
    // A description's order follows the page's layout, which must not change what a seed finds.
    for &rule in Rule::ALL.iter().filter(|rule| extensions.contains(rule)) {
        if ONLY_IF_PLANNED.contains(&rule) {
            continue;
        }
        let is_planned = plan.enable.contains(&rule) || plan.disable.contains(&rule);
        let undoes_plan = rule == Rule::Pipeline && plan.enable.contains(&Rule::StopAndWait);
        if dice.chance(chance) && !is_planned && !undoes_plan {
            trial.play(Statement::Setting(Setting::Rule(rule, true)));
        }
    }
}

/// The moves that this schedule draws from, each repeated as often as its weight says.
fn pick_moves(protocol: Protocol, dice: &mut Dice) -> Vec<Move> {
    let mut mix = Vec::new();
    for option in moves::of(protocol) {
        if dice.chance(option.share) {
            mix.extend(std::iter::repeat_n(option.make, option.weight));
        }
    }
    mix
}
