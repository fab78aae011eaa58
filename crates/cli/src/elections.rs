//! `raftlab elections`: statistics of many elections from fresh timers.

use crate::output::{Failure, print};
use clap::{Args, value_parser};
use raftlab_elections::{Lab, Summary};
use raftlab_script::{MAX_SERVERS, Micros, Range, Setting, Statement, parse};
use raftlab_words::{Words, phrase};

const MICROS_PER_MS: Micros = 1000;

#[derive(Args)]
pub struct Options {
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u8).range(1..=i64::from(MAX_SERVERS)))]
    servers: u8,
    /// How many of them are down
    #[arg(long, value_name = "K", default_value_t = 0)]
    down: u8,
    /// One way
    #[arg(long, value_name = "R", default_value = "10..15ms", value_parser = |text: &str| range("latency", text))]
    latency: Range,
    #[arg(long, value_name = "R", default_value = "150..300ms", value_parser = |text: &str| range("election-timeout", text))]
    election_timeout: Range,
    #[arg(long, value_name = "N", default_value_t = 20_000, value_parser = value_parser!(u32).range(1..=10_000_000))]
    trials: u32,
    /// The first trial's seed; the others count on from it
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[arg(long)]
    json: bool,
}

/// Parses an option as the rest of the script line with this keyword, so that it takes the same forms.
fn range(keyword: &str, text: &str) -> Result<Range, String> {
    let words = Words::default();
    let lines = parse(&format!("{keyword} {text}")).map_err(|error| words.say(&error.cause))?;
    match &lines.into_iter().map(|line| line.statement).collect::<Vec<_>>()[..] {
        [Statement::Setting(Setting::Latency(None, range) | Setting::ElectionTimeout(range))] => {
            Ok(*range)
        }
        _ => Err(words.say(&phrase!("error-missing").with("what", phrase!("expected-range")))),
    }
}

pub fn elections(options: &Options) -> Result<(), Failure> {
    let failed = |error| Failure::without_place(&error);
    let lab = Lab::new(&script(options)).map_err(failed)?;
    let summary = lab.measure(options.seed, options.trials).map_err(failed)?;
    if options.json {
        print_json(&lab, &summary, options.trials)
    } else {
        print_sentences(&lab, &summary, options.trials)
    }
}

/// Sets the cluster up. The servers that are down are those with the highest numbers.
fn script(&Options { servers, down, latency, election_timeout, .. }: &Options) -> String {
    let mut script =
        format!("servers {servers}\nlatency {latency}\nelection-timeout {election_timeout}\n");
    let running = servers.saturating_sub(down);
    script.extend((running + 1..=servers).map(|number| format!("crash S{number}\n")));
    script
}

fn print_json(lab: &Lab, summary: &Summary, trials: u32) -> Result<(), Failure> {
    let ms = |time: Micros| time as f64 / MICROS_PER_MS as f64;
    let figures = serde_json::json!({
        "trials": trials,
        "meanMs": ms(summary.mean.round() as Micros),
        "medianMs": ms(summary.median),
        "p999Ms": ms(summary.p999),
        "slowestMs": ms(summary.slowest),
        "slowestSeed": summary.slowest_seed,
        "splitRate": summary.split_rate,
        "formulaRate": lab.formula().ok(),
    });
    print(|out| writeln!(out, "{figures:#}"))
}

fn print_sentences(lab: &Lab, summary: &Summary, trials: u32) -> Result<(), Failure> {
    let percent = |share: f64| format!("{:.1}", share * 100.0);
    let rounded_ms = |time: Micros| (time + MICROS_PER_MS / 2) / MICROS_PER_MS;
    let lines = [
        phrase!("lab-trials", count = trials),
        phrase!(
            "lab-times",
            mean = rounded_ms(summary.mean as u64),
            median = rounded_ms(summary.median),
            tail = rounded_ms(summary.p999)
        ),
        phrase!("lab-slowest", time = rounded_ms(summary.slowest), seed = summary.slowest_seed),
        phrase!("lab-split", rate = percent(summary.split_rate)),
        match lab.formula() {
            Ok(rate) => phrase!("lab-formula", rate = percent(rate)),
            Err(why) => phrase!("lab-unfit").with("why", phrase!(why)),
        },
    ];
    let words = Words::default();
    print(|out| lines.iter().try_for_each(|line| writeln!(out, "{}", words.say(line))))
}
