//! Where a text's statements and steps are.

use super::{lines_with_offsets, statement_on};
use crate::{Setup, Statement, parse};

/// A script's name in a list is cut off after this many characters.
const NAME_CHARS: usize = 50;

/// What a line becomes in the list of statements that a run keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineKind {
    /// Nothing: it is blank, a comment or a `format` line.
    Ignored,
    /// A `run` for a fixed time. Several in a row become one.
    Run,
    /// A `step`. Several in a row become one.
    Step,
    /// One statement.
    Other,
}

impl LineKind {
    pub fn of(line: &str) -> Self {
        let Ok(mut parsed) = parse(line) else { return Self::Other };
        match parsed.pop().map(|line| line.statement) {
            None | Some(Statement::Setup(Setup::Format(_))) => Self::Ignored,
            Some(Statement::Run(_)) => Self::Run,
            Some(Statement::Step(_)) => Self::Step,
            Some(_) => Self::Other,
        }
    }

    pub fn only_passes_time(self) -> bool {
        matches!(self, Self::Run | Self::Step)
    }
}

/// The index of the line on which each of the run's statements starts.
pub(super) fn statement_lines(lines: &[&str]) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut previous = LineKind::Other;
    for (index, line) in lines.iter().enumerate() {
        let kind = LineKind::of(line);
        if kind == LineKind::Ignored {
            continue;
        }
        if kind == LineKind::Other || kind != previous {
            starts.push(index);
        }
        previous = kind;
    }
    starts
}

/// The offset of the line on which each statement of the text's run starts.
pub fn statement_offsets(text: &str) -> Vec<usize> {
    let (offsets, lines): (Vec<_>, Vec<_>) = lines_with_offsets(text).unzip();
    statement_lines(&lines).into_iter().map(|index| offsets[index]).collect()
}

/// The step that the line at `offset` belongs to, counted from 1. Before the first step it is 0.
pub fn step_at(text: &str, offset: usize) -> usize {
    lines_with_offsets(text)
        .take_while(|&(start, _)| start <= offset)
        .filter(|(_, line)| statement_on(line).is_some_and(|it| it.starts_step()))
        .count()
}

/// A short name for a script in a list: its title or first caption, or else its first lines.
pub fn name_of(text: &str) -> String {
    let heading = text.lines().find_map(|line| match statement_on(line)? {
        Statement::Setup(Setup::Title(words)) | Statement::Say(words) => Some(words),
        _ => None,
    });
    let name = heading.unwrap_or_else(|| text.trim().replace('\n', "; "));
    name.chars().take(NAME_CHARS).collect()
}
