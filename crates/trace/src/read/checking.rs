//! Turns the records of all files into checked tests, a piece at a time.

use super::link::Linker;
use super::record::{Context, Record, What};
use super::roster::Roster;
use super::split;
use crate::check::{Flaws, Forerunners, check};
use crate::{Error, Health, Test, Trace};
use raftlab_words::{Phrase, phrase};
use std::vec;

/// A trace that has been read, and is being checked. The caller sets the pace, and so can show
/// progress, or stop by dropping it.
pub struct Checking {
    /// The result so far, with the tests that have their verdicts.
    trace: Trace,
    context: Context,
    /// The runs that have yet to be split into tests.
    runs: vec::IntoIter<Vec<Record>>,
    /// The present run's tests that have yet to be linked, last first.
    unlinked: Vec<Vec<Record>>,
    /// The test that waits for its verdict.
    linked: Option<(Test, Flaws)>,
    linker: Linker,
    forerunners: Forerunners,
    /// Each record counts once for being linked, and once for being checked.
    done: usize,
    total: usize,
}

impl Checking {
    pub(super) fn new(trace: Trace, context: Context, runs: Vec<Vec<Record>>) -> Self {
        Self {
            total: 2 * runs.iter().map(Vec::len).sum::<usize>(),
            done: 0,
            linker: Linker::new(trace.format),
            forerunners: Forerunners::default(),
            runs: runs.into_iter(),
            unlinked: Vec::new(),
            linked: None,
            trace,
            context,
        }
    }

    /// Splits one run into its tests, links one test, or checks one. Tells what share is done, which
    /// is exactly 1 at the end.
    ///
    /// # Errors
    /// If a test has too many servers.
    pub fn work(&mut self) -> Result<f64, Error> {
        if let Some((test, flaws)) = self.linked.take() {
            self.check(test, &flaws);
        } else if let Some(records) = self.unlinked.pop() {
            self.link(records)?;
        } else if let Some(run) = self.runs.next() {
            self.split(run);
        } else {
            return Ok(1.0);
        }
        Ok(self.done as f64 / (self.total + 1) as f64)
    }

    /// Does the work that is left.
    ///
    /// # Errors
    /// As for [`Self::work`], or if a field cannot be matched or no line gives an event.
    pub fn finish(mut self) -> Result<Trace, Error> {
        while self.work()? < 1.0 {}
        let Self { trace, context, .. } = self;
        context.missing.check(&trace.files)?;
        if trace.tests.is_empty() {
            return Err(phrase!("trace-empty", file = trace.files.join(", ")).into());
        }
        Ok(Trace { skipped: context.skips.into_list(), ..trace })
    }

    pub(super) fn add_note(&mut self, note: Phrase) {
        if !self.trace.notes.contains(&note) {
            self.trace.notes.push(note);
        }
    }

    fn split(&mut self, mut run: Vec<Record>) {
        let boundaries = split::boundaries(&run);
        let is_stated = run.iter().any(|record| matches!(record.what, What::Test(_)));
        if !is_stated && !boundaries.is_empty() {
            self.add_note(phrase!("trace-split", mark = r#"{"ev":"test"}"#));
        }
        self.unlinked = boundaries.iter().rev().map(|&at| run.split_off(at)).collect();
        self.unlinked.push(run);
        self.linker = Linker::new(self.trace.format);
        self.forerunners = Forerunners::default();
    }

    fn link(&mut self, records: Vec<Record>) -> Result<(), Error> {
        self.done += records.len();
        let roster = Roster::of(&records, &self.context, !self.forerunners.exist())?;
        let (test, flaws, note) = self.linker.link(records, roster, &mut self.context);
        if !test.events.is_empty() {
            note.into_iter().for_each(|note| self.add_note(note));
            self.linked = Some((test, flaws));
        }
        Ok(())
    }

    fn check(&mut self, mut test: Test, flaws: &Flaws) {
        self.done += test.events.len();
        check(&mut test, self.trace.format, flaws, &mut self.forerunners);
        test.health = Health::of(&test);
        self.trace.tests.push(test);
    }
}
