//! The course and its translations as they lie in `lessons/` and `locales/`, for build scripts and
//! `cargo xtask`. `docs/languages.md` describes the files.

#[cfg(feature = "files")]
mod lessons;
#[cfg(feature = "files")]
mod locale;

#[cfg(feature = "files")]
pub use {
    lessons::{Lesson, lessons},
    locale::{Gap, Locale},
};

/// What a lesson says to people, in order: its title, captions, questions and the names of sides.
pub fn prose<'a>(script: &'a str, texts: &mut Vec<&'a str>) {
    for line in script.lines() {
        match line.split_once(' ') {
            Some(("title" | "say", text)) => texts.push(text),
            Some(("ask" | "sides", rest)) => texts.extend(rest.split('"').skip(1).step_by(2)),
            _ => {}
        }
    }
}
