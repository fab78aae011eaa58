//! The formats of Maelstrom, etcd and hashicorp/raft.

mod common;

use common::*;
use raftlab_trace::{Format, Kind, Reader, Role, Trace};
use serde_json::{Value, json};

fn leaders(trace: &Trace) -> Vec<(&str, u64)> {
    let test = &trace.tests[0];
    test.health.leaders.iter().map(|it| (test.name_of(it.server), it.term)).collect()
}

fn read_files(files: &[String]) -> Result<Trace, raftlab_trace::Error> {
    let mut reader = Reader::default();
    for file in files {
        reader.begin_file("member.log")?;
        reader.feed(file.as_bytes())?;
    }
    reader.finish()
}

/// n2 votes for both n0 and n1, whose requests have the same `msg_id`.
fn maelstrom_messages() -> Vec<Value> {
    let message = |src, dest, body| json!({ "src": src, "dest": dest, "body": body });
    let init = |node| {
        message("c0", node, json!({ "type": "init", "node_ids": ["n0", "n1", "n2"], "msg_id": 1 }))
    };
    let ask = json!({ "type": "request_vote", "term": 1, "last_log_index": 1, "last_log_term": 0, "msg_id": 0 });
    let grant =
        json!({ "type": "request_vote_res", "term": 1, "vote_granted": true, "in_reply_to": 0 });
    let append = json!({
        "type": "append_entries", "term": 1, "prev_log_index": 1, "prev_log_term": 0, "leader_commit": 0,
        "entries": [{ "term": 1, "op": { "type": "write", "value": null } }], "msg_id": 1,
    });
    vec![
        init("n0"),
        init("n1"),
        init("n2"),
        message("n0", "n2", ask.clone()),
        message("n1", "n2", ask),
        message("n2", "n0", grant.clone()),
        message("n2", "n1", grant),
        message("c1", "n0", json!({ "type": "write", "msg_id": 1 })),
        message("n0", "n1", append),
    ]
}

fn clojure(value: &Value) -> String {
    match value {
        Value::Null => "nil".to_owned(),
        Value::Array(items) => format!("[{}]", Vec::from_iter(items.iter().map(clojure)).join(" ")),
        Value::Object(pairs) => {
            let pairs = pairs.iter().map(|(key, value)| format!(":{key} {}", clojure(value)));
            format!("{{{}}}", Vec::from_iter(pairs).join(", "))
        }
        _ => value.to_string(),
    }
}

#[test]
fn maelstrom_is_read_as_json_and_as_its_network_log() {
    let logged = |way: &str, message: &Value| {
        let prefix = "2024-05-01 10:00:00,123{GMT}\tINFO\t[n1 stdout] maelstrom.net:";
        format!("{prefix} {way} #maelstrom.net.message.Message{}\n", clojure(message))
    };
    let styles: [&dyn Fn(&Value) -> String; 4] =
        [&|it| format!("{it}\n"), &|it| logged(":send", it), &|it| logged(":recv", it), &|it| {
            logged(":send", it) + &logged(":recv", it)
        }];
    for style in styles {
        let trace = parse(&maelstrom_messages().iter().map(style).collect::<String>());
        assert_eq!((trace.format, trace.server_count()), (Format::Maelstrom, 3));
        assert_eq!(rules(&trace, Kind::Violation), ["one-vote"]);
        assert_eq!((leaders(&trace), trace.tests[0].empty_index), (vec![("n0", 1)], 1));
        assert!(matches!(skipped(&trace)[..], [("unrelated", 1 | 5)]));
    }
}

/// The lines of etcd's TLA+ trace in which node 1 wins, and commits up to an index.
fn tla(commit: u64) -> String {
    let line = |name: &str, nid: &str, (term, role, commit): (u64, &str, u64), msg: Value| {
        let mut event = json!({
            "name": name, "nid": nid, "state": { "term": term, "vote": "0", "commit": commit },
            "role": role, "log": 4, "conf": [["1", "2", "3"], []],
        });
        if !msg.is_null() {
            event["state"]["vote"] = "1".into();
            event["msg"] = msg;
        }
        format!("{}\n", json!({ "ts": 1.5, "event": event }))
    };
    let message = |kind: &str, from: &str, to: &str, index: u64, entries: u64| {
        json!({
            "type": kind, "term": 2, "from": from, "to": to, "entries": entries,
            "logTerm": 1, "index": index, "commit": 0, "reject": false,
        })
    };
    let exchange = |role, request: Value, reply: Value| {
        line("SendRequest", "1", (2, role, 3), request.clone())
            + &line("ReceiveRequest", "2", (2, "StateFollower", 3), request)
            + &line("SendResponse", "2", (2, "StateFollower", 3), reply.clone())
            + &line("ReceiveResponse", "1", (2, role, 3), reply)
    };
    ["1", "2", "3"].map(|nid| line("InitState", nid, (1, "StateFollower", 3), Value::Null)).concat()
        + &exchange(
            "StateCandidate",
            message("MsgVote", "1", "2", 3, 0),
            message("MsgVoteResp", "2", "1", 0, 0),
        )
        + &exchange(
            "StateLeader",
            message("MsgApp", "1", "2", 3, 1),
            message("MsgAppResp", "2", "1", 4, 0),
        )
        + &line("Commit", "1", (2, "StateLeader", commit), Value::Null)
}

#[test]
fn etcds_messages_are_paired_by_their_content() {
    let trace = parse(&tla(4));
    assert_eq!(
        (trace.format, trace.line_count(), leaders(&trace)),
        (Format::EtcdTla, 12, vec![("1", 2)])
    );
    assert!(trace.tests[0].calls.iter().all(|call| call.returned.is_some()));
    assert_eq!(trace.findings().count(), 0);
    assert_eq!(rules(&parse(&tla(5)), Kind::Violation), ["commit-rule"]);
}

#[test]
fn etcds_logs_are_merged_by_time_across_zones() {
    let json = |time, text| {
        format!(r#"{{"level":"info","ts":"2024-05-01T{time}","msg":"{text}"}}"#) + "\n"
    };
    let first = json("12:00:01.000+0200", "newRaft a1 [peers: [], term: 0, commit: 0]")
        + &json(
            "12:00:01.100+0200",
            "a1 switched to configuration voters=(161 178 18446744073709551615)",
        )
        + &json("12:00:01.500+0200", "opened backend db")
        + &json("12:00:04.000+0200", "a1 became leader at term 3");
    let second = "raft2024/05/01 10:00:02 INFO: b2 became leader at term 2\n\
        raft2024/05/01 10:00:03 INFO: b2 [logterm: 2, index: 3, vote: 0] cast MsgVote for a1 [logterm: 2, index: 3] at term 3\n";
    let trace = read_files(&[first.clone(), second.to_owned()]).unwrap();
    assert_eq!((trace.format, leaders(&trace)), (Format::EtcdLog, vec![("b2", 2), ("a1", 3)]));
    assert_eq!(&*trace.tests[0].servers[2], "ffffffffffffffff");
    assert_eq!(trace.tests[0].events.last().unwrap().time, 3_000_000);
    assert_eq!((trace.has_violation(), skipped(&trace)), (false, vec![("text", 1)]));
    assert!(
        report(&trace)["notes"][0]
            .as_str()
            .unwrap()
            .contains("only roles, terms, votes and restarts")
    );

    let rival =
        read_files(&[first.clone(), second.replace("leader at term 2", "leader at term 3")])
            .unwrap();
    assert!(rules(&rival, Kind::Violation).contains(&"election-safety"));
    let stranger = "c3 became leader at term 3".to_owned();
    assert!(!read_files(&[first.clone(), stranger]).unwrap().has_violation());
    let restored = format!("{first}newRaft a1 [peers: [], term: 1]\nb2 became leader at term 3");
    assert_eq!(parse(&restored).tests.len(), 2);
    let mixed = read_files(&[first, double_vote().text()]).unwrap_err();
    assert!(mixed.to_string().contains("different formats"));
}

/// The log of a member that wins a term with the vote of `c`.
fn hashicorp(port: u16, second: u8, term: u8) -> String {
    let node = format!("Node at 127.0.0.1:{port}");
    let servers =
        "[{Suffrage:Voter ID:a Address:127.0.0.1:1} {Suffrage:Voter ID:b Address:127.0.0.1:2}]";
    [
        format!("[INFO]  raft: initial configuration: index=1 servers=\"{servers}\""),
        format!("[INFO]  raft: entering follower state: follower=\"{node} [Follower]\" leader-address= leader-id="),
        format!("[INFO]  raft: entering candidate state: node=\"{node} [Candidate]\" term={term}"),
        format!("[DEBUG] raft: pre-vote granted: from=d term={term} tally=2"),
        format!("[DEBUG] raft: vote granted: from=c term={term} tally=2"),
        format!("[INFO]  raft: election won: term={term} tally=2"),
        format!("[INFO]  raft: entering leader state: leader=\"{node} [Leader]\""),
    ]
    .map(|text| format!("2024-05-01T10:00:0{second}.000Z {text}\n"))
    .concat()
}

#[test]
fn hashicorps_members_go_by_their_ids() {
    let trace = read_files(&[hashicorp(2, 5, 3), hashicorp(1, 1, 2)]).unwrap();
    assert_eq!((trace.format, leaders(&trace)), (Format::HashicorpLog, vec![("a", 2), ("b", 3)]));
    assert_eq!((trace.server_count(), trace.has_violation()), (3, false));

    let rival = read_files(&[hashicorp(2, 5, 2), hashicorp(1, 1, 2)]).unwrap();
    assert_eq!(rules(&rival, Kind::Violation), ["one-vote", "election-safety"]);

    let other = hashicorp(2, 5, 3);
    let crowded = hashicorp(1, 1, 2) + other.split_once('\n').unwrap().1;
    assert!(read_files(&[crowded]).unwrap_err().to_string().contains("several members"));
}

#[test]
fn hashicorps_log_may_be_json() {
    let lines = [
        json!({ "@message": "voting for self", "term": 2, "id": "a" }),
        json!({ "@message": "election won", "@timestamp": "2024-05-01T10:00:00Z", "term": 2 }),
    ];
    let trace = parse(&lines.map(|line| format!("{line}\n")).concat());
    assert_eq!(leaders(&trace), [("a", 2)]);
}

#[test]
fn a_member_of_hashicorps_does_not_stand_until_its_pre_vote_succeeds() {
    let asks = "entering candidate state: term=3\npre-voting for self: term=3 id=a\n";
    let states = |text: &str| {
        let trace = parse(text);
        Vec::from_iter(trace.tests[0].states().map(|(.., it)| (it.role.unwrap(), it.term)))
    };
    assert_eq!(states(asks), [(Role::PreCandidate, None)]);
    let wins = format!("{asks}pre-vote successful, starting election: term=3 tally=2\n");
    assert_eq!(states(&wins), [(Role::PreCandidate, None), (Role::Candidate, Some(3))]);
}

#[test]
fn a_json_log_that_does_not_name_its_member_gets_a_note() {
    let vote = json!({ "@message": "vote granted", "from": "a", "term": 2 });
    let nameless =
        format!("{}\n{vote}\n", json!({ "@message": "entering candidate state", "term": 2 }));
    let named =
        format!("{}\n{nameless}", json!({ "@message": "Using random ID as node ID", "id": "a" }));
    let outcome = |text: &str| {
        let trace = parse(text);
        (trace.server_count(), trace.notes.iter().any(|note| note.key == "trace-nameless"))
    };
    assert_eq!([outcome(&nameless), outcome(&named)], [(2, true), (1, false)]);
}
