//! `raftlab elections`, as a user runs it.

use std::process::Command;

/// The exit status, and all that it printed.
fn elections(arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_raftlab"));
    let output = command.arg("elections").args(arguments.split(' ')).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn it_prints_the_figures_beside_the_formula() {
    let settings = "--down 1 --latency 20ms --election-timeout 100..200ms --trials 2000";
    let json: serde_json::Value =
        serde_json::from_str(&elections(&format!("{settings} --json")).1).unwrap();
    let [median, mean, tail, rate] =
        ["medianMs", "meanMs", "p999Ms", "splitRate"].map(|key| json[key].as_f64().unwrap());
    assert!(140.0 < median && median < mean && mean < tail, "{json}");
    assert!((rate - 0.181).abs() < 0.03, "{json}");
    assert!(elections(settings).1.contains("Formula: 18.1%"));
}

#[test]
fn bad_and_hopeless_settings_are_explained() {
    for (arguments, status, message) in [
        ("--down 9", 2, "Nobody can win"),
        ("--election-timeout 150ms", 1, "nobody can be counted on"),
        ("--latency 20..10ms", 2, "runs backwards"),
        ("--trials 0", 2, "--trials"),
    ] {
        let (code, text) = elections(arguments);
        assert!(code == status && text.contains(message), "{arguments}: {code}, {text}");
    }
}
