//! Turns real time into progress through the run.

use super::Player;
use crate::Seconds;
use crate::frames::Frames;
use crate::presentation::{Clock, Spotlight};
use crate::route::{NOTICEABLE_HURRY, Route};
use raftlab_run::{Cause, Effect, Flow, Frame, Run, Upcoming};
use raftlab_scene::Within;
use raftlab_script::{Error, Micros, Side};

/// This keeps the page responsive at any speed and with any settings.
pub(super) const MOST_EVENTS_A_FRAME: usize = 2000;
/// At more than this many times the normal speed, captions change so fast that their focus would flicker.
const FASTEST_FOCUS: f32 = 2.5;

impl<R: Run> Player<R> {
    /// Whether the next picture can differ from the last. If not, [`Self::frame`] need not be called.
    pub fn is_busy(&self) -> bool {
        self.is_playing() || self.presentation.is_busy()
    }

    /// Moves the run and its animation on by some real time. Call it before each picture.
    ///
    /// # Errors
    /// If the run has grown too large. It is then paused.
    pub fn frame(&mut self, time: Seconds) -> Result<(), Error> {
        self.presentation.catch_up(&mut self.run);
        let tempo = self.pace.tempo();
        let mut result = Ok(());
        if self.is_advancing() && self.is_guiding() {
            result = self.advance_guided(time).inspect_err(|_| self.pause());
        } else if self.is_advancing() {
            result = self.advance(time).inspect_err(|_| self.pause());
            // Reading does not get slower with the speed, and not much faster.
            self.presentation.age(time * tempo.within(1.0, 4.0), time * tempo);
        }
        self.advance_lesson(time * tempo.max(1.0));
        self.presentation.catch_up(&mut self.run);
        self.animate(time * tempo.max(0.5));
        self.presentation.journals_mut().follow(&mut self.run);
        result
    }

    /// Whether the clock is skipping over a stretch in which nothing needs to be read.
    pub fn is_hurrying(&self) -> bool {
        let clock_runs = matches!(self.run.upcoming(), Upcoming::Time | Upcoming::End);
        if !self.is_advancing() || self.is_holding() || !clock_runs {
            return false;
        }
        match self.active_lesson().map(|lesson| lesson.step()) {
            Some(step) => self.pace.hurry(step.end.travel - step.start.travel) > NOTICEABLE_HURRY,
            None => {
                self.is_guiding()
                    && self.presentation.guide.route.as_ref().is_some_and(Route::hurries)
            }
        }
    }

    fn is_holding(&self) -> bool {
        if self.is_guiding() {
            self.presentation.guide.is_holding()
        } else {
            self.pace.is_holding()
        }
    }

    /// A lesson that is playing still rests at the end of each step, while its caption is read.
    fn is_advancing(&self) -> bool {
        self.is_playing() && !self.is_at_step_end()
    }

    /// Plays the events that fall into this much real time.
    fn advance(&mut self, time: Seconds) -> Result<(), Error> {
        self.pace.wait(time);
        let step = self.active_lesson().map(|lesson| lesson.step());
        let mut budget =
            self.pace.budget(time, step.map(|step| step.end.travel - step.start.travel));
        for _ in 0..MOST_EVENTS_A_FRAME {
            if self.pace.is_holding() || !self.is_advancing() {
                break;
            }
            let clock_runs = matches!(self.run.upcoming(), Upcoming::Time | Upcoming::End);
            match self.play_on(&mut budget, true)? {
                None | Some(Flow::Spent) => break,
                Some(Flow::LineEnd) => {}
                Some(Flow::Event) => self.after_event(clock_runs),
            }
        }
        Ok(())
    }

    /// Plays up to the next event, within a budget. Returns `None` at the end of the run, and while
    /// it `waits` for a message that is delivered by hand to be seen to arrive.
    pub(super) fn play_on(
        &mut self,
        budget: &mut Micros,
        waits: bool,
    ) -> Result<Option<Flow>, Error> {
        match self.run.upcoming() {
            Upcoming::Deliveries(next) if waits && !self.presentation.has_landed(next[0]) => {
                Ok(None)
            }
            Upcoming::End => match self.run.live().filter(|_| !self.is_film) {
                Some(live) => live.extend(budget).map(Some),
                None => {
                    self.pause();
                    Ok(None)
                }
            },
            _ => Ok(Some(self.run.replay(budget))),
        }
    }

    pub(super) fn after_event(&mut self, clock_runs: bool) {
        let mut frames = Frames::of(&self.run);
        if !clock_runs {
            self.pace.hold_after(&frames);
        } else if self.active_lesson().is_some() {
            self.pace.hold_at_outcome(&frames);
        }
        if matches!(*frames.left.cause, Cause::Start) {
            // A new scene is not shown until its set-up lines have built its cluster.
            let step_end = self.active_lesson().map_or(usize::MAX, |lesson| lesson.step().end.line);
            drop(frames);
            self.run.pass_silent_lines(step_end);
            frames = Frames::of(&self.run);
        }
        if self.is_guiding() {
            self.presentation.animate_event(&frames);
        } else {
            self.presentation.watch_event(&frames);
        }

        // A broken property stops the run, except in a lesson or a film, which go at their own pace.
        if let Some(side) = side_just_broken(&frames)
            && self.active_lesson().is_none()
            && !self.is_film
        {
            self.presentation.choose_side(side);
            self.pace.stop();
        }
    }

    /// At the end of a step, stops or else starts the next step once the caption has been read.
    fn advance_lesson(&mut self, time: Seconds) {
        let step_is_over = self.is_at_step_end();
        let Some(lesson) = self.lesson.as_mut().filter(|lesson| !lesson.is_on_detour()) else {
            return;
        };
        if self.pace.is_playing() {
            lesson.read_for(time, step_is_over, self.pace.words());
        }
        if !step_is_over {
            return;
        }
        lesson.end_step(!self.is_film);
        if lesson.is_at_last_step() || lesson.awaits_answer() {
            self.pace.stop();
        } else if self.pace.is_playing() && lesson.is_caption_read(self.pace.words()) {
            let next = lesson.current() + 1;
            self.start_step(next);
        }
    }

    fn animate(&mut self, time: Seconds) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| !lesson.is_on_detour()) {
            lesson.find_focus(&self.run);
        }
        let clock = match self.run.upcoming() {
            _ if !self.is_advancing() || self.is_holding() => Clock::Stopped(&[]),
            Upcoming::Deliveries(deliveries) => Clock::Stopped(deliveries),
            Upcoming::Action | Upcoming::Silent => Clock::Stopped(&[]),
            Upcoming::Time | Upcoming::End => Clock::Running,
        };
        let is_too_fast =
            self.is_playing() && !self.is_guiding() && self.pace.tempo() > FASTEST_FOCUS;
        // While dead time hurries by, what there is to see is the whole cluster.
        let has_moved_on = self.is_hurrying() && self.presentation.guide.unread() == 0.0;
        let lesson = self.lesson.as_ref().filter(|lesson| !lesson.is_on_detour());
        let spotlight = match lesson.and_then(|lesson| lesson.focus()) {
            Some(step) => Spotlight::Step(step),
            None if is_too_fast || has_moved_on => Spotlight::Off,
            None => Spotlight::News,
        };
        self.presentation.animate(&Frames::of(&self.run), time, clock, spotlight);
    }
}

/// The side on which the latest event broke a property.
fn side_just_broken(frames: &Frames) -> Option<Side> {
    let has_broken =
        |frame: &Frame| frame.effects.iter().any(|effect| matches!(effect, Effect::Violated(_)));
    frames.iter().find(|(_, frame)| has_broken(frame)).map(|(side, _)| side)
}
