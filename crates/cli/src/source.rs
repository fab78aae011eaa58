//! Reading a script, and showing an error at its place in it.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use raftlab_player::lesson;
use raftlab_script::{Error, ErrorKind, Line, MAX_BYTES, decode, lines, parse};
use raftlab_words::{Phrase, Words};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

pub struct Source {
    pub name: String,
    pub text: String,
}

pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    pub fn io(name: &str, error: &io::Error) -> Self {
        Self { status: 2, message: format!("error: {name}: {error}") }
    }

    pub fn said(phrase: &Phrase) -> Self {
        Self { status: 2, message: format!("error: {}", Words::default().say(phrase)) }
    }

    /// For an error whose script the user has not seen.
    pub fn of(error: &Error) -> Self {
        Self {
            status: if error.kind == ErrorKind::Failed { 1 } else { 2 },
            ..Self::said(&error.cause)
        }
    }

    /// Prints it, and returns the exit status.
    pub fn report(self) -> u8 {
        let _ = writeln!(anstream::stderr(), "{}", self.message);
        self.status
    }
}

impl Source {
    /// A file, or the lesson of that name if there is no such file.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        if let Some(script) = path.to_str().and_then(lesson).filter(|_| !path.is_file()) {
            return Ok(Self { name: path.display().to_string(), text: script.to_owned() });
        }
        // One byte too many is enough to refuse it, and the input may never end.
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

    pub fn parse(&self) -> Result<Vec<Line>, Failure> {
        parse(&self.text).map_err(|error| self.failure(&error))
    }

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
        let status = if error.kind == ErrorKind::Failed { 1 } else { 2 };
        Failure { status, message: Renderer::styled().render(&[report]) }
    }
}
