//! The stretch from the cursor to the next key moment, and how fast to play it.

use crate::Seconds;
use crate::scout::{Reach, Scout, Stop};
use raftlab_explain::Memory;
use raftlab_run::{Moment, Run};
use raftlab_script::{Micros, Side};

/// The way to a key moment is hurried so as to take at most this long.
const LONGEST_WAY: Seconds = 2.5;
/// The same for a viewer who has asked for the next moment.
const LONGEST_WAY_ON_REQUEST: Seconds = 1.5;
/// Moments that share a caption happen within this long, so that they are seen as one.
const LONGEST_WAVE: Seconds = 0.25;
/// A clock that runs this many times faster than usual is shown to be hurrying.
pub(crate) const NOTICEABLE_HURRY: f32 = 1.5;

/// A scout looks at no more events than this, so that no frame takes long.
const MOST_SCOUTED: u64 = 600;
/// On request, it looks much further.
const MOST_SCOUTED_ON_REQUEST: u64 = 20_000;
/// A timer that is longer than this is meant never to run out, as in a challenge.
const FURTHEST_HORIZON: Micros = 4_000_000;

/// What the viewer's pace asks of a route.
#[derive(Clone, Copy)]
pub(crate) struct Demands {
    /// The cluster's time for each unit of real time, where nothing calls for another speed.
    pub speed: f32,
    /// How much longer the caption on show must stay.
    pub unread: Seconds,
    /// The viewer has asked for the next key moment, so the route must end somewhere.
    pub on_request: bool,
    /// A live run may go on past the end of its record.
    pub may_extend: bool,
}

pub(crate) struct Route {
    pub goal: Goal,
    /// The usual rate of the clock, in microseconds a second.
    usual_rate: f32,
    /// Its rate on the way to the goal.
    rate: f32,
}

pub(crate) enum Goal {
    /// Key moments, and what the viewer will have been told once they are over.
    Stop(Box<Stop>, [Memory; 2]),
    /// None is in sight up to `sight` on the timeline. It is time to look again at `position` or
    /// at `travel`.
    Lookout { position: u64, travel: u64, sight: u64 },
    /// None is in sight, and the viewer is to be told so at this point of the timeline.
    Rest(u64),
}

impl Route {
    pub fn plot<R: Run>(run: &R, memory: &[Memory; 2], demands: Demands) -> Self {
        let now = run.now();
        let goal = find_goal(run, memory, demands);
        let usual_rate = demands.speed * 1e6;
        let end = match &goal {
            Goal::Stop(stop, _) => stop.first.travel,
            Goal::Rest(travel) => *travel,
            // Nobody acts on a trace, so there is no reason to linger where it has nothing to tell.
            Goal::Lookout { sight, .. } if run.frame(Side::Left).traced.is_some() => *sight,
            Goal::Lookout { .. } => return Self { goal, usual_rate, rate: usual_rate },
        };
        let way = (end - now.travel).max(1) as f32;
        let longest = if demands.on_request { LONGEST_WAY_ON_REQUEST } else { LONGEST_WAY };
        let duration = (way / usual_rate).min(longest).max(demands.unread);
        Self { goal, usual_rate, rate: way / duration }
    }

    pub fn stop(&self) -> Option<&Stop> {
        if let Goal::Stop(stop, _) = &self.goal { Some(stop) } else { None }
    }

    /// Whether it skips over dead time.
    pub fn hurries(&self) -> bool {
        self.rate > self.usual_rate * NOTICEABLE_HURRY
    }

    pub fn is_over(&self, now: Moment) -> bool {
        match self.goal {
            Goal::Stop(ref stop, _) => now.position >= stop.last.position,
            Goal::Lookout { position, travel, .. } => {
                now.position >= position || now.travel >= travel
            }
            Goal::Rest(travel) => now.travel >= travel,
        }
    }

    /// Whether the very next event is the first key moment.
    pub fn is_at_brink(&self, now: Moment) -> bool {
        self.stop().is_some_and(|stop| now.position + 1 == stop.first.position)
    }

    /// The clock's rate from here in microseconds a second, and for how far that holds.
    pub fn leg(&self, now: Moment) -> (f32, Micros) {
        let (rate, end) = match self.goal {
            Goal::Stop(ref stop, _) if now.position < stop.first.position => {
                (self.rate, stop.first.travel)
            }
            Goal::Stop(ref stop, _) => {
                let wave = (stop.last.travel - stop.first.travel) as f32;
                (self.usual_rate.max(wave / LONGEST_WAVE), stop.last.travel)
            }
            Goal::Lookout { travel, .. } | Goal::Rest(travel) => (self.rate, travel),
        };
        (rate, end.saturating_sub(now.travel))
    }
}

fn find_goal<R: Run>(run: &R, memory: &[Memory; 2], demands: Demands) -> Goal {
    let now = run.now();
    let frame = run.frame(Side::Left);
    let settings = frame.settings;
    let round_trip = frame.links.latency.map_or(0, |range| 2 * range.max);
    // Whatever a timer will set off does so within this long, even if a heartbeat is still on its way.
    let longest_timer = settings.election_timeout.max.max(settings.client_timeout);
    let horizon = match longest_timer + round_trip {
        _ if demands.on_request => FURTHEST_HORIZON,
        horizon => horizon.min(FURTHEST_HORIZON),
    };
    let most = if demands.on_request { MOST_SCOUTED_ON_REQUEST } else { MOST_SCOUTED };
    let reach = Reach {
        position: now.position + most,
        live_until: demands.may_extend.then_some(now.travel + horizon),
    };

    let mut scout = Scout::new(run.clone(), memory.clone(), reach);
    if let Some(stop) = scout.next_stop() {
        return Goal::Stop(Box::new(stop), scout.memory);
    }
    let seen = scout.seen();
    let is_cut_short = seen.position >= reach.position;
    if demands.on_request {
        // One more heartbeat tells the followers what is committed.
        let last_word = settings.heartbeat_interval + round_trip;
        let has_events = seen.position > now.position;
        let way = if has_events { last_word } else { 0 };
        return Goal::Rest(seen.travel.min(now.travel + way));
    }
    // Looking again halfway keeps any key moment from coming as a surprise.
    let halfway = now.travel + ((seen.travel - now.travel) / 2).max(1);
    let is_end_in_sight = !is_cut_short && seen.travel < now.travel + horizon;
    Goal::Lookout {
        position: if is_cut_short { seen.position } else { u64::MAX },
        travel: if is_end_in_sight { u64::MAX } else { halfway },
        sight: seen.travel,
    }
}
