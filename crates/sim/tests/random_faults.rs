//! Seeded property tests over random fault schedules.

mod common;

use common::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use raftlab_sim::{Flow, Sim};

/// Many of these lines cannot be carried out when their turn comes; those are skipped.
fn line(servers: u8) -> impl Strategy<Value = String> {
    let server = move || prop_oneof![3 => (1..=servers).prop_map(|n| format!("S{n}")), 1 => Just("leader".to_owned())];
    let one_of = |words: &'static [&'static str]| prop::sample::select(words);
    prop_oneof![
        8 => (0..200u32).prop_map(|ms| format!("run {ms}ms")),
        3 => (1..12u32).prop_map(|n| format!("step {n}")),
        6 => (server(), 0..99u32).prop_map(|(s, n)| format!("propose {s} set k{} {n}", n % 3)),
        5 => Just("propose leader add n 1".to_owned()),
        9 => (one_of(&["crash", "restart", "restart", "pause", "resume", "timeout", "heartbeat", "partition"]), server())
            .prop_map(|(verb, s)| format!("{verb} {s}")),
        5 => (one_of(&["cut", "heal", "deliver", "drop", "duplicate"]), server(), server())
            .prop_map(|(verb, a, b)| format!("{verb} {a} -> {b}")),
        3 => (one_of(&["settle", "partition"]), server(), server(), server())
            .prop_map(|(verb, a, b, c)| format!("{verb} {a} {b} {c}")),
        1 => (server(), one_of(&["0.3x", "1x", "4x"])).prop_map(|(s, rate)| format!("clock {s} {rate}")),
        5 => one_of(&[
            "heal", "settle", "run until leader within 1s", "loss 30%", "loss 0%", "duplication 40%", "latency 0..120ms",
            "latency 10ms", "batch 1", "enable fifo", "deliver * -> * last", "mark m", "rewind m",
        ]).prop_map(str::to_owned),
    ]
}

fn faulty_run(lines: usize) -> impl Strategy<Value = String> {
    let sizes = prop::sample::select(&[1, 2, 3, 3, 3, 4, 5, 5, 7, 15][..]);
    (sizes, any::<u32>()).prop_flat_map(move |(servers, seed)| {
        prop::collection::vec(line(servers), 0..lines).prop_map(move |lines| {
            let mut sim = load(&format!("servers {servers}\nseed {seed}"));
            lines.iter().for_each(|line| drop(sim.inject(line)));
            sim.script()
        })
    })
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn heal(sim: &mut Sim) {
    sim.inject("heal\nloss 0%\nlatency 10..15ms").unwrap();
    for host in sim.world().hosts().to_vec() {
        let wake = if host.is_paused() { "resume" } else { "restart" };
        if !host.is_running() {
            sim.inject(&format!("{wake} {}", host.id)).unwrap();
        }
        sim.inject(&format!("clock {} 1x", host.id)).unwrap();
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn faults_never_break_safety_and_a_healed_cluster_converges(script in faulty_run(150)) {
        let mut sim = load(&script);
        heal(&mut sim);
        // Without a no-op, an older term's tail commits only with the next command.
        let ending = "run 3s\nrun until leader\npropose leader set last 1\nrun until converged\nexpect safe";
        prop_assert_eq!(sim.inject(ending), Ok(()));
        let leader = sim.world().leader().unwrap();
        for host in sim.world().hosts() {
            prop_assert_eq!(host.log(), leader.log());
            prop_assert_eq!(host.store(), leader.store());
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_script_replays_to_the_same_view_from_any_position(script in faulty_run(25)) {
        let mut sim = load(&script);
        for position in (0..=sim.end().position).rev() {
            sim.seek(position);
            prop_assert_eq!(sim.now().position, position);
            prop_assert_eq!(view(&sim), view(&load(&sim.script())));
        }
    }

    #[test]
    fn scrubbing_playing_on_and_forking_keep_the_script_true(
        script in faulty_run(40),
        moves in prop::collection::vec((0..4u8, any::<prop::sample::Index>()), 1..30),
    ) {
        let mut sim = load(&script);
        for (kind, amount) in moves {
            match kind {
                0 => sim.seek_travel(amount.index(sim.end().travel as usize + 1) as u64),
                1 => sim.advance(amount.index(50_000) as u64).unwrap(),
                2 => drop(sim.step().unwrap()),
                _ => {
                    sim.fork();
                    let mut budget = amount.index(50_000) as u64;
                    for _ in 0..5 {
                        if sim.extend(&mut budget).unwrap() == Flow::Spent {
                            break;
                        }
                    }
                }
            }
            let (moment, seen) = (sim.now(), view(&sim));
            prop_assert_eq!(&seen, &view(&load(&sim.script())));
            sim.seek(0);
            sim.seek_moment(moment);
            prop_assert_eq!((sim.now(), view(&sim)), (moment, seen));
        }
    }
}
