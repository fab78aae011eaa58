//! Plays a copy of a run at an even rate, for GIF and video.

use super::Player;
use crate::{Seconds, Source};
use raftlab_run::Run;

/// A run is played faster if it would take longer than this.
const LONGEST: Seconds = 240.0;
/// A run with more events is filmed at a steady pace. To search it all for key moments would keep
/// the page from answering for too long.
const MOST_GUIDED_EVENTS: u64 = 20_000;
/// The first picture stands still for this long.
const LEAD_IN: Seconds = 0.6;
/// The last picture stands still for this long.
const LEAD_OUT: Seconds = 4.0;

/// A player that is moved on by equal times, so that its pictures do not depend on the computer's speed.
pub struct Film<R = Source> {
    /// The player to take each picture from.
    pub player: Player<R>,
    /// How many pictures the film has.
    pub frames: u32,
    interval: Seconds,
    shown: u32,
}

impl<R: Run> Film<R> {
    /// A film of the whole lesson or run, or else of the current step or detour. Returns `None` if
    /// no speed makes it short enough.
    pub fn new(original: &Player<R>, whole: bool, frames_a_second: u32) -> Option<Self> {
        let interval = 1.0 / frames_a_second as f32;
        let frames_in = |time: Seconds| (time / interval) as u32;
        let guided = original.pace.is_guided();
        let copy = film_copy(original, whole, original.speed(), guided);
        let end =
            copy.active_lesson().filter(|_| !whole).map_or(copy.run.end(), |it| it.step().end);
        let length = (end.travel - copy.run.now().travel) as f32 / 1e6;
        // A guided lesson speeds up its long steps by itself.
        let hurries = guided && copy.lesson.is_some();
        let events = end.position - copy.run.now().position;
        let guided = hurries || (guided && events <= MOST_GUIDED_EVENTS);
        let least_speed = if hurries { 0.0 } else { 2.0 * length / LONGEST };
        let faster = [1.0, 2.0, 5.0, 20.0].map(|factor| (factor, guided));
        // A run with more key moments than can be read in that time is filmed at a steady pace.
        let steady = faster.map(|(factor, _)| (factor, false));
        faster.into_iter().chain(steady).find_map(|(factor, guided)| {
            let speed = original.speed().max(least_speed) * factor;
            let mut trial = film_copy(original, whole, speed, guided);
            let playing = (1..frames_in(LONGEST))
                .find(|_| trial.frame(interval).is_err() || !trial.is_playing())?;
            let frames = frames_in(LEAD_IN) + playing + frames_in(LEAD_OUT);
            Some(Self {
                player: film_copy(original, whole, speed, guided),
                frames,
                interval,
                shown: 0,
            })
        })
    }

    /// Moves on to the next picture, and returns by how much time.
    pub fn advance(&mut self) -> Seconds {
        self.shown += 1;
        let has_begun = self.shown > (LEAD_IN / self.interval) as u32;
        let time = if has_begun { self.interval } else { 0.0 };
        self.player.frame(time).expect("a film adds nothing to its run, so it meets no limit");
        time
    }
}

/// A copy of a player that is about to play what is to be filmed.
fn film_copy<R: Run>(original: &Player<R>, whole: bool, speed: f32, guided: bool) -> Player<R> {
    let mut copy = Player::of_run(original.run.clone(), original.title.clone());
    copy.is_film = true;
    copy.pace = original.pace.fresh_copy();
    copy.set_speed(speed);
    copy.set_guided(guided);
    copy.pace.start();
    let Some(lesson) = &original.lesson else {
        copy.run.seek_travel(0);
        return copy;
    };
    if let Some(own_run) = lesson.set_aside() {
        let only_detour = !whole && own_run.now().travel < original.run.end().travel;
        let start = if only_detour { own_run.now() } else { lesson.start() };
        copy.run.seek_travel(start.travel);
    } else {
        copy.lesson = Some(lesson.fresh_copy());
        copy.start_step(if whole { 0 } else { lesson.current() });
        if !whole {
            // The step plays to its end, and the next does not follow.
            copy.pace.stop();
        }
    }
    copy
}
