//! Reads a script, and shows an error at its place in the script.

use crate::output::Failure;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use raftlab_player::lesson;
use raftlab_script::{Error, Line, MAX_BYTES, decode, lines, parse, with_seed};
use raftlab_words::Words;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// A script's text, and the name that messages call it by.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`. If there is no such file, a lesson's id will do.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        if let Some(script) = path.to_str().and_then(lesson).filter(|_| !path.is_file()) {
            return Ok(Self { name: path.display().to_string(), text: script.to_owned() });
        }
        // The input may never end, and one byte over the limit is enough for `decode` to refuse it.
        let read = |input: &mut dyn Read| {
            let mut bytes = Vec::new();
            input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
        };
        let (name, bytes) = if path == Path::new("-") {
            ("<stdin>".to_owned(), read(&mut io::stdin()))
        } else {
            (path.display().to_string(), File::open(path).and_then(|mut file| read(&mut file)))
        };
        let bytes = bytes.map_err(|error| Failure::io(&name, &error))?;
        match decode(&bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => {
                Err(Self { name, text: String::from_utf8_lossy(&bytes).into() }.failure(&error))
            }
        }
    }

    /// A seed that is given replaces the script's own.
    pub fn parse(&self, seed: Option<u64>) -> Result<Vec<Line>, Failure> {
        let lines = parse(&self.text).map_err(|error| self.failure(&error))?;
        Ok(match seed {
            Some(seed) => with_seed(lines, seed),
            None => lines,
        })
    }

    /// Quotes the error's line, with the word at its column underlined.
    pub fn failure(&self, error: &Error) -> Failure {
        let line = lines(&self.text).nth(error.line as usize - 1).unwrap_or_default();
        let start =
            line.char_indices().nth(error.column as usize - 1).map_or(line.len(), |(at, _)| at);
        let end =
            line[start..].find(char::is_whitespace).map_or(line.len(), |length| start + length);
        let snippet = Snippet::source(line)
            .path(&self.name)
            .line_start(error.line as usize)
            .annotation(AnnotationKind::Primary.span(start..end));
        let report =
            Level::ERROR.primary_title(Words::default().say(&error.cause)).element(snippet);
        Failure { status: error.kind.into(), message: Renderer::styled().render(&[report]) }
    }
}
