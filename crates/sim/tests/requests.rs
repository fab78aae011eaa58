//! Impossible requests get a clear error, and change nothing.

mod common;

use common::*;

#[test]
fn impossible_requests_are_refused() {
    for (before, line, cause) in [
        ("members S1 S2 S4", "members S1 S2 S5", "under way"),
        ("propose S1 get x\nsettle\nmembers S1 S2", "members S1", "under way"),
        ("members S1 S2\nsettle", "transfer S3", "S3 is not a voting member"),
        ("members S1 S2 S3 S4", "transfer S4", "S4 is not a voting member"),
        ("", "transfer S7", "There is no S7"),
        ("", "transfer S1", "leader already"),
        ("", "members cancel", "nothing to cancel"),
        ("crash S1", "members S2 S3 S4", "no leader"),
        ("transfer S2", "transfer S3", "handing over"),
        ("transfer S2", "propose S1 get x", "handing over"),
        ("transfer S2", "members S1 S9", "handing over"),
        ("crash S2", "snapshot S2", "S2 is down"),
        ("", "submit C1 get x via S4", "There is no S4"),
        ("", "cut C1 -> C2", "no links to each other"),
        ("", "partition S1 C1 | C1", "C1 is in two groups"),
    ] {
        let mut sim = load(&format!("servers 3\ntimeout S1\nsettle\n{before}"));
        let before = (view(&sim), sim.script());
        let error = sim.inject(line).unwrap_err().to_string();
        assert!(error.contains(cause), "{line}: {error}");
        assert_eq!((view(&sim), sim.script()), before, "{line}");
    }
}

#[test]
fn whoever_joins_later_meets_the_faults_that_were_set_for_anyone() {
    let sim = load("servers 2\ntimeout S1\nsettle\ncut * -> S2\nmembers S1 S5\nsubmit C3 get x");
    assert_eq!(view(&sim)["cuts"].to_string(), r#"[["S1","S2"],["S5","S2"],["C3","S2"]]"#);
    let sim = load("servers 2\ntimeout S1\nsettle\npartition S2\nmembers S1 S5\nsubmit C3 get x");
    assert_eq!(
        view(&sim)["cuts"].to_string(),
        r#"[["S1","S2"],["S2","S1"],["S2","S5"],["S5","S2"]]"#
    );
}
