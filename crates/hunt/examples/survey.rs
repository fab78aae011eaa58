//! Measures the hunt, for the figures in `docs/checking.md`.
//!
//! `survey SEEDS [RULE]… [+RULE]…` hunts with each safety rule off in turn, or each one named, under
//! seeds 1 to SEEDS. `+RULE` enables an extension. With one rule named, it shows the longest script.
//! `survey sound RUNS [SEED]` hunts with every rule on. Either may start with a protocol's name.

use raftlab_hunt::{Finding, Hunt, Plan};
use raftlab_run::describe;
use raftlab_script::{ErrorKind, Protocol, Rule};
use raftlab_sim::Sim;
use std::process::ExitCode;
use std::time::Instant;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let named = arguments.first().and_then(|it| Protocol::named(it));
    let protocol = named.unwrap_or(Protocol::Raft);
    let done = match arguments[usize::from(named.is_some())..] {
        ["sound", runs] => survey_sound(protocol, runs, "1"),
        ["sound", runs, seed] => survey_sound(protocol, runs, seed),
        [seeds, ref names @ ..] => survey_broken(protocol, seeds, names),
        [] => None,
    };
    done.unwrap_or_else(|| {
        eprintln!(
            "usage: survey [PROTOCOL] SEEDS [RULE]… [+RULE]… | survey [PROTOCOL] sound RUNS [SEED]"
        );
        ExitCode::from(2)
    })
}

/// Hunts with every rule on. Returns `None` if an argument cannot be read.
fn survey_sound(protocol: Protocol, runs: &str, seed: &str) -> Option<ExitCode> {
    let plan =
        Plan { protocol, runs: runs.parse().ok()?, seed: seed.parse().ok()?, ..Plan::default() };
    const REPORT_EVERY: u64 = 100_000;
    let mut shown = 0;
    let finding = Hunt::new(plan).finish(|progress| {
        if progress.runs >= shown + REPORT_EVERY {
            shown += REPORT_EVERY;
            eprintln!("{shown}");
        }
    });
    match &finding {
        Some(finding) => print!("# Schedule {} fails.\n{finding}", finding.runs),
        None => println!("None of {runs} schedules fails."),
    }
    Some(ExitCode::from(u8::from(finding.is_some())))
}

/// Prints a table row for each safety rule. Returns `None` if an argument cannot be read.
fn survey_broken(protocol: Protocol, seeds: &str, names: &[&str]) -> Option<ExitCode> {
    let seeds: u64 = seeds.parse().ok().filter(|&seeds| seeds > 0)?;
    let mut rules = Vec::new();
    let mut enable = Vec::new();
    for name in names {
        match name.strip_prefix('+') {
            Some(name) => enable.push(Rule::named(name)?),
            None => rules.push(Rule::named(name)?),
        }
    }
    if rules.is_empty() {
        rules.extend(describe(protocol).safeguards);
    }
    println!("| rule | found | clean | schedules | lines | ms |\n|---|---|---|---|---|---|");
    for &rule in &rules {
        let mut findings = Vec::new();
        let mut times = Vec::new();
        for seed in 1..=seeds {
            let plan = Plan {
                protocol,
                disable: vec![rule],
                enable: enable.clone(),
                seed,
                ..Plan::default()
            };
            let start = Instant::now();
            findings.extend(Hunt::new(plan).finish(|_| {}));
            times.push(start.elapsed().as_millis() as u64);
        }
        let found = findings.len();
        let clean = findings.iter().filter(|it| is_clean(it)).count();
        let runs = spread(findings.iter().map(|it| it.runs).collect());
        let lines = spread(findings.iter().map(|it| it.script.len() as u64).collect());
        println!("| `{rule}` | {found} | {clean} | {runs} | {lines} | {} |", spread(times));
        if rules.len() == 1
            && let Some(longest) = findings.iter().max_by_key(|it| it.script.len())
        {
            print!("\n{longest}");
        }
    }
    Some(ExitCode::SUCCESS)
}

/// Whether the script passes as printed, and fails at its last line without its `disable` line.
fn is_clean(finding: &Finding) -> bool {
    let text = finding.to_string();
    let sound: Vec<_> = text.lines().filter(|line| !line.starts_with("disable")).collect();
    let error = Sim::load(&sound.join("\n")).err();
    Sim::load(&text).is_ok()
        && error.is_some_and(|it| it.kind == ErrorKind::Failed && it.line as usize == sound.len())
}

/// Prints the median and the greatest value.
fn spread(mut values: Vec<u64>) -> String {
    values.sort_unstable();
    values.last().map_or_else(String::new, |most| format!("{} / {most}", values[values.len() / 2]))
}
