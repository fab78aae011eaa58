//! Reads text into statements, one line at a time.
//!
//! There is no separate lexer, because what a word is depends on where it stands: `crash` can be a
//! keyword, a key or part of a caption. A `Scanner` moves along the line, and each file here gives
//! it the methods for one part of the grammar.

mod command;
mod condition;
mod names;
mod quantity;
mod question;
pub(crate) mod reading;
mod scanner;
mod state;
mod statement;
mod typed;

use crate::decode::too_large;
use crate::{Action, Command, Error, ErrorKind, MAX_BYTES, Setup, Statement, Who};
pub(crate) use command::is_verb;
use raftlab_words::Phrase;
use scanner::Scanner;
pub use typed::same_name;
pub(crate) use typed::{closing_quotes, plain};
use typed::{ends_line, plain_line};

/// A statement and its place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// What the line says.
    pub statement: Statement,
    /// Where it stood.
    pub place: Place,
}

/// Where a statement stood, so that an error in carrying it out can point there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The number of the line, from 1.
    pub line: u32,
    /// The column of its first word.
    column: u32,
    /// The column of each name's first mention.
    names: Vec<(Who, u32)>,
    /// The column of a bare value, which only Basic Paxos takes.
    value_column: Option<u32>,
}

impl Place {
    /// An error that points at the name `about`, if the line has it. Otherwise it points at the
    /// line's bare value, or else at its first word.
    pub fn error(&self, kind: ErrorKind, about: Option<Who>, cause: Phrase) -> Error {
        let named = self.names.iter().find(|(who, _)| Some(*who) == about);
        let column = named.map_or(self.value_column.unwrap_or(self.column), |&(_, column)| column);
        Error { line: self.line, column, kind, cause }
    }
}

/// A statement that a program has made is placed at line 1, column 1.
impl From<Statement> for Line {
    fn from(statement: Statement) -> Self {
        Self {
            statement,
            place: Place { line: 1, column: 1, names: Vec::new(), value_column: None },
        }
    }
}

/// Splits a text at every kind of line ending, and drops a byte-order mark. Errors count lines in
/// the same way.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mut remaining = Some(text);
    std::iter::from_fn(move || {
        let text = remaining.take()?;
        // Printable ASCII ends no line, and is quicker to skip by bytes than by characters.
        let skipped = text.bytes().take_while(|byte| (b' '..=b'~').contains(byte)).count();
        let Some(offset) = text[skipped..].find(ends_line) else { return Some(text) };
        let (line, ending) = text.split_at(skipped + offset);
        remaining = ending.strip_prefix("\r\n").or_else(|| ending.strip_prefix(ends_line));
        Some(line)
    })
}

/// Reads a script. Blank lines and comments are left out of the result.
///
/// # Errors
/// At the first line that cannot be read, or if the text is longer than [`MAX_BYTES`].
pub fn parse(text: &str) -> Result<Vec<Line>, Error> {
    if text.len() > MAX_BYTES {
        return Err(too_large());
    }
    let mut parsed = Vec::new();
    for (line, text) in (1..).zip(lines(text)) {
        let plain = plain_line(text);
        let mut scanner = Scanner::new(text, &plain, line);
        if scanner.at_end() || scanner.symbol(&["#"]) {
            continue;
        }
        let column = scanner.column();
        let statement = scanner.statement()?;
        scanner.end()?;
        parsed.push(Line {
            statement,
            place: Place { line, column, names: scanner.names, value_column: scanner.value_column },
        });
    }
    Ok(parsed)
}

/// The keywords that the parser would take after `start`, the beginning of a line.
pub fn completions(start: &str) -> Vec<&'static str> {
    let plain = plain_line(start);
    let mut scanner = Scanner::new(start, &plain, 1);
    scanner.expected_keywords = Some(Vec::new());
    // The line is unfinished, so an error is expected. Only what the parser looked for matters.
    let _ = scanner.statement();
    scanner.expected_keywords.unwrap_or_default()
}

/// Reads a text that holds one command and nothing else, such as `set x 1`.
pub fn parse_command(text: &str) -> Result<Command, Error> {
    let plain = plain_line(text);
    let mut scanner = Scanner::new(text, &plain, 1);
    let command = scanner.command()?;
    scanner.end()?;
    Ok(command)
}

/// Reads what is typed into the page's command box, which is a `submit` line without its keyword.
/// The client is C1 unless the text names one.
pub fn parse_submission(text: &str) -> Result<Action, Error> {
    let plain = plain_line(text);
    let mut scanner = Scanner::new(text, &plain, 1);
    // A second scanner looks ahead, because the first word may be a command instead.
    let names_client = matches!(Scanner::new(text, &plain, 1).try_who()?, Some(Who::Client(_)));
    let mut client = 1;
    if names_client {
        client = scanner.client()?;
        scanner.symbol(&[":"]);
    }
    let action = scanner.submission(client)?;
    scanner.end()?;
    Ok(action)
}

/// The text of a script's first `title` line.
pub fn title_of(lines: &[Line]) -> Option<&str> {
    lines.iter().find_map(|line| match &line.statement {
        Statement::Setup(Setup::Title(title)) => Some(title.as_str()),
        _ => None,
    })
}

/// How many steps a script has as a lesson. Counting them needs no simulator.
pub fn step_count(lines: &[Line]) -> usize {
    lines.iter().filter(|line| line.statement.starts_step()).count()
}

/// The same script with `seed` in place of the seed of each of its scenes.
pub fn with_seed(lines: Vec<Line>, seed: u64) -> Vec<Line> {
    let seed = Line::from(Statement::Setup(Setup::Seed(seed)));
    let mut seeded = vec![seed.clone()];
    for mut line in lines {
        if let Statement::Setup(Setup::Seed(_)) = line.statement {
            line.statement = seed.statement.clone();
        }
        let starts_scene = line.statement == Statement::Scene;
        seeded.push(line);
        if starts_scene {
            seeded.push(seed.clone());
        }
    }
    seeded
}
