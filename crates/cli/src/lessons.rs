//! `raftlab lessons`: the lessons that are built in.

use crate::output::{Failure, print};
use raftlab_player::{LESSONS, lesson};
use raftlab_script::{parse, title_of};
use raftlab_words::phrase;

/// Prints each lesson's id and title.
pub fn list() -> Result<(), Failure> {
    print(|out| {
        for (id, script) in LESSONS {
            let lines = parse(script).expect("the built-in lessons are tested");
            writeln!(out, "{id:20} {}", title_of(&lines).unwrap_or_default())?;
        }
        Ok(())
    })
}

/// Prints one lesson's script.
pub fn show(id: &str) -> Result<(), Failure> {
    let script = lesson(id).ok_or_else(|| {
        let known = LESSONS.iter().map(|(id, _)| *id).collect::<Vec<_>>().join(", ");
        Failure::bad_input(&phrase!("page-noLesson", lesson = id, known = known))
    })?;
    print(|out| out.write_all(script.as_bytes()))
}
