//! Plays a copy of a run at an even rate, for GIF and video.

use crate::lesson::Lesson;
use crate::{Player, Seconds};

/// A run is played faster if it would take longer than this.
const LONGEST: Seconds = 240.0;
/// The first picture stands still for this long, and the last for this long.
const LEAD: Seconds = 0.6;
const TAIL: Seconds = 4.0;

pub struct Film {
    pub player: Player,
    pub frames: u32,
    interval: Seconds,
    shown: u32,
}

impl Film {
    /// Of the whole lesson or run, or else of the current step or the detour.
    /// `None` if no speed makes it short enough.
    pub fn new(original: &Player, whole: bool, frames_a_second: u32) -> Option<Self> {
        let interval = 1.0 / frames_a_second as f32;
        let count = |time: Seconds| (time / interval) as u32;
        let copy = original.cued(whole, original.speed);
        let span = (copy.sim.end().travel - copy.sim.now().travel) as f32 / 1e6;
        // A lesson squeezes its long steps by itself.
        let least = if copy.lesson.is_some() { 0.0 } else { 2.0 * span / LONGEST };
        [1.0, 2.0, 5.0, 20.0].into_iter().find_map(|factor| {
            let speed = original.speed.max(least) * factor;
            let mut trial = original.cued(whole, speed);
            let playing = (1..count(LONGEST))
                .find(|_| trial.frame(interval).is_err() || !trial.is_playing())?;
            let frames = count(LEAD) + playing + count(TAIL);
            Some(Self { player: original.cued(whole, speed), frames, interval, shown: 0 })
        })
    }

    /// Moves on to the next frame, and returns by how much time.
    pub fn advance(&mut self) -> Seconds {
        self.shown += 1;
        let time = if self.shown > (LEAD / self.interval) as u32 { self.interval } else { 0.0 };
        // The run is recorded, so it cannot meet a limit.
        let _ = self.player.frame(time);
        time
    }
}

impl Player {
    /// A copy that is about to play what is recorded, and no further.
    fn cued(&self, whole: bool, speed: f32) -> Self {
        let mut copy = Self::new(self.sim.clone());
        (copy.speed, copy.playing, copy.bounded) = (speed, true, true);
        match &self.lesson {
            Some(Lesson { parked: None, current, .. }) => {
                (copy.lesson, copy.playing) = (Lesson::of(&self.sim), whole);
                copy.start_step(if whole { 0 } else { *current });
            }
            Some(Lesson { parked: Some(own), steps, .. }) => {
                let forked = own.now().travel < self.sim.end().travel && !whole;
                copy.sim.seek_travel(if forked { own.now() } else { steps[0].start }.travel);
            }
            None => copy.sim.seek_travel(0),
        }
        copy
    }
}
