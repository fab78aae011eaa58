//! Reads the lessons and their translations from the repository, for build scripts and `cargo xtask`.
//!
//! [`lessons`] lists the scripts in `lessons/`. A [`Locale`] is one folder of `locales/`, compared with
//! today's English: it tells what is left to translate, takes new translations, and makes the pack
//! that `raftlab-words` loads. `docs/languages.md` describes the files.
//!
//! | file | what it does |
//! |---|---|
//! | `lessons.rs` | Reads the menu and the scripts, and finds the texts in a script |
//! | `locale.rs` | Compares a language with the English, and packs it |
//! | `fluent.rs` | Reads, checks and writes the Fluent files, which hold the program's messages |
//! | `gettext.rs` | Reads and writes the PO files, which hold the lessons' texts |

#![warn(missing_docs)]

mod fluent;
mod gettext;
mod lessons;
mod locale;

pub use lessons::{Lesson, lessons, prose};
pub use locale::{Gap, Locale, Stale};

use std::fmt::Display;
use std::path::Path;
use std::{fs, io};

/// Like `fs::read_to_string`, but its error names the file.
fn read(path: &Path) -> io::Result<String> {
    fs::read_to_string(path).map_err(|cause| error_in(path, cause))
}

fn error_in(path: &Path, cause: impl Display) -> io::Error {
    io::Error::other(format!("{}: {cause}", path.display()))
}
