//! Text to statements, a line at a time.

mod command;
mod condition;
mod names;
mod quantity;
mod question;
pub(crate) mod reading;
mod scanner;
mod statement;
mod typed;

use crate::{Action, Command, Error, ErrorKind, MAX_BYTES, Setup, Statement, Who};
use raftlab_words::{Phrase, phrase};
use scanner::Scanner;
pub use typed::same_name;
pub(crate) use typed::{closing_quotes, plain};
use typed::{ends_line, plain_line};

/// A statement and its place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub statement: Statement,
    pub place: Place,
}

/// Where a statement stood, so that an error in carrying it out can point there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: u32,
    column: u32,
    /// The column of each name's first mention.
    names: Vec<(Who, u32)>,
    /// That of a bare value, which only Basic Paxos takes.
    value_column: Option<u32>,
}

impl Place {
    /// Points at the name `about` if the line has it, else at its bare value or its first word.
    pub fn error(&self, kind: ErrorKind, about: Option<Who>, cause: Phrase) -> Error {
        let named = self.names.iter().find(|(who, _)| Some(*who) == about);
        let column = named.map_or(self.value_column.unwrap_or(self.column), |&(_, column)| column);
        Error { line: self.line, column, kind, cause }
    }
}

/// For a statement that a program made, which stood in no text.
impl From<Statement> for Line {
    fn from(statement: Statement) -> Self {
        Self {
            statement,
            place: Place { line: 1, column: 1, names: Vec::new(), value_column: None },
        }
    }
}

/// Splits at any kind of line ending.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mut left = Some(text);
    std::iter::from_fn(move || {
        let text = left.take()?;
        let printable = text.bytes().take_while(|byte| (b' '..=b'~').contains(byte)).count();
        let Some(end) = text[printable..].find(ends_line).map(|at| at + printable) else {
            return Some(text);
        };
        let (line, mut rest) = (&text[..end], text[end..].chars());
        let is_return = rest.next() == Some('\r');
        left =
            Some(rest.as_str().strip_prefix('\n').filter(|_| is_return).unwrap_or(rest.as_str()));
        Some(line)
    })
}

pub fn parse(text: &str) -> Result<Vec<Line>, Error> {
    if text.len() > MAX_BYTES {
        return Err(
            Scanner::new("", "", 1).error(phrase!("open.large", most = MAX_BYTES / 1_000_000))
        );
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
    scanner.tried = Some(Vec::new());
    // It may well be no statement yet.
    let _ = scanner.statement();
    scanner.tried.unwrap_or_default()
}

/// A command by itself.
pub fn parse_command(text: &str) -> Result<Command, Error> {
    let plain = plain_line(text);
    let mut scanner = Scanner::new(text, &plain, 1);
    let command = scanner.command()?;
    scanner.end()?;
    Ok(command)
}

/// What is typed in the page's box: a `submit` line without its keyword. The client is C1 unless named.
pub fn parse_submission(text: &str) -> Result<Action, Error> {
    let plain = plain_line(text);
    let mut scanner = Scanner::new(text, &plain, 1);
    let named = matches!(Scanner::new(text, &plain, 1).try_who()?, Some(Who::Client(_)));
    let client = if named { scanner.client()? } else { 1 };
    if named {
        scanner.symbol(&[":"]);
    }
    let action = scanner.submission(client)?;
    scanner.end()?;
    Ok(action)
}

/// The same script with `seed` in place of the seed of each of its scenes.
pub fn with_seed(lines: Vec<Line>, seed: u64) -> Vec<Line> {
    let seed = Line::from(Statement::Setup(Setup::Seed(seed)));
    let mut seeded = vec![seed.clone()];
    for mut line in lines {
        if let Statement::Setup(Setup::Seed(_)) = line.statement {
            line.statement = seed.statement.clone();
        }
        let scene = line.statement == Statement::Scene;
        seeded.push(line);
        seeded.extend(scene.then(|| seed.clone()));
    }
    seeded
}
