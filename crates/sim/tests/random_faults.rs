//! Seeded property tests over random fault schedules.

mod common;

use common::schedules::*;
use common::*;
use proptest::prelude::*;
use raft_core::ServerSet;
use raftlab_sim::{Flow, Host, Run, Sim, World};

/// Those outside the last committed configuration, and outside any that may yet follow it.
fn removed(world: &World) -> ServerSet {
    let servers = || world.hosts().iter().filter_map(Host::server);
    let informed = servers().max_by_key(|it| it.commit_index()).unwrap();
    let (since, committed) = informed.persistent().configuration_at(informed.commit_index());
    let logged = servers()
        .map(|it| it.persistent().configuration_at(u64::MAX))
        .filter(|(index, _)| *index > since);
    let wanted =
        logged.map(|(_, it)| it.voters()).chain(servers().filter_map(|it| it.requested_members()));
    if since == 0 {
        ServerSet::default()
    } else {
        wanted.fold(world.servers() - committed.voters(), |rest, it| rest - it)
    }
}

/// Lifts every fault, lets a change of members end, and stops the servers that it has removed.
fn heal(sim: &mut Sim) {
    sim.inject("heal\nloss 0%\nlatency 10..15ms").unwrap();
    for host in sim.world().hosts().to_vec() {
        let wake = if host.is_paused() { "resume" } else { "restart" };
        if !host.is_running() {
            sim.inject(&format!("{wake} {}", host.id)).unwrap();
        }
        sim.inject(&format!("clock {} 1x", host.id)).unwrap();
    }
    for attempt in 0.. {
        assert!(attempt < 3000, "no change of members ever ends");
        sim.inject("run 20ms").unwrap();
        // Without stickiness they would depose every leader.
        removed(sim.world()).iter().for_each(|id| drop(sim.inject(&format!("pause {id}"))));
        let world = sim.world();
        let is_current = |it: &&Host| {
            it.configuration().voters().iter().all(|id| world.host(id).epoch() <= it.epoch())
        };
        let Some(leader) = world.leader().filter(is_current).and_then(Host::server) else {
            continue;
        };
        if leader.has_committed_in_term() && !leader.is_changing() {
            let removed = world.servers() - leader.configuration().members;
            return removed.iter().for_each(|id| sim.inject(&format!("crash {id}")).unwrap());
        }
        if !leader.has_committed_in_term() && attempt % 2 == 0 {
            drop(sim.inject("propose leader get x"));
        }
    }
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
        let leader = sim.world().leader().unwrap();
        for host in sim.world().hosts().iter().filter(|host| host.is_up()) {
            prop_assert_eq!(host.log().end(), leader.log().end());
            prop_assert_eq!(host.store(), leader.store());
            prop_assert_eq!(host.configuration(), leader.configuration());
        }
        // A watcher has seen each change once, in order: only `add` writes this key.
        for watch in sim.world().clients().iter().flat_map(|client| client.watches()) {
            let seen: Vec<i64> = watch.seen.iter().map(|it| it.as_ref().unwrap().parse().unwrap()).collect();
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
            let (moment, seen) = (sim.now(), view(&sim));
            prop_assert_eq!(&seen, &view(&load(&sim.script())));
            sim.seek(0);
            sim.seek_moment(moment);
            prop_assert_eq!((sim.now(), view(&sim)), (moment, seen));
        }
    }
}
