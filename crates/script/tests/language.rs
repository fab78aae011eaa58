//! Every form of line parses, prints back to itself, and gives a clear error when it is damaged.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use raftlab_script::*;

const EVERY_FORM: &str = r#"format 1
title Café # not a comment
protocol raft
servers 15
seed 18446744073709551615
state S1 term 3 voted S2 log 1 2:"set x \"a b\"" 3 commit 2
state S2 leader snapshot 9@3 log 3 4
state S3 promised 4.5 accepted 3.1 "a b"
election-timeout 150..300ms
heartbeat-interval 0.5ms
latency 7.5ms
latency S1 <-> * 10..1500ms
loss 2.5%
duplication 100%
batch 1
enable fifo
disable one-vote
client-timeout 80ms
snapshot-after 10
snapshot-after never
show clients
show counts
hide counts
sides "A" "With it"
right enable pre-vote
left run until leader
deliver #3 | #4
sides off
submit C1 set x 1 via S2
submit C64 set x 1 lease a fence db 2
submit C1 lease a 500ms
submit C1 renew a
submit C1 revoke a
submit C1 lock db lease a via leader
submit C1 unlock db 2
submit C1 watch db
submit C1 unwatch db
submit C1 add n -9223372036854775808
keep-alive C1 a every 100ms
keep-alive C1 a off
snapshot S1
members S1 leader S6
members cancel
transfer S2
partition S1 C1 | C2
deliver C1 -> *
expect S1 pre-candidate
expect S1 snapshot 3
expect S1 joint
run until S1 members S1 S2 within 1s
expect C1 result "a b"
expect not C1 waiting
run until C1 saw x 1 none "none" "within" within 1s
expect count messages 3
expect count latency 12.5ms
run 2s
step
step 3
run until not S4 leader within 1s
run until leader within 0.001ms
run until leader log 1 1 4
crash leader
restart S1
wipe S1
pause S1
resume S1
clock S1 1.5x
timeout S1
timer S1 120ms
heartbeat S1
propose S1 set "a key" ""
propose S1 set lang "C#"
propose S1 add n -3
propose S1 cas x 1 2
propose S1 get x
propose S1 del x
protocol multi-paxos
back-off 40ms
propose S1 X
propose S5 Y round 4
propose S5 "set" round 4
propose S5 set round 4
propose S1 "Friday at noon"
expect chosen "none"
expect chosen none
expect S1 promised 1.10
expect S1 accepted 3.1 X
expect S1 accepted none
expect S1 learned X
expect S1 slot 2 empty
partition S1 S2 | S3
cut S1 -> S2
heal
heal S1 <-> S2
deliver #12
drop * -> * first
duplicate S1 -> S2 last
settle
settle S1 S2
focus S1 S2
say <b>Hello</b> # all
expect S1 log empty
expect S1 voted none
expect S1 store x none
expect S1 store x "none"
expect violation log-matching
expect converged
ask leader
ask "Is it safe yet?" committed 2
ask S1 log
ask S1 voted
ask whether not S1 leader
goal S2 commit 3
solved It took # 2 terms.
scene
mark fork
rewind fork"#;

fn printed(text: &str) -> String {
    let lines = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    lines.iter().map(|line| line.statement.to_string()).collect::<Vec<_>>().join("\n")
}

#[test]
fn every_form_prints_as_it_was_written() {
    assert_eq!(printed(EVERY_FORM), EVERY_FORM);
}

#[test]
fn every_first_word_has_a_form_above() {
    let keywords = completions("");
    assert!(keywords.len() > 50, "{keywords:?}");
    for keyword in keywords {
        assert!(
            EVERY_FORM.lines().any(|line| line.split(' ').next() == Some(keyword)),
            "{keyword}"
        );
    }
}

#[test]
fn other_spellings_mean_the_same() {
    for (typed, clean) in [
        ("\u{FEFF}#top\r\n\r\n\tCRASH s1 # why\rHeal #", "crash S1\nheal"),
        ("cut S1->S2", "cut S1 -> S2"),
        ("partition S1|S2", "partition S1 | S2"),
        ("latency 10ms - 0.02 S", "latency 10..20ms"),
        ("run 1500us", "run 1.5ms"),
        ("run 0,125s", "run 125ms"),
        ("propose LEADER SET Key „A b“", "propose leader set Key \"A b\""),
        ("propose S1 set colour #fff # red", "propose S1 set colour \"#fff\""),
        ("expect not not safe", "expect safe"),
    ] {
        assert_eq!(printed(typed), clean);
    }
}

#[test]
fn errors_give_line_column_and_cause() {
    for (text, column, cause) in [
        ("  crsah S1", 3, "Did you mean “crash”?"),
        ("run untill leader", 5, "Did you mean “until”?"),
        ("expect S1 leeder", 11, "Did you mean “leader”?"),
        ("propose S1 ste x 1", 12, "Did you mean “set”?"),
        ("propose S1 set é", 17, "Expected a value"),
        ("propose S1 set x a b", 20, "Expected the end of the line"),
        ("propose S1 set x \"a", 18, "never closed"),
        ("propose S1 add x 1.5", 18, "whole number"),
        ("state S1 log 1:\"set x\"", 22, "Expected a value"),
        ("state S1 term 1 term 2", 17, "once each"),
        ("servers 16", 9, "from 1 to 15"),
        ("crash S0", 7, "S1 to S15"),
        ("run 200", 8, "unit"),
        ("run 1,000ms", 5, "1000 or 1.000"),
        ("run 0.5us", 5, "decimal places"),
        ("run 99999999999999999999999s", 5, "to 1000000s"),
        ("latency 15..10ms", 9, "10..15ms"),
        ("election-timeout 0..5ms", 18, "from 0.001ms"),
        ("loss 101%", 6, "from 0 to 100"),
        ("loss 0.1", 6, "percentage"),
        ("clock S1 0x", 10, "from 0.001"),
        ("batch 0", 7, "from 1"),
        ("format 2", 8, "format 2"),
        ("protocol paxo", 10, "Did you mean “paxos”?"),
        ("expect S1 promised 3", 20, "proposal number"),
        ("expect S1 accepted 3.16 X", 20, "proposal number"),
        ("enable prevote", 8, "Did you mean “pre-vote”?"),
        ("submit S1 set x 1", 8, "Expected a client"),
        ("submit C65 get x", 8, "C1 to C64"),
        ("left say hello", 6, "both sides"),
        ("crash C1", 7, "Expected a server"),
        ("members", 8, "Expected a server"),
        ("submit C1 lock db", 18, "“lease”"),
        ("submit C1 add n 9223372036854775808", 17, "to 9223372036854775807"),
    ] {
        let error = parse(&format!("# first\n{text}")).unwrap_err();
        assert_eq!((error.line, error.column), (2, column), "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_command_cannot_smuggle_in_a_second_line() {
    assert!(parse_command("set x \"1 crash S1\"").is_ok());
    assert_eq!(parse_command("set x \"1\ncrash S1\"").unwrap_err().cause.key, "error-control");
    assert_eq!(parse_command("set x 1\ncrash S1").unwrap_err().column, 9);
}

#[test]
fn bytes_that_are_not_text_are_pointed_at() {
    let error = decode(b"heal\nsay \xE8as").unwrap_err();
    assert_eq!((error.line, error.column), (2, 5));
    assert_eq!(decode(b"\xFE\xFF\0h\0i").unwrap(), "hi");
    assert!(decode(b"\xFF\xFEh\0i").is_err());
}

proptest! {
    #![proptest_config(Config { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_line_is_refused_or_prints_back_to_itself(
        line in prop::sample::select(EVERY_FORM.lines().collect::<Vec<_>>()),
        at in any::<prop::sample::Index>(),
        removed in 0..3usize,
        inserted in "[ \t\"\\\\#:|*.,“”„é0-9a-zS<>-]{0,3}",
    ) {
        let mut chars: Vec<char> = line.chars().collect();
        let at = at.index(chars.len() + 1);
        chars.splice(at..(at + removed).min(chars.len()), inserted.chars());
        let text: String = chars.into_iter().collect();
        match parse(&text) {
            Ok(lines) => for line in lines {
                prop_assert_eq!(&parse(&line.statement.to_string()).unwrap()[0].statement, &line.statement);
            },
            Err(error) => prop_assert!(error.to_string().starts_with("Line 1, column ")),
        }
    }
}
