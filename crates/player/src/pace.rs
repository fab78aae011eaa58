//! Whether time runs, and how fast.

use crate::Seconds;
use crate::frames::Frames;
use crate::presentation::STRIKE_OUT;
use raft_core::Event;
use raftlab_run::{Cause, Effect, Frame};
use raftlab_scene::Within;
use raftlab_script::{Action, Micros};

/// The cluster's time for each unit of real time, which is 50 times slower than life. All pauses and
/// animations are tuned to this speed.
pub const NORMAL_SPEED: f32 = 0.02;

/// A lesson's step is sped up so that its clock runs for at most this long at normal speed.
const LONGEST_STEP: Seconds = 9.0;

pub(crate) struct Pace {
    playing: bool,
    speed: f32,
    /// How much longer the last action is left to sink in.
    hold: Seconds,
}

impl Pace {
    pub fn paused(speed: f32) -> Self {
        Self { playing: false, speed, hold: 0.0 }
    }

    /// Whether time runs on by itself, in a lesson also from one step to the next.
    pub fn is_playing(&self) -> bool {
        self.playing
    }

    pub fn start(&mut self) {
        self.playing = true;
    }

    pub fn stop(&mut self) {
        self.playing = false;
    }

    pub fn speed(&self) -> f32 {
        self.speed
    }

    pub fn set_speed(&mut self, speed: f32) {
        self.speed = speed;
    }

    /// How many times faster than normal pauses and animations go. They follow the speed only so far.
    pub fn tempo(&self) -> f32 {
        (self.speed / NORMAL_SPEED).within(0.25, 20.0)
    }

    /// The time that passes on the cluster's clock during this much real time. `step_length` is the
    /// length on the timeline of the lesson's current step.
    pub fn budget(&self, time: Seconds, step_length: Option<Micros>) -> Micros {
        let hurry = step_length
            .map_or(1.0, |length| (length as f32 / 1e6 / NORMAL_SPEED / LONGEST_STEP).max(1.0));
        let micros_per_second = self.speed * hurry * 1e6;
        (time * micros_per_second).ceil() as Micros
    }

    pub fn is_holding(&self) -> bool {
        self.hold > 0.0
    }

    /// Waits after an event that happened with the clock stopped, for as long as the eye needs.
    pub fn hold_after(&mut self, frames: &Frames) {
        self.hold = frames.iter().map(|(_, frame)| time_to_see(frame)).fold(0.0, f32::max);
    }

    pub fn wait(&mut self, time: Seconds) {
        self.hold = (self.hold - time * self.tempo()).max(0.0);
    }

    pub fn end_hold(&mut self) {
        self.hold = 0.0;
    }
}

fn time_to_see(frame: &Frame) -> Seconds {
    let for_cause = match *frame.cause {
        // A message has been seen on its way, and the other two show nothing.
        Cause::Message(..) | Cause::Action(Action::Timer(..), _) | Cause::Idle(None) => 0.0,
        Cause::Action(Action::Drop(_), _) => 0.25,
        _ => 0.8,
    };
    let for_effect = |effect: &Effect| match effect {
        Effect::Removed { .. } => STRIKE_OUT * 0.6,
        Effect::Raft(_, Event::Elected { .. } | Event::Committed { .. })
        | Effect::Paxos(_, paxos_core::Event::Offering { .. })
        | Effect::Chosen { .. } => 0.5,
        _ => 0.0,
    };
    frame.effects.iter().map(for_effect).fold(for_cause, f32::max)
}
