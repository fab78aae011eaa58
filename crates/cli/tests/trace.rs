//! `raftlab trace` and `raftlab run --format rpc`, as a user runs them.

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;
use std::fs;
use std::io::Write;
use std::process::Command;

const SPLIT_VOTE: &str = "servers 3\ntimeout S1\ntimeout S3\nsettle\n";

/// Runs a subcommand on a file of these bytes. Returns the exit status, and all that it prints.
fn raftlab(command: &str, bytes: &[u8], flags: &[&str]) -> (i32, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_raftlab"));
    let output = program.arg(command).arg(file.path()).args(flags).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn written(script: &str) -> String {
    let (status, trace) = raftlab("run", script.as_bytes(), &["--format", "rpc"]);
    assert_eq!(status, 0, "{trace}");
    trace
}

fn double_vote() -> String {
    written(&SPLIT_VOTE.replace("servers 3\n", "servers 3\ndisable one-vote\n"))
}

#[test]
fn a_sound_run_passes_and_a_double_vote_fails() {
    let (status, out) = raftlab("trace", written(SPLIT_VOTE).as_bytes(), &[]);
    assert!(status == 0 && out.ends_with("No violation is proved.\n"), "{out}");
    let (status, out) = raftlab("trace", double_vote().as_bytes(), &[]);
    assert!(
        status == 1 && out.contains("violation one-vote: Server S2 votes twice in term 1"),
        "{out}"
    );
    assert!(raftlab("trace", double_vote().as_bytes(), &["--lang", "de"]).1.contains("zweimal"));
}

#[test]
fn a_gzipped_file_is_read_even_without_its_end() {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(double_vote().as_bytes()).unwrap();
    let packed = packer.finish().unwrap();
    for cut in [0, 12] {
        let (status, out) = raftlab("trace", &packed[..packed.len() - cut], &["--json"]);
        let report: Value = serde_json::from_str(&out).unwrap();
        assert_eq!((status, &report["findings"][0]["rule"]), (1, &"one-vote".into()));
        assert_eq!(out.contains("ends too soon"), cut > 0);
    }
}

#[test]
fn bad_input_has_status_2_and_a_field_can_be_mapped() {
    assert_eq!(raftlab("trace", SPLIT_VOTE.as_bytes(), &[]).0, 2);
    assert_eq!(raftlab("run", b"protocol paxos\n", &["--format", "rpc"]).0, 2);
    let odd = double_vote().replace("voteGranted", "yea");
    assert_eq!(raftlab("trace", odd.as_bytes(), &[]).0, 2);
    assert_eq!(raftlab("trace", odd.as_bytes(), &["--field", "voteGranted=yea"]).0, 1);
}

#[test]
fn a_finding_is_exported_step_by_step_with_its_lines() {
    let folder = tempfile::tempdir().unwrap();
    let flags = ["--format", "svg", "--out", folder.path().to_str().unwrap()];
    let (status, out) = raftlab("export", double_vote().as_bytes(), &flags);
    assert_eq!((status, out.lines().count()), (0, 8), "{out}");
    let conclusion = fs::read_to_string(folder.path().join("step-06.svg")).unwrap();
    assert!(conclusion.contains("Server S2 votes twice") && conclusion.contains("voteGranted"));
}
