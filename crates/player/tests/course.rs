//! The house rules for lessons.

use raftlab_player::LESSONS;
use std::path::Path;

#[test]
fn every_caption_is_one_or_two_sentences_and_backed_by_an_expect() {
    let mut faults = Vec::new();
    for (id, script) in LESSONS {
        assert!(script.contains("\nsay "), "{id}");
        for step in script.split("\nsay ").skip(1) {
            let caption = step.lines().next().unwrap();
            let breaks = [". ", "? ", "! "].iter().flat_map(|end| caption.matches(end)).count();
            if breaks > 1 || !step.contains("expect ") && !step.contains("run until ") {
                faults.push(format!("{id}: {caption}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_chapter_asks_something_and_the_first_hour_comes_first() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let lessons = raftlab_course::lessons(&root).unwrap();
    for chapter in lessons.chunk_by(|a, b| a.chapter == b.chapter) {
        let line = if chapter[0].is_challenge() { "\ngoal " } else { "\nask " };
        assert!(chapter.iter().any(|it| it.script.contains(line)), "{}", chapter[0].chapter);
    }
    // So “Next lesson” stays on that path.
    assert!(lessons.is_sorted_by_key(|it| !it.first_hour));
}
