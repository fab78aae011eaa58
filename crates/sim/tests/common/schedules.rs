//! Random fault schedules, with any mix of extensions.

use super::{inject_those_possible, load};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};

#[rustfmt::skip]
const EXTENSIONS: &[&str] = &[
    "enable no-op", "enable pre-vote", "enable stickiness", "enable check-quorum", "enable fast-backtrack",
    "enable pipeline", "enable fifo", "batch 1", "snapshot-after 3",
    "enable stop-and-wait", "enable reject-duplicates", "enable abort-catch-up",
];

#[rustfmt::skip]
pub const SAFEGUARDS: &[&str] = &[
    "one-vote", "persist-vote", "persist-log", "election-restriction", "consistency-check",
    "current-term-commit", "stale-term-check", "sessions", "read-index", "joint-consensus",
    "change-after-commit",
];

#[rustfmt::skip]
const COMMANDS: &[&str] = &[
    "add n 1", "add n 1", "get n", "get n", "get x", "set x 1", "set x 2", "cas x 1 3", "del x", "watch n",
    "lease a 300ms", "renew a", "set x 4 lease a", "lock db lease a", "set x 5 fence db 1", "unlock db 1",
];

#[rustfmt::skip]
const OTHER_LINES: &[&str] = &[
    "heal", "settle", "settle", "run until leader within 1s", "run until leader within 1s", "loss 30%", "loss 0%",
    "duplication 40%", "latency 0..120ms", "latency 10ms", "deliver * -> * last", "mark m", "rewind m",
    "members cancel", "keep-alive C1 a every 250ms",
];

/// Many of these lines cannot be carried out when their turn comes, and those are skipped.
/// `tests/schedules.rs` checks that enough of every kind are left.
fn line(servers: u8) -> impl Strategy<Value = String> {
    let most = (servers + 2).min(15);
    let server = move || prop_oneof![6 => (1..=servers).prop_map(|n| format!("S{n}")), 1 => (1..=most).prop_map(|n| format!("S{n}")), 2 => Just("leader".to_owned())];
    let node = move || prop_oneof![4 => server(), 1 => (1..=3).prop_map(|n| format!("C{n}"))];
    let verbs = &[
        "crash",
        "restart",
        "restart",
        "pause",
        "resume",
        "timeout",
        "heartbeat",
        "partition",
        "snapshot",
        "transfer",
    ][..];
    prop_oneof![
        10 => (0..200u32).prop_map(|ms| format!("run {ms}ms")),
        3 => (1..12u32).prop_map(|n| format!("step {n}")),
        4 => (server(), select(COMMANDS)).prop_map(|(s, command)| format!("propose {s} {command}")),
        8 => (1..=3, select(COMMANDS), server()).prop_map(|(n, command, s)| format!("submit C{n} {command} via {s}")),
        10 => (select(verbs), server()).prop_map(|(verb, s)| format!("{verb} {s}")),
        5 => (select(&["cut", "heal", "deliver", "drop", "duplicate"][..]), node(), node()).prop_map(|(verb, a, b)| format!("{verb} {a} -> {b}")),
        // A link that is picked at random seldom has a message on it.
        5 => (select(&["deliver", "drop", "duplicate"][..]), server()).prop_map(|(verb, s)| format!("{verb} * -> {s}")),
        3 => (select(&["settle", "partition"][..]), node(), node(), node()).prop_map(|(verb, a, b, c)| format!("{verb} {a} {b} {c}")),
        2 => prop::collection::vec(1..=most, 1..6).prop_map(|ids| ids.iter().fold("members".to_owned(), |line, n| format!("{line} S{n}"))),
        1 => (server(), select(&["0.3x", "1x", "4x"][..])).prop_map(|(s, rate)| format!("clock {s} {rate}")),
        8 => prop_oneof![9 => select(OTHER_LINES), 1 => select(EXTENSIONS)].prop_map(str::to_owned),
    ]
}

/// With some of the `breakable` safety rules off.
pub fn faulty_run(
    lines: usize,
    breakable: &'static [&'static str],
) -> impl Strategy<Value = String> {
    let sizes = select(&[1, 2, 3, 3, 3, 4, 5, 5, 7, 15][..]);
    let rules = (
        subsequence(EXTENSIONS, 0..=EXTENSIONS.len()),
        subsequence(breakable, breakable.len().min(1)..=breakable.len()),
    );
    (sizes, any::<u32>(), rules).prop_flat_map(move |(servers, seed, (extensions, disabled))| {
        prop::collection::vec(line(servers), 0..lines).prop_map(move |lines| {
            let mut sim =
                load(&format!("servers {servers}\nseed {seed}\n{}", extensions.join("\n")));
            disabled.iter().for_each(|rule| sim.inject(&format!("disable {rule}")).unwrap());
            inject_those_possible(&mut sim, &lines);
            sim.script()
        })
    })
}

/// The same faults under another protocol, in which more of the lines are refused.
pub fn faulty_paxos_run(
    lines: usize,
    setups: &'static [&'static str],
) -> impl Strategy<Value = String> {
    let sizes = select(&[1, 2, 3, 3, 3, 4, 5, 5, 7][..]);
    (sizes, any::<u32>(), select(setups)).prop_flat_map(move |(servers, seed, setup)| {
        let rare =
            select(&["enable naive", "disable naive", "disable naive", "back-off 30..60ms"][..]);
        let in_round = (1..=servers, 1..20u8)
            .prop_map(|(n, round)| format!("propose S{n} V{round} round {round}"));
        let line =
            prop_oneof![60 => line(servers), 2 => in_round, 1 => rare.prop_map(str::to_owned)];
        prop::collection::vec(line, 0..lines).prop_map(move |lines| {
            let mut sim = load(&format!("servers {servers}\nseed {seed}\n{setup}"));
            inject_those_possible(&mut sim, &lines);
            sim.script()
        })
    })
}

/// A run that begins with one of the `setups`. It has the `extra` lines too, and none that begins
/// with a `banned` keyword.
pub fn varied_run(
    setups: &'static [&'static str],
    extra: &'static [&'static str],
    banned: &'static [&'static str],
) -> impl Strategy<Value = String> {
    let start = (3..=5u8, any::<u32>(), select(setups), subsequence(EXTENSIONS, 0..=4));
    start.prop_flat_map(move |(servers, seed, setup, extensions)| {
        let line = prop_oneof![5 => line(servers), 1 => select(extra).prop_map(str::to_owned)];
        prop::collection::vec(line, 0..150).prop_map(move |mut lines| {
            lines.retain(|line| !banned.iter().any(|keyword| line.starts_with(keyword)));
            let mut sim = load(&format!("servers {servers}\nseed {seed}\n{setup}"));
            inject_those_possible(&mut sim, &extensions);
            inject_those_possible(&mut sim, &lines);
            sim.script()
        })
    })
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_time: 5000,
        ..Config::default()
    }
}
