//! The house rules for lessons.

use raftlab_course::{Lesson, prose};
use raftlab_player::{LESSONS, lesson};
use std::path::Path;

/// About this many characters fill the caption's two lines at 1280 by 720.
const LONGEST_CAPTION: usize = 150;

fn course() -> Vec<Lesson> {
    raftlab_course::lessons(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")).unwrap()
}

/// The lines of each step, beginning with its `say` or `ask`.
fn steps(script: &str) -> Vec<Vec<&str>> {
    let mut steps: Vec<Vec<&str>> = Vec::new();
    for line in script.lines() {
        if line.starts_with("say ") || line.starts_with("ask ") {
            steps.push(vec![line]);
        } else if let Some(step) = steps.last_mut() {
            step.push(line);
        }
    }
    steps
}

#[test]
fn every_caption_is_one_or_two_sentences_that_fit_two_lines() {
    let mut faults = Vec::new();
    for lesson in course() {
        for text in prose(&lesson.script) {
            let breaks = [". ", "? ", "! "].iter().flat_map(|end| text.matches(end)).count();
            if breaks > 1 || text.chars().count() > LONGEST_CAPTION {
                faults.push(format!("{}: {text}", lesson.id));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_caption_is_backed_by_an_expect() {
    let is_check = |line: &&str| line.contains("expect ") || line.contains("run until ");
    for (id, script) in LESSONS {
        for step in steps(script).iter().filter(|step| step[0].starts_with("say ")) {
            assert!(step[1..].iter().any(is_check), "{id}: {}", step[0]);
        }
    }
}

#[test]
fn every_lesson_asks_something_and_every_challenge_concludes() {
    for lesson in course() {
        let lines: &[_] =
            if lesson.is_challenge() { &["\ngoal ", "\nsolved "] } else { &["\nask "] };
        assert!(lines.iter().all(|line| lesson.script.contains(line)), "{}", lesson.id);
    }
}

#[test]
fn the_first_hour_comes_first_and_ends_with_a_recap() {
    let lessons = course();
    // So “Next lesson” stays on that path.
    assert!(lessons.is_sorted_by_key(|it| !it.first_hour));
    assert_eq!(lessons.iter().rfind(|it| it.first_hour).unwrap().id, "recap");
}

#[test]
fn the_course_uses_the_words_of_the_papers() {
    let lessons = course();
    let says = |lesson: &Lesson, word| prose(&lesson.script).iter().any(|it| it.contains(word));
    let of_the_first_hour = [
        "state machine",
        "quorum",
        "RequestVote",
        "AppendEntries",
        "nextIndex",
        "matchIndex",
        "commitIndex",
        "consistency check",
        "election restriction",
        "Election Safety",
        "Log Matching",
        "Leader Completeness",
        "State Machine Safety",
    ];
    for word in of_the_first_hour {
        assert!(lessons.iter().any(|it| it.first_hour && says(it, word)), "{word}");
    }
    let later = ["linearizable", "ReadIndex", "InstallSnapshot", "joint consensus"];
    for word in later.into_iter().chain(["proposer", "acceptor", "learner"]) {
        assert!(lessons.iter().any(|it| says(it, word)), "{word}");
    }
}

#[test]
fn released_steps_keep_their_numbers() {
    let without_wording = |line: &str| match line.strip_prefix("ask \"") {
        Some(rest) => format!("ask {}", rest.split_once("\" ").unwrap().1),
        None => line.to_owned(),
    };
    let released = include_str!("../../../lessons/released.txt");
    for pin in released.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let [id, number, wanted] = pin.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            panic!("{pin}");
        };
        let steps = steps(lesson(id).expect(pin));
        let step = steps.get(number.parse::<usize>().unwrap() - 1).expect(pin);
        let lines: Vec<_> = step.iter().copied().map(without_wording).collect();
        assert!(wanted.split("; ").all(|line| lines.iter().any(|it| it == line)), "{pin}");
    }
}
