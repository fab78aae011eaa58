//! Turns real time into progress through the run.

use crate::animator::{Animator, STRIKE};
use crate::narrator::{MEMORY, Narrator};
use crate::why::has_just_broken;
use crate::{NORMAL_SPEED, Player, Seconds};
use raft_core::Event;
use raftlab_run::Run;
use raftlab_scene::Within;
use raftlab_script::{Action, Error, Side};
use raftlab_sim::{Cause, Delivery, Effect, Flow, Upcoming, World};

/// A step's simulated time is squeezed to take at most this long at normal speed.
const LONGEST_STEP: Seconds = 9.0;
/// Keeps the page responsive at any speed and with any settings.
const MAX_EVENTS_A_FRAME: usize = 2000;

/// How long the eye needs for what just happened with the clock stopped.
fn beat(world: &World) -> Seconds {
    let of_effect = |effect: &Effect| match effect {
        Effect::Removed { .. } => STRIKE * 0.6,
        Effect::Raft(_, Event::Elected { .. } | Event::Committed { .. }) => 0.5,
        Effect::Chosen { .. } | Effect::Paxos(_, paxos_core::Event::Offering { .. }) => 0.5,
        _ => 0.0,
    };
    let of_cause = match world.cause() {
        Cause::Action(Action::Timer(..), _) | Cause::Message(..) | Cause::Idle(None) => 0.0,
        Cause::Action(Action::Drop(_), _) => 0.25,
        _ => 0.8,
    };
    world.effects().iter().map(of_effect).fold(of_cause, f32::max)
}

impl Player {
    /// Moves everything on by some real time. An error pauses the run.
    pub fn frame(&mut self, time: Seconds) -> Result<(), Error> {
        self.catch_up();
        let pace = (self.speed / NORMAL_SPEED).within(0.25, 20.0);
        let rolling = self.is_playing() && !self.is_at_step_end();
        let result = if rolling { self.roll(time, pace) } else { Ok(()) };
        if result.is_err() {
            self.pause();
        }
        if rolling {
            self.narrator.age(time * pace.within(1.0, 4.0));
            self.animators.iter_mut().for_each(|it| it.age_checks(time * pace));
        }
        self.turn_page(time * pace.max(1.0));
        self.catch_up();

        let rolling = self.is_playing() && !self.is_at_step_end();
        let (still, pushed) = match self.sim.upcoming() {
            _ if !rolling || self.hold > 0.0 => (true, &[][..]),
            Upcoming::Deliveries(ids) => (true, ids),
            Upcoming::Action | Upcoming::Silent => (true, &[][..]),
            Upcoming::Time | Upcoming::End => (false, &[][..]),
        };
        let in_lesson = self.on_track().is_some();
        for &side in Side::ALL {
            let animator = &mut self.animators[side as usize];
            let Some(world) = self.sim.side(side) else {
                (animator.live, animator.busy) = (false, false);
                continue;
            };
            if !std::mem::replace(&mut animator.live, true) {
                animator.settle(world);
            }
            let pushed: Vec<_> = pushed.iter().take(32).map(|ids| ids[side as usize]).collect();
            animator.update(world, time * pace.max(0.5), still, &pushed);
            animator.motion.label_all = in_lesson || !self.playing;
            animator.motion.loud = self.narrator.message(side).filter(|_| !in_lesson);
        }
        self.cover_journal();
        self.apply_lights();
        result
    }

    /// Call after each position that is seen to happen.
    pub(crate) fn observe(&mut self) {
        for (side, world) in self.sim.worlds() {
            self.animators[side as usize].observe(world);
        }
        self.write_journal();
    }

    fn has_landed(&self, delivery: Delivery) -> bool {
        self.animators.iter().zip(delivery).all(|(it, id)| id == 0 || it.has_landed(id))
    }

    pub fn is_at_step_end(&self) -> bool {
        self.on_track().is_some_and(|lesson| self.sim.now() >= lesson.step().end)
    }

    /// At a step's end: rests there, or goes on once the caption has been read.
    fn turn_page(&mut self, time: Seconds) {
        let at_end = self.is_at_step_end();
        let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.parked.is_none()) else {
            return;
        };
        if self.playing {
            // However long the step played, its outcome stays up for a while.
            let most = lesson.reading_time() - if at_end { 0.0 } else { 2.5 };
            lesson.shown = (lesson.shown + time).min(most);
        }
        if at_end {
            lesson.rolling = false;
            self.playing &= !lesson.is_last();
            // A question waits for its answer, except in a film.
            lesson.asked = lesson.step().question().is_some() && !self.bounded;
            self.playing &= !lesson.asked;
            if self.playing && lesson.shown >= lesson.reading_time() {
                let next = lesson.current + 1;
                self.start_step(next);
            }
        }
    }

    /// Simulated microseconds for each real second.
    fn rate(&self) -> f32 {
        let squeeze = self.on_track().map_or(1.0, |lesson| {
            let span = (lesson.step().end.travel - lesson.step().start.travel) as f32 / 1e6;
            (span / NORMAL_SPEED / LONGEST_STEP).max(1.0)
        });
        self.speed * squeeze * 1e6
    }

    fn roll(&mut self, time: Seconds, pace: f32) -> Result<(), Error> {
        self.hold = (self.hold - time * pace).max(0.0);
        let mut budget = (time * self.rate()).ceil() as u64;
        for _ in 0..MAX_EVENTS_A_FRAME {
            if self.hold > 0.0 || self.is_at_step_end() {
                break;
            }
            let (flow, instant) = match self.sim.upcoming() {
                Upcoming::End if self.bounded => {
                    self.playing = false;
                    break;
                }
                Upcoming::End => (self.sim.extend(&mut budget)?, false),
                Upcoming::Deliveries(ids) if !self.has_landed(ids[0]) => break,
                upcoming => {
                    let instant = upcoming != Upcoming::Time;
                    (self.sim.replay(&mut budget), instant)
                }
            };
            match flow {
                Flow::Spent => break,
                Flow::LineEnd => {}
                Flow::Event => {
                    if instant {
                        self.hold =
                            self.sim.worlds().map(|(_, world)| beat(world)).fold(0.0, f32::max);
                    }
                    if matches!(self.sim.world().cause(), Cause::Start) {
                        let end =
                            self.on_track().map_or(usize::MAX, |lesson| lesson.step().end.line);
                        self.sim.pass_silent_lines(end);
                    }
                    self.observe();
                    self.narrator.observe(&self.sim);
                    let broken = self.sim.worlds().find(|(_, world)| has_just_broken(world));
                    // A lesson and a film have their own pace.
                    if let Some((side, _)) =
                        broken.filter(|_| self.on_track().is_none() && !self.bounded)
                    {
                        (self.side, self.playing) = (side, false);
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// After a jump: replays the last moments unseen, for the caption and the marks they leave.
    pub(crate) fn catch_up(&mut self) {
        if !std::mem::take(&mut self.stale) {
            return;
        }
        let now = self.sim.now();
        self.narrator = Narrator::default();
        self.animators.iter_mut().for_each(Animator::forget_checks);
        self.sim.seek_travel(now.travel.saturating_sub((MEMORY * NORMAL_SPEED * 1e6) as u64));
        let earliest = now.position.saturating_sub(MAX_EVENTS_A_FRAME as u64);
        if self.sim.now().position < earliest {
            self.sim.seek_event(earliest);
        }
        let mut travel = self.sim.now().travel;
        while self.sim.now().position < now.position && self.sim.replay_event() {
            self.age_unseen(&mut travel);
            self.narrator.observe(&self.sim);
            for (side, world) in self.sim.worlds() {
                self.animators[side as usize].observe_checks(world);
            }
        }
        self.sim.seek_moment(now);
        self.age_unseen(&mut travel);
        for (side, world) in self.sim.worlds() {
            self.animators[side as usize].settle(world);
        }
        self.animators.iter_mut().for_each(|it| it.motion.journal.anchor = None);
        self.show_logs_from(self.panned);
    }

    /// By as long as the way from `travel` to the cursor would have taken to watch.
    fn age_unseen(&mut self, travel: &mut u64) {
        let passed = self.sim.now().travel.saturating_sub(*travel);
        let time = if passed == raftlab_sim::Moment::BEAT {
            0.6
        } else {
            passed as f32 / 1e6 / NORMAL_SPEED
        };
        self.narrator.age(time);
        self.animators.iter_mut().for_each(|it| it.age_checks(time));
        *travel = self.sim.now().travel;
    }
}
