//! Seeded property tests over random fault schedules.

mod common;

use common::schedules::*;
use common::*;
use proptest::prelude::*;
use raft_core::ServerSet;
use raftlab_run::Flow;
use raftlab_sim::{Host, Run, Sim, World};

/// The servers outside the last committed configuration, and outside any that may yet follow it.
fn removed(world: &World) -> ServerSet {
    let cores = || world.hosts().iter().filter_map(Host::raft_core);
    let informed = cores().max_by_key(|core| core.commit_index()).unwrap();
    let (since, committed) = informed.persistent().configuration_at(informed.commit_index());
    if since == 0 {
        return ServerSet::default();
    }
    let mut needed = committed.voters();
    for core in cores() {
        let (index, newest) = core.persistent().configuration_at(u64::MAX);
        if index > since {
            needed = needed | newest.voters();
        }
        needed = needed | core.requested_members().unwrap_or_default();
    }
    world.hosts().ids() - needed
}

/// The leader, unless one of its voters has reached a later term.
fn current_leader(world: &World) -> Option<&Host> {
    let leader = world.hosts().leader()?;
    let mut voters = leader.configuration().voters().iter();
    voters.all(|id| world.hosts()[id].epoch() <= leader.epoch()).then_some(leader)
}

/// Lifts every fault, lets a change of members end, and stops the servers that it has removed.
fn heal(sim: &mut Sim) {
    sim.inject("heal\nloss 0%\nlatency 10..15ms").unwrap();
    wake_all(sim);
    for attempt in 0..3000 {
        sim.inject("run 20ms").unwrap();
        // Without stickiness, removed servers would depose every leader.
        for id in removed(sim.world()).iter() {
            if sim.world().hosts()[id].is_running() {
                sim.inject(&format!("pause {id}")).unwrap();
            }
        }
        let Some(leader) = current_leader(sim.world()) else { continue };
        let core = leader.raft_core().unwrap();
        if core.has_committed_in_term() && !core.is_changing() {
            for id in (sim.world().hosts().ids() - core.configuration().members).iter() {
                sim.inject(&format!("crash {id}")).unwrap();
            }
            return;
        }
        if !core.has_committed_in_term() && leader.takes_requests() && attempt % 2 == 0 {
            sim.inject("propose leader get x").unwrap();
        }
    }
    panic!("the change of members never ends");
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn faults_never_break_safety_and_a_healed_cluster_converges(script in faulty_run(150, &[])) {
        let mut sim = load(&script);
        heal(&mut sim);
        // A client's command also commits an older term's tail, which no no-op may have done.
        let ending = "run 2s\nsubmit C9 set last 1\nrun until not C9 waiting\nrun until not C1 waiting within 60s
            run until not C2 waiting within 60s\nrun until not C3 waiting within 60s\nkeep-alive C1 a off\nrun 2s
            run until converged\nexpect safe";
        prop_assert_eq!(sim.inject(ending), Ok(()));
        let leader = sim.world().hosts().leader().unwrap();
        let log_end = |host: &Host| host.raft_core().unwrap().log().end();
        for host in sim.world().hosts().iter().filter(|host| host.is_up()) {
            prop_assert_eq!(log_end(host), log_end(leader));
            prop_assert_eq!(host.store(), leader.store());
            prop_assert_eq!(host.configuration(), leader.configuration());
        }
        // A watcher has seen each change once, in order: only `add` writes this key.
        for watch in sim.world().clients().iter().flat_map(|client| client.watches()) {
            let seen: Vec<i64> = watch.seen().iter().map(|it| it.as_ref().unwrap().parse().unwrap()).collect();
            prop_assert!(seen.windows(2).all(|pair| pair[0] + 1 == pair[1]), "{:?}", seen);
            prop_assert!(seen.last().is_none_or(|last| **leader.store().get("n").unwrap() == last.to_string()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_broken_protocol_runs_on_without_a_panic(script in faulty_run(150, SAFEGUARDS)) {
        let mut sim = load(&script);
        prop_assert_eq!(sim.inject("heal\nrun 500ms\nsettle"), Ok(()));
    }
}

const WITH_LEASES: &[&str] = &["enable lease-read\nenable stickiness\nrun until leader"];
#[rustfmt::skip]
const READS_AND_WRITES: &[&str] = &[
    "submit C1 get n via S1", "submit C2 get n via S2", "submit C3 get n via S3", "submit C4 add n 1",
    "partition leader", "heal",
];
/// A lease holds only while clocks run true, and no follower's wait is cut short.
const FAULTS_THAT_VOID_A_LEASE: &[&str] = &["clock", "timeout", "restart"];

const ANY_PROTOCOL: &[&str] = &["", "enable lease-read", "protocol paxos", "protocol multi-paxos"];
const WIPES: &[&str] =
    &["wipe S1", "wipe S2", "wipe leader", "restart S1", "restart S2", "restart S3"];

#[rustfmt::skip]
const FIRST_STATES: &[&str] = &[
    "state S1 leader snapshot 4@2 log 2 3\nstate S2 snapshot 2@1 log 2 2 2\nstate S3 log 1 1 2 2 commit 3",
    "state S1 leader term 4 log 1 1 3 3\nstate S2 leader term 3 snapshot 3@3 log 3\nstate S3 log 1 1 3",
    "protocol paxos\nservers 3\nstate S1 accepted 1.1 X\nstate S2 accepted 2.3 Y\nstate S3 promised 3.2 accepted 2.3 Y",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_lease_is_safe_while_its_assumptions_hold(
        script in varied_run(WITH_LEASES, READS_AND_WRITES, FAULTS_THAT_VOID_A_LEASE),
    ) {
        prop_assert_eq!(load(&script).inject("heal\nrun 500ms\nexpect safe"), Ok(()));
    }

    #[test]
    fn whatever_breaks_after_a_wipe_or_under_a_lease_is_blamed_on_that(script in varied_run(ANY_PROTOCOL, WIPES, &[])) {
        let mut sim = load(&script);
        prop_assert_eq!(sim.inject("heal\nrun 500ms\nsettle"), Ok(()));
        prop_assert!(sim.world().checkers().violations().iter().all(|it| it.culprit.is_some()));
    }

    #[test]
    fn a_follower_that_is_wiped_in_quiet_times_is_refilled(script in faulty_run(60, &[])) {
        let mut sim = load(&script);
        heal(&mut sim);
        sim.inject("run 2s\nsubmit C9 set last 1\nrun until not C9 waiting\nrun until converged").unwrap();
        let leader = sim.world().hosts().leader().unwrap();
        let followers = leader.configuration().members - leader.id().into();
        if let Some(id) = followers.iter().next() {
            let lines = format!("wipe {id}\nrestart {id}\nrun until {id} store last 1 within 60s");
            prop_assert_eq!(sim.inject(&lines), Ok(()));
        }
    }

    #[test]
    fn faults_break_nothing_after_a_first_state(script in varied_run(FIRST_STATES, &["heal"], &[])) {
        prop_assert_eq!(load(&script).inject("heal\nrun 500ms\nexpect safe"), Ok(()));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_script_replays_to_the_same_view_from_any_position(script in faulty_run(25, &[])) {
        let mut sim = load(&script);
        for position in (0..=sim.end().position).rev() {
            sim.seek(position);
            prop_assert_eq!(sim.now().position, position);
            prop_assert_eq!(view(&sim), view(&load(&sim.script())));
        }
    }

    #[test]
    fn scrubbing_playing_on_and_forking_keep_the_script_true(
        script in faulty_run(40, &[]),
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
            let moment = sim.now();
            let seen = view(&sim);
            prop_assert_eq!(&seen, &view(&load(&sim.script())));
            sim.seek(0);
            sim.seek_moment(moment);
            prop_assert_eq!((sim.now(), view(&sim)), (moment, seen));
        }
    }
}
