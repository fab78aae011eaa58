//! Captions and answers under Paxos.

mod common;

use common::*;
use raftlab_player::{LESSONS, Player};
use raftlab_run::Run;
use raftlab_scene::Target;
use raftlab_words::{Phrase, Words};

const CHOSEN: &str = "protocol paxos\npropose S1 X\nsettle S1 S2 S3\ndrop * -> *\n";
const HOLE: &str =
    "protocol multi-paxos\nservers 3\ntimeout S1\nsettle\npropose S1 set x 1\ndrop * -> *\n";

/// The caption at each position.
fn captions(script: &str) -> Vec<String> {
    let mut player = open(script);
    let positions = 1..=player.run().end().position;
    positions
        .map(|position| {
            player.visit(position, false);
            caption(&player)
        })
        .collect()
}

fn answers(player: &Player, target: &str) -> String {
    let reasons = player.why(Target::named(target));
    let all: Vec<Phrase> = reasons
        .into_iter()
        .flat_map(|it| [vec![it.question], it.known, it.unseen].concat())
        .collect();
    all.iter().map(|it| Words::default().say(it)).collect::<Vec<_>>().join(" ")
}

#[test]
fn captions_tell_of_the_choice_before_the_knowledge_and_of_a_dropped_value() {
    let told = captions(&format!("{CHOSEN}propose S5 Y\nsettle S3 S4 S5"));
    let at = |words: &str| {
        told.iter()
            .position(|it| it.contains(words))
            .unwrap_or_else(|| panic!("{words}\n{told:#?}"))
    };
    let order = [
        "S1 S2 S3 have accepted 1.1, a majority. So “X” is chosen, before any server knows it.",
        "S1 has counted a majority",
        "S3 promises 1.5, and reports that it has accepted “X” under 1.1.",
        "S5 drops its own “Y”. The highest proposal reported, 1.1, may be chosen, so it proposes “X”.",
    ];
    assert!(order.map(at).is_sorted());
}

#[test]
fn answers_give_the_numbers() {
    let split = "protocol paxos\nenable accept-first\npropose S1 X\npropose S3 Y\nsettle S1 S2\nsettle S3 S4";
    let client = format!("{HOLE}submit C1 get x via S1\nsettle");
    for (script, target, expected) in [
        (CHOSEN, "", "Why is “X” chosen? S1 S2 S3 accepted 1.1."),
        (CHOSEN, "entry S4 1", "S4 has neither counted a majority here nor been told of one."),
        (split, "", "Proposal 1.1 is held by S1 S2. Proposal 1.3 is held by S3 S4."),
        (
            &format!("{CHOSEN}propose S5 Y\nsettle"),
            "server S5",
            "Why did S5 propose that value? Back then: S5 drops its own “Y”.",
        ),
        (
            "protocol paxos\npropose S1 X\npropose S2 Y\nsettle S2 S3\nsettle S1 S3",
            "server S3",
            "S3 refuses 1.1: it has promised 1.2",
        ),
        (&client, "server S2", "Why has S2 not applied slot 1?"),
        (&client, "client C1", "It does not know slot 1 to be chosen."),
        (&format!("{HOLE}crash S1"), "", "Why is there no leader? Any server may lead"),
        (
            &format!("{CHOSEN}disable adopt-value\npropose S5 Y\nsettle"),
            "",
            "“X” was chosen under 1.1, and “Y” under 1.5.",
        ),
    ] {
        let said = answers(&open(script), target);
        assert!(said.contains(expected), "{script}\n{said}");
    }
}

/// Words with a blank that nothing fills would panic here.
#[test]
fn every_event_of_the_lessons_has_its_words_and_none_speaks_of_terms() {
    let of_paxos = |script: &&str| script.contains("paxos") && !script.contains("sides");
    let scripts: Vec<_> = LESSONS.iter().map(|(_, script)| *script).filter(of_paxos).collect();
    assert!(scripts.len() >= 5);
    for script in scripts {
        let bare: Vec<_> = script.lines().filter(|line| !line.starts_with("say ")).collect();
        let player = open(&bare.join("\n"));
        let mut said = captions(&bare.join("\n"));
        said.extend(["", "server S1", "server S2", "entry S2 1"].map(|it| answers(&player, it)));
        said.push(player.events_csv(&Words::default()));
        assert!(said.iter().all(|it| !it.contains("term") && !it.contains("vote")), "{said:#?}");
    }
}
