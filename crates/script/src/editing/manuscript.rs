//! Changes a script's text to match a run, while its comments and spelling stay as they were typed.
//!
//! A run's *statements* are passed as text too: one on each line, as `Display` prints them.

use super::outline::{LineKind, statement_lines};
use super::{Span, comment_on, statement_on, utf16_len};
use crate::{Micros, Setup, Statement};

/// A text that has been brought up to date with a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Followed {
    /// The new text.
    pub text: String,
    /// Whether the run has only gone on, so that nothing of the old text was dropped.
    pub extended: bool,
}

/// Brings a text up to date with its run. `text` gave the statements `old`, and the run has since
/// come to hold `new`. The lines for the statements that both begin with stay as they were typed.
pub fn follow(text: &str, old: &str, new: &str) -> Followed {
    let lines: Vec<_> = text.trim_end().split('\n').collect();
    let shared = shared_lines(old, new);
    let kept = if shared == 0 && !old.is_empty() {
        // It is another script, to which the opening comments do not belong.
        0
    } else {
        statement_lines(&lines).get(shared).copied().unwrap_or(lines.len())
    };
    // A last `run` or `step` is rewritten as it grows.
    let extended = match old.lines().skip(shared).collect::<Vec<_>>()[..] {
        [] => true,
        [last] => LineKind::of(last).only_passes_time(),
        _ => false,
    };

    let head = lines[..kept].join("\n");
    let mut written = vec![head.trim_end()];
    if extended {
        written.extend(lines[kept..].iter().filter_map(|line| comment_on(line)));
    }
    for line in new.lines().skip(shared) {
        if statement_on(line).is_some_and(|it| it.starts_step()) {
            written.push("");
        }
        written.push(line);
    }
    Followed { text: format!("{}\n", written.join("\n").trim()), extended }
}

/// How many lines two texts have in common at their start.
fn shared_lines(a: &str, b: &str) -> usize {
    a.lines().zip(b.lines()).take_while(|(a, b)| a == b).count()
}

/// Whether two lists of statements differ only in how far the clock has run.
pub fn same_actions(a: &str, b: &str) -> bool {
    let shared = shared_lines(a, b);
    let is_action = |line: &&str| !LineKind::of(line).only_passes_time();
    a.lines().skip(shared).filter(is_action).eq(b.lines().skip(shared).filter(is_action))
}

/// Gives a saved run the author's comments and spelling. `script` is the run as it is saved: a
/// `format` line and then statements. `text` is what the author typed, which gave `statements`.
pub fn as_written(script: &str, text: &str, statements: &str) -> String {
    let (format, new) = script.split_once('\n').unwrap_or((script, ""));
    let text = follow(text, statements, new).text;
    let is_format = |line| matches!(statement_on(line), Some(Statement::Setup(Setup::Format(_))));
    if text.lines().any(is_format) { text } else { format!("{format}\n{text}") }
}

/// A moment of a run, as a place among its statements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// How many statements are finished.
    pub done: usize,
    /// If the next statement runs the clock, how much of its time has passed.
    pub elapsed: Micros,
    /// If the next statement runs the clock, how much of its time is left.
    pub remaining: Micros,
}

/// A text with a new `say` line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Captioned {
    /// The new text.
    pub text: String,
    /// Where the caption's words are in it.
    pub caption: Span,
}

/// Starts a step at the cursor, and leaves the run as it is. A `run` under way is cut in two.
pub fn insert_caption(text: &str, cursor: Cursor, caption: &str) -> Captioned {
    let lines: Vec<_> = text.trim_end().split('\n').collect();
    let starts = statement_lines(&lines);
    let line_of = |statement: usize| starts.get(statement).copied().unwrap_or(lines.len());
    let cut = line_of(cursor.done);
    let elapsed = Statement::Run(cursor.elapsed).to_string();
    let remaining = Statement::Run(cursor.remaining).to_string();

    let mut head = lines[..cut].to_vec();
    let mut tail = lines[cut..].to_vec();
    if cursor.elapsed > 0 && cursor.remaining > 0 {
        head.push(&elapsed);
        // A `run until` needs no change: it still stops where it did.
        if tail.first().is_some_and(|line| LineKind::of(line).only_passes_time()) {
            let next = line_of(cursor.done + 1);
            tail = vec![&remaining];
            for &line in &lines[cut..next] {
                let is_ignored = LineKind::of(line) == LineKind::Ignored;
                tail.extend(if is_ignored { Some(line) } else { comment_on(line) });
            }
            tail.extend(&lines[next..]);
        }
    }

    let say = Statement::Say(caption.to_owned());
    let mut text = format!("{}\n\n{say}", head.join("\n").trim_end()).trim_start().to_owned();
    let end = utf16_len(&text);
    text.push('\n');
    for line in tail {
        text.extend([line, "\n"]);
    }
    Captioned { text, caption: end.saturating_sub(utf16_len(caption))..end }
}
