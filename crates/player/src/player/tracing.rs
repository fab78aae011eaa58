//! Opens another implementation's trace, and turns between its findings, summaries and whole runs.

use super::Player;
use crate::Source;
use raftlab_run::Run;
use raftlab_trace::{Error, Replay, Tour, Trace};
use std::rc::Rc;

/// One way to look at a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chapter {
    /// The proof of the finding at this place in [`Trace::findings`].
    Finding(usize),
    /// What was checked in the test at this place in [`Trace::tests`], and its symptoms.
    Summary(usize),
    /// Every event of that test.
    Whole(usize),
}

/// The trace that was last opened. It outlasts its run, so that a viewer can look at a lesson and
/// come back.
pub struct OpenTrace {
    /// The test that the chapter is in.
    pub replay: Replay,
    /// The chapter that was last on show.
    pub chapter: Chapter,
    /// No other run has taken its place.
    pub is_on_show: bool,
}

impl Player {
    /// Replaces the run with a trace's first violation, or with none its summary.
    ///
    /// # Errors
    /// If that test cannot be drawn. Nothing changes then.
    pub fn open_trace(&mut self, trace: Trace) -> Result<(), Error> {
        let chapter = if trace.has_violation() { Chapter::Finding(0) } else { Chapter::Summary(0) };
        let test = test_of(&trace, chapter).unwrap_or(0);
        self.enter_chapter(Replay::new(Rc::new(trace), test)?, chapter);
        Ok(())
    }

    /// The trace that was last opened, if one has been.
    pub fn trace(&self) -> Option<&OpenTrace> {
        self.trace.as_ref()
    }

    /// Turns to a chapter of that trace, if it has one such. Coming from a finding, the whole run
    /// is paused at the event that proves it.
    ///
    /// # Errors
    /// If its test cannot be drawn. Nothing changes then.
    pub fn show_chapter(&mut self, chapter: Chapter) -> Result<(), Error> {
        let Some(open) = &self.trace else { return Ok(()) };
        let trace = open.replay.trace().clone();
        let Some(test) = test_of(&trace, chapter) else { return Ok(()) };
        let is_same_test = test == open.replay.test_number();
        let mut replay =
            if is_same_test { open.replay.clone() } else { Replay::new(trace.clone(), test)? };
        let proved = match open.chapter {
            Chapter::Finding(nth) if is_same_test => trace.findings().nth(nth),
            _ => None,
        };
        replay.seek_event(proved.map_or(0, |(_, finding)| finding.position() as u64 + 1));
        self.enter_chapter(replay, chapter);
        Ok(())
    }

    fn enter_chapter(&mut self, replay: Replay, chapter: Chapter) {
        let finding = |nth| replay.trace().findings().nth(nth).expect("its test has been found").1;
        let source = match chapter {
            Chapter::Finding(nth) => Tour::of_finding(&replay, finding(nth)).into(),
            Chapter::Summary(_) => Tour::of_summary(&replay).into(),
            Chapter::Whole(_) => Source::Trace(Box::new(replay.clone())),
        };
        self.begin(source);
        self.trace = Some(OpenTrace { replay, chapter, is_on_show: true });
    }
}

/// The place of a chapter's test, if the trace has that chapter.
fn test_of(trace: &Trace, chapter: Chapter) -> Option<usize> {
    match chapter {
        Chapter::Finding(nth) => Some(trace.place_of(trace.findings().nth(nth)?.0)),
        Chapter::Summary(test) | Chapter::Whole(test) => (test < trace.tests.len()).then_some(test),
    }
}
