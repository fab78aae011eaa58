//! What the page shows of a trace, besides the canvas.

use crate::{Engine, typed};
use raftlab_player::{Chapter, OpenTrace};
use raftlab_run::{Frame, Panel, Role, SourceLine};
use raftlab_trace::{Kind, Tour};
use raftlab_words::{Phrase, phrase};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The panel lists this many findings, tests and leaders. `raftlab trace` has them all.
const MOST_LISTED: usize = 200;

/// The part of the status that only a trace has.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TraceStatus {
    /// A rule that the test is proved to break.
    broken_rule: Option<String>,
    /// The line that the caption is about.
    line: Option<QuotedLine>,
    panels: Vec<Panel>,
    /// The test's place in the trace. A tour that has come in a link has no trace.
    test: Option<usize>,
    /// The lesson that teaches the finding on show.
    lesson: Option<String>,
}

/// A line of a trace's file.
#[derive(Serialize, Tsify)]
pub struct QuotedLine {
    file: String,
    number: u32,
    text: String,
    /// The line of the request that it belongs to.
    request: Option<Box<QuotedLine>>,
}

impl From<SourceLine> for QuotedLine {
    fn from(SourceLine { file, number, text, request }: SourceLine) -> Self {
        let request = request.map(|line| Box::new(Self::from(*line)));
        Self { file: file.to_string(), number, text: text.to_string(), request }
    }
}

/// What the Report panel shows.
#[derive(Serialize, Tsify)]
pub struct Report {
    /// What the chapter on show finds, and then some paragraphs about that.
    paragraphs: Vec<String>,
    /// The rest of the trace. A tour that has come in a link has none.
    contents: Option<TraceContents>,
}

/// The chapters of a trace, and what was skipped in it.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TraceContents {
    heading: String,
    findings: Vec<FindingEntry>,
    /// The name of each test, with a cross if it has a violation.
    tests: Vec<String>,
    /// A sentence for each leader of the test on show.
    leaders: Vec<String>,
    skipped: Vec<SkippedLines>,
    shows_summary: bool,
    /// Some findings, tests or leaders are left out.
    is_cut_short: bool,
}

/// A finding in the list of all.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FindingEntry {
    text: String,
    /// Its kind, its rule and its line.
    label: String,
    is_violation: bool,
    is_on_show: bool,
}

/// The lines that were skipped for one reason.
#[derive(Serialize, Tsify)]
pub struct SkippedLines {
    text: String,
    examples: Vec<QuotedLine>,
}

#[wasm_bindgen]
impl Engine {
    /// The report of the trace or the tour on show.
    pub fn report(&self) -> Ts<Report> {
        let open = self.trace_on_show();
        let paragraphs = match self.player.run().tour() {
            Some(tour) => tour.report.clone(),
            None => open.map(|it| Tour::summary_report(&it.replay)).unwrap_or_default(),
        };
        typed(Report {
            paragraphs: paragraphs.iter().map(|it| self.words.say(it)).collect(),
            contents: open.map(|open| self.contents(open)),
        })
    }

    /// For screen readers: a row of headings, and then one for each server of a trace.
    #[wasm_bindgen(js_name = tracedTable, unchecked_return_type = "string[][]")]
    pub fn traced_table(&self) -> JsValue {
        let frame = self.inspected();
        let word = |id| self.words.get(id).to_owned();
        let headings = ["reader-server", "inspect-role", "reader-state"].map(word);
        let rows = frame.servers.iter().map(|server| {
            let role = word(match server.role {
                Role::Down => "role-down",
                Role::Leader => "role-leader",
                Role::Candidate => "role-candidate",
                Role::PreCandidate => "role-pre-candidate",
                Role::Follower | Role::Acceptor | Role::Proposer => "role-follower",
            });
            let last = frame.number_of(server.last_index());
            let facts = [
                Some(phrase!("stage-term", term = server.epoch().round())),
                server.voted_for().map(|id| phrase!("stage-votedFor", server = frame.name_of(id))),
                (server.last_index() > 0).then(|| phrase!("reader-logEnds", index = last)),
            ];
            let facts: Vec<_> = facts.iter().flatten().map(|it| self.words.say(it)).collect();
            [frame.name_of(server.id), role, facts.join(", ")]
        });
        serde_wasm_bindgen::to_value(&Vec::from_iter([headings].into_iter().chain(rows)))
            .unwrap_throw()
    }
}

impl Engine {
    fn trace_on_show(&self) -> Option<&OpenTrace> {
        self.player.trace().filter(|open| open.is_on_show)
    }

    pub(crate) fn trace_status(&self, frame: &Frame) -> Option<TraceStatus> {
        let rule = self.player.run().tour().and_then(|tour| tour.rule);
        Some(TraceStatus {
            broken_rule: frame.traced.as_ref()?.cluster.broken_rule.clone(),
            line: self.player.source_line().map(QuotedLine::from),
            panels: frame.panels().to_vec(),
            test: self.trace_on_show().map(|open| open.replay.test_number()),
            lesson: rule.map(|rule| rule.lesson().to_owned()),
        })
    }

    fn contents(&self, OpenTrace { replay, chapter, .. }: &OpenTrace) -> TraceContents {
        let say = |phrase: Phrase| self.words.say(&phrase);
        let (trace, shown) = (replay.trace(), replay.test());
        let findings = trace.findings().enumerate().map(|(nth, (test, finding))| {
            let is_violation = finding.kind == Kind::Violation;
            let id = if is_violation { "report-violation" } else { "report-deviation" };
            let line = test.events[finding.position()].line.number;
            let mut label = phrase!(id, rule = finding.rule.name(), line = line);
            if trace.tests.len() > 1 {
                label = phrase!("report-inTest", number = trace.place_of(test) + 1)
                    .with("label", label);
            }
            FindingEntry {
                text: self.words.say(&finding.text),
                label: say(label),
                is_violation,
                is_on_show: *chapter == Chapter::Finding(nth),
            }
        });
        let tests = (1_usize..).zip(&trace.tests).map(|(number, test)| {
            let first = &test.events[0].line;
            let place = format!("{}:{}", trace.file_of(first), first.number);
            let name = test.name.as_deref().unwrap_or_default();
            let fails = test.verdict.violations().next().is_some();
            let title = say(phrase!("trace-test", number = number, place = place, name = name));
            if fails { format!("✕ {title}") } else { title }
        });
        let leaders = shown.health.leaders.iter().map(|leader| say(leader.text(shown)));
        let skipped = trace.skipped.iter().map(|lines| SkippedLines {
            text: say(lines.text()),
            examples: lines.examples.iter().map(|line| trace.source_of(line).into()).collect(),
        });
        let counts = [trace.findings().count(), trace.tests.len(), shown.health.leaders.len()];
        TraceContents {
            heading: say(phrase!(
                "trace-heading",
                format = trace.format.name(),
                servers = shown.servers.len(),
                events = shown.line_count()
            )),
            findings: findings.take(MOST_LISTED).collect(),
            tests: tests.take(MOST_LISTED.max(replay.test_number() + 1)).collect(),
            leaders: leaders.take(MOST_LISTED).collect(),
            skipped: skipped.collect(),
            shows_summary: matches!(chapter, Chapter::Summary(_)),
            is_cut_short: counts.iter().any(|count| *count > MOST_LISTED),
        }
    }
}
