//! The result for all tests together: in sentences, and as the JSON that `docs/traces.md` describes.

use crate::verdict::coverage;
use crate::{Finding, Line, Rule, Test, Trace, Unchecked};
use raftlab_words::{Phrase, Words, phrase};
use serde_json::{Value, json};

impl Trace {
    /// The rules that some test could not be checked for, each with the first such test's need.
    pub fn unchecked(&self) -> Vec<Unchecked> {
        let all = || self.tests.iter().flat_map(|test| &test.verdict.unchecked);
        Rule::ALL.iter().filter_map(|&rule| all().find(|it| it.rule == rule).copied()).collect()
    }

    /// The rules that every test was checked for.
    pub fn checked(&self) -> Vec<Rule> {
        let is_checked =
            |rule: &Rule| self.tests.iter().all(|it| it.verdict.checked.contains(rule));
        Rule::ALL.iter().copied().filter(is_checked).collect()
    }

    /// Names the format, and counts the servers and the events.
    pub fn heading(&self) -> Phrase {
        let (servers, events) = (self.server_count(), self.line_count());
        phrase!("trace-heading", format = self.format.name(), servers = servers, events = events)
    }

    /// Says how many violations are proved.
    pub fn verdict(&self) -> Phrase {
        let violations = self.tests.iter().flat_map(|test| test.verdict.violations());
        phrase!("trace-verdict", count = violations.count())
    }

    /// Lists the rules that were checked, and then the others by what they need.
    pub fn coverage(&self) -> Vec<Phrase> {
        coverage(&self.checked(), &self.unchecked())
    }

    /// The most servers that a test has.
    pub fn server_count(&self) -> usize {
        self.tests.iter().map(|test| test.servers.len()).max().unwrap_or(0)
    }

    /// How many lines gave events.
    pub fn line_count(&self) -> usize {
        self.tests.iter().map(Test::line_count).sum()
    }

    /// The whole result, with its texts in the language of `words`.
    pub fn to_json(&self, words: &Words) -> Value {
        let unchecked =
            |it: Unchecked| json!({ "rule": it.rule.name(), "needs": words.say(&it.needs.text()) });
        let skipped = self.skipped.iter().map(|it| {
            json!({
                "reason": it.reason.name(),
                "count": it.count,
                "text": words.say(&it.text()),
                "examples": Value::from_iter(it.examples.iter().map(|line| self.line_json(line))),
            })
        });
        let findings =
            self.findings().map(|(test, finding)| self.finding_json(test, finding, words));
        json!({
            "format": self.format.name(),
            "servers": self.server_count(),
            "events": self.line_count(),
            "findings": Value::from_iter(findings),
            "checked": Value::from_iter(self.checked().into_iter().map(Rule::name)),
            "unchecked": Value::from_iter(self.unchecked().into_iter().map(unchecked)),
            "skipped": Value::from_iter(skipped),
            "notes": Value::from_iter(self.notes.iter().map(|note| words.say(note))),
            "tests": Value::from_iter(self.tests.iter().map(|test| self.test_json(test, words))),
        })
    }

    fn line_json(&self, line: &Line) -> Value {
        json!({ "file": self.file_of(line), "line": line.number, "source": *line.text })
    }

    fn finding_json(&self, test: &Test, finding: &Finding, words: &Words) -> Value {
        let line_at = |position: usize| &test.events[position].line;
        let line = line_at(finding.position());
        let mut evidence: Vec<_> = finding.steps.iter().map(|it| line_at(it.position)).collect();
        evidence.dedup();
        let steps = finding.steps.iter().map(|step| {
            let mut json = self.line_json(line_at(step.position));
            json["text"] = words.say(&step.caption).into();
            json
        });
        json!({
            "kind": finding.kind.name(),
            "rule": finding.rule.name(),
            "file": self.file_of(line),
            "line": line.number,
            "evidence": Value::from_iter(evidence.iter().map(|line| line.number)),
            "text": words.say(&finding.text),
            "statement": words.say(&finding.rule.statement()),
            "cause": words.say(&finding.cause),
            "lesson": finding.rule.lesson(),
            "count": finding.count,
            "test": self.place_of(test),
            "steps": Value::from_iter(steps),
        })
    }

    fn test_json(&self, test: &Test, words: &Words) -> Value {
        let at = |position: usize, mut json: Value| {
            let line = &test.events[position].line;
            json["file"] = self.file_of(line).into();
            json["line"] = line.number.into();
            json
        };
        let leaders = test.health.leaders.iter().map(|it| {
            at(it.position, json!({ "server": test.name_of(it.server), "term": it.term }))
        });
        let symptoms =
            test.health.symptoms.iter().map(|it| {
                at(it.from, json!({ "kind": it.kind.name(), "text": words.say(&it.text) }))
            });
        let json = json!({
            "name": test.name.as_deref(),
            "servers": Value::from_iter(test.servers.iter().map(|name| &**name)),
            "leaders": Value::from_iter(leaders),
            "symptoms": Value::from_iter(symptoms),
        });
        at(0, json)
    }
}
