//! Checks three servers of `paxos-core` within the bounds given.

use clap::{Parser, ValueEnum, value_parser};
use paxos_core::{Form, Options, Safeguard};
use raftlab_model::check;
use raftlab_model::paxos::Paxos;
use std::num::NonZero;
use std::process::ExitCode;

/// Checks every run of three servers of Basic Paxos, with any number of crashes, on a network that
/// loses, reorders and duplicates.
#[derive(Parser)]
#[command(after_help = "Exit status: 0 safe; 1 a counterexample; 2 bad usage.")]
struct Arguments {
    /// How many proposal numbers are used in all
    #[arg(long, default_value_t = 2, value_parser = value_parser!(u8).range(1..=5))]
    proposals: u8,
    /// Switch a safety rule off
    #[arg(long, value_name = "RULE")]
    disable: Option<Rule>,
    /// Run a one-phase variant
    #[arg(long, value_name = "RULE")]
    enable: Option<Variant>,
    /// With one, a counterexample is a shortest one
    #[arg(long, default_value = "1")]
    threads: NonZero<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    KeepPromise,
    AdoptValue,
    PersistPromise,
}

#[derive(Clone, Copy, ValueEnum)]
enum Variant {
    AcceptFirst,
    AcceptLast,
}

fn main() -> ExitCode {
    let Arguments { proposals, disable, enable, threads } = Arguments::parse();
    let form = match enable {
        None => Form::Basic,
        Some(Variant::AcceptFirst) => Form::AcceptFirst,
        Some(Variant::AcceptLast) => Form::AcceptLast,
    };
    let sound = Options { form, ..Options::default() };
    let options = disable.map_or(sound, |rule| {
        sound.without(match rule {
            Rule::KeepPromise => Safeguard::KeepPromise,
            Rule::AdoptValue => Safeguard::AdoptValue,
            Rule::PersistPromise => Safeguard::PersistPromise,
        })
    });
    let outcome = check(&Paxos { proposals, options }, threads.get());
    let Some((property, path)) = outcome.counterexample else {
        println!("All {} states of the cluster are safe.", outcome.states);
        outcome.unreached.iter().for_each(|goal| println!("None has {goal}."));
        return ExitCode::SUCCESS;
    };
    println!("After {} states, this breaks {property}:", outcome.states);
    path.into_actions().iter().for_each(|step| println!("  {step:?}"));
    ExitCode::FAILURE
}
