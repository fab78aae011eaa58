//! Whether time runs, and how fast.

use crate::Seconds;
use crate::frames::Frames;
use crate::presentation::STRIKE_OUT;
use raft_core::Event;
use raftlab_run::{Cause, Effect, Frame};
use raftlab_scene::Within;
use raftlab_script::{Action, Micros};
use raftlab_words::Words;

/// The cluster's time for each unit of real time, which is 50 times slower than life. All pauses and
/// animations are tuned to this speed.
pub const NORMAL_SPEED: f32 = 0.02;

/// At the guided pace, a lesson's step is sped up so that its clock runs for at most this long.
const LONGEST_STEP: Seconds = 9.0;
/// The running clock of a lesson's step stops for at most this many outcomes.
const MOST_HOLDS: u8 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Paused,
    Playing,
    /// It plays to the next key moment, and pauses there.
    UntilMoment,
}

pub(crate) struct Pace {
    state: State,
    /// Time stands still at key moments, and hurries when nothing happens.
    guided: bool,
    speed: f32,
    /// The viewer's language, which decides how long a caption takes to read.
    words: Words,
    /// How much longer the last action is left to sink in.
    hold: Seconds,
    /// How often the running clock has been stopped in this step.
    holds: u8,
}

impl Pace {
    /// Paused, and guided at the normal speed.
    pub fn new() -> Self {
        Self {
            state: State::Paused,
            guided: true,
            speed: NORMAL_SPEED,
            words: Words::default(),
            hold: 0.0,
            holds: 0,
        }
    }

    /// Paused, with what the viewer has chosen.
    pub fn fresh_copy(&self) -> Self {
        Self { guided: self.guided, speed: self.speed, words: self.words.clone(), ..Self::new() }
    }

    /// Whether time runs on by itself, in a lesson also from one step to the next.
    pub fn is_playing(&self) -> bool {
        self.state != State::Paused
    }

    pub fn start(&mut self) {
        self.state = State::Playing;
    }

    pub fn start_until_moment(&mut self) {
        self.state = State::UntilMoment;
    }

    pub fn stops_at_moment(&self) -> bool {
        self.state == State::UntilMoment
    }

    pub fn stop(&mut self) {
        self.state = State::Paused;
    }

    pub fn is_guided(&self) -> bool {
        self.guided
    }

    pub fn set_guided(&mut self, guided: bool) {
        self.guided = guided;
    }

    pub fn words(&self) -> &Words {
        &self.words
    }

    pub fn set_words(&mut self, words: Words) {
        self.words = words;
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

    /// How many times faster than usual the clock runs in a lesson's step of this length on the
    /// timeline.
    pub fn hurry(&self, step_length: Micros) -> f32 {
        let hurry = step_length as f32 / 1e6 / NORMAL_SPEED / LONGEST_STEP;
        if self.guided { hurry.max(1.0) } else { 1.0 }
    }

    /// The time that passes on the cluster's clock during this much real time.
    pub fn budget(&self, time: Seconds, step_length: Option<Micros>) -> Micros {
        let hurry = step_length.map_or(1.0, |length| self.hurry(length));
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

    /// At the guided pace, stops a lesson's running clock for as long as an outcome takes to see.
    pub fn hold_at_outcome(&mut self, frames: &Frames) {
        let effects = frames.iter().flat_map(|(_, frame)| frame.effects.iter());
        let hold = effects.map(time_for_outcome).fold(0.0, f32::max);
        if self.guided && hold > 0.0 && self.holds < MOST_HOLDS {
            self.hold = hold;
            self.holds += 1;
        }
    }

    pub fn wait(&mut self, time: Seconds) {
        self.hold = (self.hold - time * self.tempo()).max(0.0);
    }

    pub fn end_hold(&mut self) {
        self.hold = 0.0;
        self.holds = 0;
    }
}

fn time_to_see(frame: &Frame) -> Seconds {
    let for_cause = match *frame.cause {
        // A message has been seen on its way, and the other two show nothing.
        Cause::Message(..) | Cause::Action(Action::Timer(..), _) | Cause::Idle(None) => 0.0,
        Cause::Action(Action::Drop(_), _) => 0.25,
        _ => 0.8,
    };
    frame.effects.iter().map(time_for_outcome).fold(for_cause, f32::max)
}

fn time_for_outcome(effect: &Effect) -> Seconds {
    match effect {
        Effect::Removed { .. } => STRIKE_OUT,
        Effect::Raft(
            _,
            Event::ElectionStarted { .. }
            | Event::Elected { .. }
            | Event::SteppedDown { was_leader: true, .. }
            | Event::Committed { .. },
        )
        | Effect::Paxos(_, paxos_core::Event::Offering { .. })
        | Effect::Chosen { .. } => 0.5,
        _ => 0.0,
    }
}
