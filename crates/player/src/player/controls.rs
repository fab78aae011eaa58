//! Playing, pausing, stepping and seeking.

use super::Player;
use crate::frames::Frames;
use crate::lesson::Lesson;
use crate::presentation::LogScroll;
use raftlab_run::{Moment, Run};
use raftlab_script::Error;
use raftlab_words::Words;
use std::ops::Range;

impl<R: Run> Player<R> {
    /// Whether the run is moving, if only to the end of a step.
    pub fn is_playing(&self) -> bool {
        self.pace.is_playing() || self.active_lesson().is_some_and(Lesson::is_finishing_step)
    }

    /// The cluster's time for each unit of real time.
    pub fn speed(&self) -> f32 {
        self.pace.speed()
    }

    /// Sets the cluster's time for each unit of real time. The guided pace keeps to it only where
    /// nothing calls for waiting or hurrying.
    pub fn set_speed(&mut self, speed: f32) {
        self.pace.set_speed(speed);
        self.presentation.guide.route = None;
    }

    /// Chooses between the guided pace, which is the default, and a steady one.
    pub fn set_guided(&mut self, guided: bool) {
        if guided != self.pace.is_guided() {
            self.pace.set_guided(guided);
            self.presentation.guide.leave_stop();
        }
    }

    /// Sets the viewer's language, which decides how long a caption takes to read.
    pub fn set_language(&mut self, words: Words) {
        self.pace.set_words(words);
    }

    /// Lets time run. A finished lesson starts again, and one that waits at a question goes on.
    pub fn play(&mut self) {
        if let Some(lesson) = self.active_lesson() {
            if lesson.is_at_last_step() && self.run.at_end() {
                self.start_step(0);
            } else if lesson.awaits_answer() && self.is_at_step_end() {
                self.start_step(lesson.current() + 1);
            }
        }
        if !self.pace.is_guided() {
            self.presentation.guide.leave_stop();
        }
        self.leave_requested_route();
        self.pace.start();
    }

    /// A route to a moment that the viewer asked for does not suit any other way of playing.
    fn leave_requested_route(&mut self) {
        if self.pace.stops_at_moment() {
            self.presentation.guide.route = None;
        }
    }

    /// Stops time.
    pub fn pause(&mut self) {
        self.leave_requested_route();
        self.pace.stop();
        self.set_finishing_step(false);
        // Messages move out to where they can be read.
        self.presentation.request_picture();
    }

    /// Plays a lesson's next step. Without a lesson, goes to the next event.
    ///
    /// # Errors
    /// If the run has grown too large.
    pub fn forward(&mut self) -> Result<(), Error> {
        match &self.lesson {
            Some(lesson) if lesson.is_at_last_step() => self.show_step(lesson.current()),
            Some(lesson) => {
                self.pace.stop();
                self.start_step(lesson.current() + 1);
            }
            None => return self.next_event(),
        }
        Ok(())
    }

    /// Goes to the end of a lesson's previous step. Without a lesson, goes to the previous event.
    pub fn back(&mut self) {
        match self.lesson.as_ref().map(Lesson::current) {
            Some(0) => {
                self.start_step(0);
                self.pause();
            }
            Some(current) => self.show_step(current - 1),
            None => self.previous_event(),
        }
    }

    /// Plays a step, counted from 0, from its start to its end.
    pub fn start_step(&mut self, step: usize) {
        let Some(Range { start, end }) = self.enter_step(step) else { return };
        if self.run.now() != start {
            self.run.seek_moment(start);
            self.presentation.note_jump();
        }
        self.run.pass_silent_lines(end.line);
        self.set_finishing_step(true);
    }

    /// Pauses at the end of a step, counted from 0.
    pub fn show_step(&mut self, step: usize) {
        let Some(Range { end, .. }) = self.enter_step(step) else { return };
        self.run.seek_moment(end);
        self.presentation.note_jump();
        self.pause();
    }

    /// Goes back to where a detour left the lesson, and finishes that step.
    pub fn resume(&mut self) {
        self.enter_step(self.step().saturating_sub(1));
        self.pace.stop();
        self.set_finishing_step(true);
    }

    /// Makes a step current and ends any detour. Returns where the step starts and ends.
    fn enter_step(&mut self, step: usize) -> Option<Range<Moment>> {
        let lesson = self.lesson.as_mut()?;
        if self.pace.stops_at_moment() {
            self.pace.stop();
        }
        if let Some(own_run) = lesson.enter(step) {
            self.run = own_run;
            self.presentation.note_jump();
            self.presentation.journals_mut().clear();
        }
        self.pace.end_hold();
        self.presentation.scroll_logs(LogScroll::forget_panning);
        Some(lesson.step().start..lesson.step().end)
    }

    fn set_finishing_step(&mut self, finishing: bool) {
        if let Some(lesson) = &mut self.lesson {
            lesson.set_finishing_step(finishing);
        }
    }

    /// Pauses after the next event. Outside a lesson, a live run makes a new one if none is recorded.
    ///
    /// # Errors
    /// If the run has grown too large.
    pub fn next_event(&mut self) -> Result<(), Error> {
        self.pause();
        self.presentation.catch_up(&mut self.run);
        let may_grow = self.active_lesson().is_none();
        let has_moved = match self.run.live() {
            Some(live) if may_grow => live.step()?,
            _ => self.run.replay_event(),
        };
        if has_moved {
            self.follow_cursor();
            self.presentation.show_event(&Frames::of(&self.run));
        }
        Ok(())
    }

    /// Pauses at the previous event, but not before the start of a lesson.
    pub fn previous_event(&mut self) {
        self.pause();
        let first = self.active_lesson().map_or(0, |lesson| lesson.start().position);
        let position = self.run.now().position.saturating_sub(1).max(first);
        self.run.seek(position);
        self.after_jump();
        self.presentation.catch_up(&mut self.run);
        if position > 0 {
            self.presentation.tell_of_event(&Frames::of(&self.run));
        }
    }

    /// Pauses at a share of the timeline, from 0 to 1.
    pub fn scrub(&mut self, share: f64) {
        self.pause();
        self.run.seek_travel(self.timeline().travel_at(share));
        self.after_jump();
    }

    /// Pauses at a position, and tells what happened there. With `keep_panel`, the Messages and
    /// Events panels go on showing what follows it.
    pub fn visit(&mut self, position: u64, keep_panel: bool) {
        let last_shown = self.presentation.journals().last_shown();
        self.pause();
        self.run.seek_event(position.min(self.run.end().position));
        self.after_jump();
        self.presentation.catch_up(&mut self.run);
        let anchor = (keep_panel && last_shown > position).then_some(last_shown);
        self.presentation.journals_mut().anchor_at(anchor);
        self.presentation.tell_of_event(&Frames::of(&self.run));
    }

    pub(super) fn after_jump(&mut self) {
        self.follow_cursor();
        self.pace.end_hold();
        self.presentation.note_jump();
    }

    /// Makes the step that the cursor is in the lesson's current one.
    fn follow_cursor(&mut self) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| !lesson.is_on_detour()) {
            lesson.follow(self.run.now());
        }
    }
}
