//! Checks three servers of `raft-core` within the bounds given.

use clap::{Parser, ValueEnum, value_parser};
use raft_core::Safeguard;
use raftlab_model::check;
use raftlab_model::raft::{Bounds, Input, Raft};
use std::num::NonZero;
use std::process::ExitCode;

/// Checks every run of three Raft servers, with any number of crashes, on a network that loses,
/// reorders and duplicates.
#[derive(Parser)]
#[command(after_help = "Exit status: 0 safe; 1 a counterexample; 2 bad usage.")]
struct Arguments {
    /// The last term
    #[arg(long, default_value_t = 3, value_parser = value_parser!(u64).range(1..=8))]
    terms: u64,
    /// How many commands are proposed in all
    #[arg(long, default_value_t = 2, value_parser = value_parser!(u64).range(0..=4))]
    entries: u64,
    /// Most entries in one AppendEntries
    #[arg(long, default_value = "64")]
    batch: NonZero<usize>,
    /// Switch a safety rule off
    #[arg(long, value_name = "RULE")]
    disable: Option<Rule>,
    /// With one, a counterexample is a shortest one
    #[arg(long, default_value = "1")]
    threads: NonZero<usize>,
}

/// The safety rules that matter without clients and without changes of members.
#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    OneVote,
    PersistVote,
    PersistLog,
    ElectionRestriction,
    ConsistencyCheck,
    CurrentTermCommit,
    StaleTermCheck,
}

impl From<Rule> for Safeguard {
    fn from(rule: Rule) -> Self {
        match rule {
            Rule::OneVote => Self::OneVote,
            Rule::PersistVote => Self::PersistVote,
            Rule::PersistLog => Self::PersistLog,
            Rule::ElectionRestriction => Self::ElectionRestriction,
            Rule::ConsistencyCheck => Self::ConsistencyCheck,
            Rule::CurrentTermCommit => Self::CurrentTermCommit,
            Rule::StaleTermCheck => Self::StaleTermCheck,
        }
    }
}

fn main() -> ExitCode {
    let Arguments { terms, entries, batch, disable, threads } = Arguments::parse();
    let raft =
        Raft::new(Bounds { terms, entries, batch: batch.get(), disabled: disable.map(Into::into) });
    let (states, inputs) = raft.table_size();
    println!("One server has {states} states and {inputs} inputs.");

    let outcome = check(&raft, threads.get());
    let Some((property, path)) = outcome.counterexample else {
        println!("All {} states of the cluster are safe.", outcome.states);
        outcome.unreached.iter().for_each(|goal| println!("None has {goal}."));
        return ExitCode::SUCCESS;
    };
    println!("After {} states, this breaks {property}:", outcome.states);
    for step in path.into_actions() {
        match raft.meaning(step) {
            (id, Input::Receive(from, message)) => println!("  {from} -> {id}: {message:?}"),
            (id, input) => println!("  {id}: {input:?}"),
        }
    }
    ExitCode::FAILURE
}
