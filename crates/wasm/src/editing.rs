//! What the script editor asks about a text. [`raftlab_script::editing`] has the answers, and this
//! gives them TypeScript types. Offsets count UTF-16 code units.

use raftlab_script::ProposalNumber;
use raftlab_script::editing::{self, TokenKind};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

type Answer<T> = Result<Ts<T>, JsError>;

/// A part of a text.
#[derive(Serialize, Tsify)]
pub struct TextSpan {
    from: usize,
    to: usize,
}

impl From<editing::Span> for TextSpan {
    fn from(span: editing::Span) -> Self {
        Self { from: span.start, to: span.end }
    }
}

/// A part of a line that has one colour.
#[derive(Serialize, Tsify)]
pub struct Token {
    kind: TokenKind,
    span: TextSpan,
}

/// How to show one line.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LineHighlight {
    tokens: Vec<Token>,
    starts_step: bool,
}

/// Reads one line, which may be unfinished or faulty.
#[wasm_bindgen(js_name = highlightLine)]
pub fn highlight_line(line: &str) -> Answer<LineHighlight> {
    let editing::Highlight { tokens, starts_step } = editing::highlight(line);
    let tokens = tokens.into_iter().map(|it| Token { kind: it.kind, span: it.span.into() });
    Ok(LineHighlight { tokens: tokens.collect(), starts_step }.into_ts()?)
}

/// Words that can replace a line's text between `from` and the caret.
#[derive(Serialize, Tsify)]
pub struct Suggestions {
    from: usize,
    words: Vec<String>,
}

/// `typed` is a line up to the caret.
#[wasm_bindgen(js_name = suggestWords)]
pub fn suggest_words(typed: &str) -> Answer<Suggestions> {
    let editing::Suggestions { from, words } = editing::suggest(typed);
    Ok(Suggestions { from, words: words.into_iter().map(String::from).collect() }.into_ts()?)
}

/// What to underline for an error at this line and column.
#[wasm_bindgen(js_name = errorSpan)]
pub fn error_span(text: &str, line: u32, column: u32) -> Answer<TextSpan> {
    Ok(TextSpan::from(editing::error_span(text, line, column)).into_ts()?)
}

/// The same text with `\n` for every line ending. The other functions need it so.
#[wasm_bindgen(js_name = normalizeScript)]
pub fn normalize_script(text: &str) -> String {
    editing::normalize(text)
}

/// The offset of the line on which each statement of the text's run starts.
#[wasm_bindgen(js_name = statementOffsets)]
pub fn statement_offsets(text: &str) -> Vec<usize> {
    editing::statement_offsets(text)
}

/// The step that the line at `offset` belongs to, from 1. Before the first step it is 0.
#[wasm_bindgen(js_name = stepAt)]
pub fn step_at(text: &str, offset: usize) -> usize {
    editing::step_at(text, offset)
}

/// A short name for a script in a list.
#[wasm_bindgen(js_name = scriptName)]
pub fn script_name(text: &str) -> String {
    editing::name_of(text)
}

/// A text that has been brought up to date with a run.
#[derive(Serialize, Tsify)]
pub struct FollowedText {
    text: String,
    /// Whether the run has only gone on, so that nothing of the old text was dropped.
    extended: bool,
}

/// `text` gave the statements `before`, and the run has since come to hold `after`.
#[wasm_bindgen(js_name = followRun)]
pub fn follow_run(text: &str, before: &str, after: &str) -> Answer<FollowedText> {
    let editing::Followed { text, extended } = editing::follow(text, before, after);
    Ok(FollowedText { text, extended }.into_ts()?)
}

/// Whether two lists of statements differ only in how far the clock has run.
#[wasm_bindgen(js_name = sameActions)]
pub fn same_actions(a: &str, b: &str) -> bool {
    editing::same_actions(a, b)
}

/// A run's saved `script` in the words of `text`, which gave `statements`.
#[wasm_bindgen(js_name = scriptAsWritten)]
pub fn script_as_written(script: &str, text: &str, statements: &str) -> String {
    editing::as_written(script, text, statements)
}

/// A moment of a run, as a place among its statements.
#[derive(Serialize, Deserialize, Tsify)]
pub struct ScriptCursor {
    /// How many statements are finished.
    pub(crate) done: usize,
    /// If the next statement runs the clock, how many of its microseconds have passed.
    pub(crate) elapsed: u64,
    /// And how many are left.
    pub(crate) remaining: u64,
}

/// A text with a new `say` line, and the place of that line's words.
#[derive(Serialize, Tsify)]
pub struct CaptionedText {
    text: String,
    caption: TextSpan,
}

/// Starts a step at the cursor, and leaves the run as it is.
#[wasm_bindgen(js_name = insertCaption)]
pub fn insert_caption(text: &str, cursor: Ts<ScriptCursor>, words: &str) -> Answer<CaptionedText> {
    let ScriptCursor { done, elapsed, remaining } = cursor.to_rust()?;
    let made = editing::insert_caption(text, editing::Cursor { done, elapsed, remaining }, words);
    Ok(CaptionedText { text: made.text, caption: made.caption.into() }.into_ts()?)
}

/// What a server starts with.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct InitialLog {
    server: u8,
    leader: bool,
    /// This and `snapshot_term` are 0 if it has no snapshot.
    snapshot_index: u64,
    snapshot_term: u64,
    /// Of the entries after the snapshot.
    terms: Vec<u64>,
    commit: u64,
    /// In Basic Paxos, such as `3.1`, or empty.
    promised: String,
    /// In Basic Paxos, such as `3.1 X`, or empty.
    accepted: String,
}

impl From<editing::InitialLog> for InitialLog {
    fn from(log: editing::InitialLog) -> Self {
        let number = |(round, server): ProposalNumber| format!("{round}.{server}");
        let (snapshot_index, snapshot_term) = log.snapshot.unwrap_or_default();
        let accepted = log.accepted.map(|(its, value)| format!("{} {value}", number(its)));
        Self {
            server: log.server,
            leader: log.leader,
            snapshot_index,
            snapshot_term,
            terms: log.terms,
            commit: log.commit,
            promised: log.promised.map(number).unwrap_or_default(),
            accepted: accepted.unwrap_or_default(),
        }
    }
}

/// One log for each server of the first scene.
#[wasm_bindgen(js_name = initialLogs)]
pub fn initial_logs(text: &str) -> Result<Vec<Ts<InitialLog>>, JsError> {
    let typed = |log| Ok(InitialLog::from(log).into_ts()?);
    editing::initial_logs(text).into_iter().map(typed).collect()
}

/// The protocol of the first scene.
#[wasm_bindgen(js_name = initialProtocol, unchecked_return_type = "Protocol")]
pub fn initial_protocol(text: &str) -> String {
    editing::initial_protocol(text).to_string()
}

/// What a click on a cell does. [`editing::Brush`] describes each.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum LogBrush {
    Term(u64),
    Commit,
    Snapshot,
    Leader,
    Promise { round: u32, proposer: u8 },
    Accept { round: u32, proposer: u8, value: String },
}

/// The text after a click on the entry `index`, from 1, of a server's log.
#[wasm_bindgen(js_name = paintLog)]
pub fn paint_log(
    text: &str,
    server: u8,
    index: usize,
    brush: Ts<LogBrush>,
) -> Result<String, JsError> {
    let brush = match brush.to_rust()? {
        LogBrush::Term(term) => editing::Brush::Term(term),
        LogBrush::Commit => editing::Brush::Commit,
        LogBrush::Snapshot => editing::Brush::Snapshot,
        LogBrush::Leader => editing::Brush::Leader,
        LogBrush::Promise { round, proposer } => editing::Brush::Promise((round, proposer)),
        LogBrush::Accept { round, proposer, value } => {
            editing::Brush::Accept((round, proposer), value.into())
        }
    };
    Ok(editing::paint_log(text, server, index, brush))
}
