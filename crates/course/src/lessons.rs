//! `lessons/order.txt`, and the scripts that it names.

use crate::read;
use std::io;
use std::path::Path;

/// A lesson or a challenge.
pub struct Lesson {
    /// The name of its file, without `.raft`. Links refer to it by this.
    pub id: String,
    /// The name of its chapter in the menu.
    pub chapter: String,
    /// Whether it belongs to the short course for a first hour.
    pub first_hour: bool,
    /// The text of its file.
    pub script: String,
}

impl Lesson {
    /// Whether it sets the learner a goal. Challenges have a chapter and a folder of their own.
    pub fn is_challenge(&self) -> bool {
        self.chapter == "challenges"
    }
}

/// Every lesson in the order of the menu, with the challenges last. `root` is the repository.
pub fn lessons(root: &Path) -> io::Result<Vec<Lesson>> {
    let folder = root.join("lessons");
    let order = read(&folder.join("order.txt"))?;
    let mut chapter = "";
    let mut lessons = Vec::new();
    for line in order.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(name) = line.strip_prefix('[') {
            chapter = name.trim_end_matches(']');
            continue;
        }
        let id = line.trim_end_matches([' ', '*']);
        let mut lesson = Lesson {
            id: id.to_owned(),
            chapter: chapter.to_owned(),
            first_hour: line.ends_with('*'),
            script: String::new(),
        };
        let folder = if lesson.is_challenge() { &folder.join(chapter) } else { &folder };
        lesson.script = read(&folder.join(format!("{id}.raft")))?;
        lessons.push(lesson);
    }
    lessons.sort_by_key(Lesson::is_challenge);
    Ok(lessons)
}

/// What a script says to people, in order: its title, captions, questions, conclusion and the
/// names of its sides.
pub fn prose(script: &str) -> Vec<&str> {
    let mut texts = Vec::new();
    for line in script.lines() {
        match line.split_once(' ') {
            Some(("title" | "say" | "solved", text)) => texts.push(text),
            // These lines have their texts in quotes.
            Some(("ask" | "sides", rest)) => texts.extend(rest.split('"').skip(1).step_by(2)),
            _ => {}
        }
    }
    texts
}
