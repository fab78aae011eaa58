//! Adds lines to the script of a simulated run. In a lesson, that begins a detour.

use super::Player;
use crate::frames::Frames;
use crate::{Source, challenge};
use raftlab_run::Run;
use raftlab_script::{Error, ErrorKind, Line, Setup, Statement, parse};
use raftlab_sim::Sim;
use raftlab_words::{Words, phrase};

impl Player {
    /// A player that is paused at the simulation's cursor. It plays no lesson, even if the script
    /// has steps. [`Self::open`] does.
    pub fn new(sim: Sim) -> Self {
        Self::of_source(sim.into())
    }

    pub(super) fn of_source(source: Source) -> Self {
        let title = match &source {
            Source::Script(sim) => sim.statements().find_map(|statement| match statement {
                Statement::Setup(Setup::Title(title)) => Some(title.clone()),
                _ => None,
            }),
            Source::Trace(replay) => Some(replay.title()),
            Source::Tour(_, tour) => Some(tour.title.clone()),
        };
        Self::of_run(source, title)
    }

    /// The simulation on show.
    ///
    /// # Errors
    /// If a trace is on show.
    pub fn sim(&self) -> Result<&Sim, Error> {
        self.run.sim().ok_or_else(not_simulated)
    }

    fn sim_mut(&mut self) -> Result<&mut Sim, Error> {
        if let Source::Script(sim) = &mut self.run { Ok(sim) } else { Err(not_simulated()) }
    }

    /// Runs the viewer's script lines at the cursor, in place of what lay ahead, and shows their effect.
    ///
    /// # Errors
    /// If a line cannot be read or carried out. Nothing changes then.
    pub fn act(&mut self, text: &str) -> Result<(), Error> {
        self.act_lines(&parse(text)?)
    }

    pub(super) fn act_lines(&mut self, lines: &[Line]) -> Result<(), Error> {
        self.presentation.catch_up(&mut self.run);
        let lessons_run = self.active_lesson().map(|_| self.run.clone());
        let position = self.run.now().position;
        let violations = violation_count(&Frames::of(&self.run));
        self.sim_mut()?.inject_lines(lines)?;

        if let Some((lesson, own_run)) = self.lesson.as_mut().zip(lessons_run) {
            // A detour plays, unless the viewer had stopped in the middle of a step to look.
            if lesson.is_finishing_step() || own_run.now() >= lesson.step().end {
                self.pace.start();
            }
            self.pace.end_hold();
            lesson.begin_detour(own_run);
        }
        self.presentation.journals_mut().forget_after(position);
        self.show_change(position, lines);
        let frames = Frames::of(&self.run);
        if let Some(side) = frames.broken_side().filter(|_| violation_count(&frames) > violations) {
            self.choose_side(side);
            self.pause();
        }
        Ok(())
    }

    /// Lets a program move or change the simulation directly, without animation. If that changes a
    /// lesson's script, as by running past its end, it begins a detour.
    ///
    /// # Errors
    /// Whatever `change` returns.
    pub fn drive<T>(
        &mut self,
        change: impl FnOnce(&mut Sim) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let lessons_run = self.active_lesson().map(|_| self.run.clone());
        let result = change(self.sim_mut()?)?;
        if let Some((lesson, own_run)) = self.lesson.as_mut().zip(lessons_run)
            && !statements(&own_run).eq(statements(&self.run))
        {
            lesson.begin_detour(own_run);
        }
        self.presentation.journals_mut().clear();
        self.after_jump();
        Ok(result)
    }

    /// The caption for a challenge that is met: what it showed, or the short cut that the viewer took.
    pub fn praise(&self, words: &Words) -> String {
        let set_aside = self.lesson.as_ref().and_then(|lesson| lesson.set_aside());
        let played = statements(&self.run).take(self.run.now().line);
        let challenge: Vec<_> = statements(set_aside.unwrap_or(&self.run)).collect();
        challenge::praise(&challenge, played, &Frames::of(&self.run).left, words)
    }
}

fn not_simulated() -> Error {
    Error { line: 1, column: 1, kind: ErrorKind::Failed, cause: phrase!("trace-notSimulated") }
}

fn statements(source: &Source) -> impl Iterator<Item = &Statement> {
    source.sim().into_iter().flat_map(Sim::statements)
}

fn violation_count(frames: &Frames) -> usize {
    frames.iter().map(|(_, frame)| frame.violations.len()).sum()
}
