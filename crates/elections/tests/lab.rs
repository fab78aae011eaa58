//! The measurement against the formula, the published figures and the plain simulator.

use raftlab_elections::Lab;
use raftlab_run::Run;
use raftlab_script::{ErrorKind, Side};
use raftlab_sim::Sim;

fn script(servers: u8, down: u8, latency: &str, timeout: &str) -> String {
    let crashes: String = (0..down).map(|nth| format!("crash S{}\n", servers - nth)).collect();
    format!("servers {servers}\nlatency {latency}\nelection-timeout {timeout}\n{crashes}")
}

fn lab(servers: u8, down: u8, latency: &str, timeout: &str) -> Lab {
    Lab::new(&script(servers, down, latency, timeout)).unwrap()
}

#[test]
fn the_formula_gives_the_published_rates() {
    for (down, latency, rate) in [(1, "10ms", 0.052), (1, "20ms", 0.181), (2, "20ms", 0.488)] {
        let formula = lab(5, down, latency, "100..200ms").formula().unwrap();
        assert!((formula - rate).abs() < 0.0005, "{formula} for {rate}");
    }
}

#[test]
fn measurement_and_formula_agree_where_it_applies() {
    for (servers, down, latency, timeout) in [
        (2, 0, "30ms", "150..300ms"),
        (3, 0, "74ms", "150..300ms"),
        (4, 1, "5ms", "150..200ms"),
        (5, 2, "20ms", "100..200ms"),
    ] {
        let lab = lab(servers, down, latency, timeout);
        let measured = lab.measure(1, 20_000).unwrap().split_rate;
        let formula = lab.formula().unwrap();
        assert!((measured - formula).abs() < 0.015, "{servers}: {measured}, {formula}");
    }
}

#[test]
fn the_formula_says_where_it_does_not_apply() {
    assert_eq!(lab(1, 0, "10ms", "150..300ms").formula(), Err("lab-unfit-alone"));
    assert_eq!(lab(5, 0, "10..15ms", "150..300ms").formula(), Err("lab-unfit-jitter"));
    assert_eq!(lab(5, 0, "75ms", "150..300ms").formula(), Err("lab-unfit-slow"));
    assert_eq!(lab(5, 0, "10ms", "150..160ms").formula(), Err("lab-unfit-narrow"));
}

#[test]
fn means_are_near_the_published_ones() {
    for (down, published) in [(1, 475_000.0), (2, 650_000.0)] {
        let mean = lab(5, down, "30..40ms", "300..600ms").measure(1, 3000).unwrap().mean;
        assert!((mean / published - 1.0).abs() < 0.08, "{mean} with {down} down");
    }
}

#[test]
fn the_slowest_trial_replays_as_a_script() {
    let summary = lab(5, 2, "30..40ms", "300..600ms").measure(1, 500).unwrap();
    let setup = script(5, 2, "30..40ms", "300..600ms");
    let sim = Sim::load(&format!("seed {}\n{setup}run until leader", summary.slowest_seed));
    assert_eq!(sim.unwrap().frame(Side::Left).time, summary.slowest);
    assert!(summary.median < summary.p999 && summary.p999 <= summary.slowest);
}

#[test]
fn hopeless_settings_end_with_a_message() {
    assert_eq!(Lab::new(&script(4, 2, "10ms", "1s")).err().unwrap().cause.key, "lab-tooFew");
    for (latency, timeout) in [("10ms", "150ms"), ("200ms", "150..300ms")] {
        let error = lab(5, 0, latency, timeout).measure(1, 20_000).err().unwrap();
        assert_eq!((error.kind, error.cause.key), (ErrorKind::Failed, "lab-noWinner"));
    }
}
