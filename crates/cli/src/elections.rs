//! `raftlab elections`: statistics of many elections from fresh timers.

use crate::print;
use crate::source::Failure;
use clap::{Args, value_parser};
use raftlab_elections::Lab;
use raftlab_script::{Range, Setting, Statement, parse};
use raftlab_words::{Words, phrase};

#[derive(Args)]
pub struct Options {
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u8).range(1..=15))]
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

/// Read as the rest of that script line.
fn range(keyword: &str, text: &str) -> Result<Range, String> {
    let words = Words::default();
    let lines = parse(&format!("{keyword} {text}")).map_err(|error| words.say(&error.cause))?;
    match &lines.into_iter().map(|line| line.statement).collect::<Vec<_>>()[..] {
        [Statement::Setting(Setting::Latency(None, range) | Setting::ElectionTimeout(range))] => {
            Ok(*range)
        }
        _ => Err(words.say(&phrase!("error.missing").with("what", phrase!("expected.range")))),
    }
}

pub fn elections(options: &Options) -> Result<(), Failure> {
    let Options { servers, down, latency, election_timeout, trials, seed, json } = *options;
    let mut script =
        format!("servers {servers}\nlatency {latency}\nelection-timeout {election_timeout}\n");
    script.extend((servers.saturating_sub(down)..servers).map(|it| format!("crash S{}\n", it + 1)));
    let lab = Lab::new(&script).map_err(|error| Failure::of(&error))?;
    let summary = lab.measure(seed, trials).map_err(|error| Failure::of(&error))?;
    let ms = |time: u64| time as f64 / 1000.0;
    if json {
        let figures = serde_json::json!({
            "trials": trials,
            "meanMs": ms(summary.mean.round() as u64),
            "medianMs": ms(summary.median),
            "p999Ms": ms(summary.p999),
            "slowestMs": ms(summary.slowest),
            "slowestSeed": summary.slowest_seed,
            "splitRate": summary.split_rate,
            "formulaRate": lab.formula().ok(),
        });
        return print(|out| writeln!(out, "{figures:#}"));
    }
    let percent = |share: f64| format!("{:.1}", share * 100.0);
    let whole = |time: u64| (time + 500) / 1000;
    let lines = [
        phrase!("lab.trials", count = trials),
        phrase!(
            "lab.times",
            mean = whole(summary.mean as u64),
            median = whole(summary.median),
            tail = whole(summary.p999)
        ),
        phrase!("lab.slowest", time = whole(summary.slowest), seed = summary.slowest_seed),
        phrase!("lab.split", rate = percent(summary.split_rate)),
        match lab.formula() {
            Ok(rate) => phrase!("lab.formula", rate = percent(rate)),
            Err(why) => phrase!("lab.unfit").with("why", phrase!(why)),
        },
    ];
    let words = Words::default();
    print(|out| lines.iter().try_for_each(|line| writeln!(out, "{}", words.say(line))))
}
