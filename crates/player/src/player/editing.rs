//! Adds lines to the script of a simulated run. In a lesson, that begins a detour.

use super::Player;
use crate::challenge;
use crate::frames::Frames;
use raftlab_script::{Error, Line, Setup, Statement, parse};
use raftlab_sim::Sim;
use raftlab_words::Words;

impl Player<Sim> {
    /// A player that is paused at the simulation's cursor. It plays no lesson, even if the script
    /// has steps. [`Self::open`] does.
    pub fn new(sim: Sim) -> Self {
        let title = sim.statements().find_map(|statement| match statement {
            Statement::Setup(Setup::Title(title)) => Some(title.clone()),
            _ => None,
        });
        Self::of_run(sim, title)
    }

    /// The simulation on show.
    pub fn sim(&self) -> &Sim {
        &self.run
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
        self.run.inject_lines(lines)?;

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
        let result = change(&mut self.run)?;
        if let Some((lesson, own_run)) = self.lesson.as_mut().zip(lessons_run)
            && !own_run.statements().eq(self.run.statements())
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
        let played = self.run.statements().take(self.run.now().line);
        let challenge: Vec<_> = set_aside.unwrap_or(&self.run).statements().collect();
        challenge::praise(&challenge, played, &Frames::of(&self.run).left, words)
    }
}

fn violation_count(frames: &Frames) -> usize {
    frames.iter().map(|(_, frame)| frame.violations.len()).sum()
}
