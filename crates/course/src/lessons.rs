//! `lessons/order.txt`, and the scripts that it names.

use std::path::Path;
use std::{fs, io};

pub struct Lesson {
    pub id: String,
    pub chapter: String,
    /// It is on the short path.
    pub first_hour: bool,
    pub script: String,
}

impl Lesson {
    pub fn is_challenge(&self) -> bool {
        self.chapter == "challenges"
    }
}

pub(crate) fn read(path: &Path) -> io::Result<String> {
    fs::read_to_string(path)
        .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))
}

/// In the order of the menu, with the challenges last. `root` is the repository.
pub fn lessons(root: &Path) -> io::Result<Vec<Lesson>> {
    let (folder, mut chapter, mut lessons) = (root.join("lessons"), "", Vec::new());
    let order = read(&folder.join("order.txt"))?;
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
