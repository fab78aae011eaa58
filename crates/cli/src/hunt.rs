//! `raftlab hunt`: searches for a failure, and prints it as a lesson.

use crate::output::{Failure, Status, print};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use indicatif::{ProgressBar, ProgressStyle};
use raftlab_hunt::{Hunt, Plan};
use raftlab_player::narrate;
use raftlab_script::{Protocol, Rule};
use raftlab_words::phrase;

#[derive(Args)]
pub struct Options {
    /// The protocol to run
    #[arg(long, value_name = "P", default_value = "raft", ignore_case = true, value_parser = protocol_parser())]
    protocol: Protocol,
    /// Switch this rule off in every schedule
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = rule_parser())]
    disable: Vec<Rule>,
    /// Switch this rule on in every schedule. Each picks for itself among the other extensions
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = rule_parser())]
    enable: Vec<Rule>,
    /// The most schedules to try
    #[arg(long, value_name = "N", default_value_t = Plan::default().runs, value_parser = value_parser!(u64).range(1..))]
    runs: u64,
    /// The same seed gives the same result, on any number of cores
    #[arg(long, value_name = "N", default_value_t = Plan::default().seed)]
    seed: u64,
    /// The language of the captions
    #[arg(long, default_value = "en")]
    lang: String,
}

fn rule_parser() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(Rule::NAMES).try_map(|name| Rule::named(&name).ok_or("no such rule"))
}

fn protocol_parser() -> impl TypedValueParser<Value = Protocol> {
    PossibleValuesParser::new(Protocol::NAMES)
        .try_map(|name| Protocol::named(&name).ok_or("no such protocol"))
}

pub fn hunt(
    Options { protocol, disable, enable, runs, seed, lang }: Options,
) -> Result<Status, Failure> {
    let words = crate::languages::words(&lang)?;
    if let Some(rule) = enable.iter().find(|rule| disable.contains(rule)) {
        return Err(Failure::bad_input(&phrase!("hunt-both", rule = rule)));
    }
    let plan = Plan { protocol, disable, enable, runs, seed };
    if let Some(rule) = plan.foreign_rule() {
        return Err(Failure::bad_input(
            &phrase!("hunt-foreign", rule = rule).with("protocol", raftlab_sim::name_of(protocol)),
        ));
    }
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} {msg}");
    let bar =
        ProgressBar::new(runs).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let finding = Hunt::new(plan).finish(|progress| {
        bar.set_position(progress.runs);
        if let Some(lines) = progress.lines {
            bar.set_message(words.say(&phrase!("hunt-shrinking", lines = lines)));
        }
    });
    bar.finish_and_clear();
    let Some(finding) = finding else {
        eprintln!("{}", words.say(&phrase!("hunt-nothing", runs = runs)));
        return Ok(Status::Fine);
    };
    print(|out| out.write_all(narrate(&finding.script, &words).as_bytes()))?;
    Ok(Status::Failed)
}
