//! Keeps the picture moving towards the world's present state.

use crate::Seconds;
use raft_core::{AppendRefusal, Event, Index};
use raftlab_scene::Motion;
use raftlab_scene::motion::{Check, Ending, Flight, ServerMotion, Struck, ring_share};
use raftlab_script::MAX_SERVERS;
use raftlab_sim::{Cause, Effect, Envelope, Fate, Host, Loss, Node, World};

/// More would only be noise.
const MAX_DRAWN: usize = 150;
/// With the clock stopped, messages move out this far, where they can be read.
const REST: f32 = 0.4;
/// How long a message takes over a link when it is delivered by hand.
const CROSSING: Seconds = 0.9;
pub(crate) const STRIKE: Seconds = 1.4;
const CHECK: Seconds = 2.5;

/// A message's progress is `head_start`, plus the rest of the way in step with simulated time.
struct Track {
    id: u64,
    head_start: f32,
    flight: Flight,
}

#[derive(Default)]
pub(crate) struct Animator {
    pub motion: Motion,
    tracks: Vec<Track>,
    /// Each server's log length and `nextIndex` when last seen.
    seen: [(Index, Option<Index>); MAX_SERVERS as usize],
    /// Something is still on the move.
    pub busy: bool,
    /// Its side is on the stage.
    pub live: bool,
}

fn elapsed_share(world: &World, envelope: &Envelope) -> f32 {
    let whole = envelope.due.time.saturating_sub(envelope.sent).max(1);
    ((world.time() - envelope.sent) as f32 / whole as f32).min(0.999)
}

fn marks(world: &World, host: &Host) -> (Index, Option<Index>) {
    (host.last_index(), raftlab_scene::motion::marks(world, host).map(|[next, _]| next))
}

/// Moves `value` by at most `step`, and tells whether it moved.
pub(crate) fn approach(value: &mut f32, target: f32, step: f32) -> bool {
    let before = *value;
    *value = if (target - before).abs() <= step {
        target
    } else {
        before + step.copysign(target - before)
    };
    before != target
}

impl Animator {
    /// Everything at rest, but for the marks of a repair.
    pub fn settle(&mut self, world: &World) {
        self.motion.endings.clear();
        self.tracks.clear();
        for host in world.hosts() {
            self.seen[host.id.slot()] = marks(world, host);
            let server = &mut self.motion.servers[host.id.slot()];
            *server = ServerMotion {
                ring: ring_share(world, host),
                check: server.check,
                ..ServerMotion::default()
            };
        }
        self.track(world);
        self.tracks.iter_mut().for_each(|track| track.head_start = REST / 2.0);
        self.fly(world, Seconds::MAX, true, &[]);
        self.busy = false;
    }

    pub fn forget_checks(&mut self) {
        self.motion.servers.iter_mut().for_each(|server| server.check = None);
    }

    /// Call after each position.
    pub fn observe(&mut self, world: &World) {
        self.observe_checks(world);
        match world.cause() {
            Cause::Start | Cause::Rewind { .. } => return self.settle(world),
            Cause::Message(envelope, fate) => self.end(envelope, *fate),
            Cause::Alarm(_) | Cause::Action(..) | Cause::Idle(_) => {}
        }
        for effect in world.effects() {
            match effect {
                Effect::Lost(envelope, loss) => self.end(envelope, Fate::Lost(*loss)),
                Effect::Removed { server, first, entries } => {
                    let struck = Struck { first: *first, entries: entries.clone(), progress: 0.0 };
                    let motion = &mut self.motion.servers[server.slot()];
                    (motion.struck, motion.landing) = (Some(struck), 0.0);
                    self.seen[server.slot()].0 = first - 1;
                }
                // A snapshot arrives whole.
                Effect::Raft(server, Event::SnapshotInstalled { .. }) => {
                    self.seen[server.slot()].0 = world.host(*server).log().last_index();
                }
                _ => {}
            }
        }
        self.busy = true;
    }

    pub fn observe_checks(&mut self, world: &World) {
        if matches!(world.cause(), Cause::Start | Cause::Rewind { .. }) {
            return self.forget_checks();
        }
        let mut truncated = false;
        for effect in world.effects() {
            let Effect::Raft(server, event) = effect else { continue };
            let check = &mut self.motion.servers[server.slot()].check;
            let repairing = truncated || check.is_some_and(|check| !check.matched);
            match *event {
                Event::AppendRefused {
                    reason:
                        AppendRefusal::Missing { prev, .. } | AppendRefusal::Conflict { prev, .. },
                    ..
                } => *check = Some(Check { index: prev, matched: false, life: 1.0 }),
                Event::Truncated { .. } => truncated = true,
                Event::AppendAccepted { prev, .. } if repairing => {
                    *check = Some(Check { index: prev, matched: true, life: 1.0 });
                }
                _ => {}
            }
        }
    }

    pub fn age_checks(&mut self, time: Seconds) {
        for server in &mut self.motion.servers {
            let aged = server.check.map(|it| Check { life: it.life - time / CHECK, ..it });
            server.check = aged.filter(|check| check.life > 0.0);
        }
    }

    fn end(&mut self, envelope: &Envelope, fate: Fate) {
        let blocked = fate == Fate::Lost(Loss::Cut);
        let unseen = Flight { id: envelope.id, progress: 0.0, size: 1.0, blocked };
        let flight =
            self.tracks.iter().find(|track| track.id == envelope.id).map_or(unseen, |it| it.flight);
        if self.motion.endings.len() < MAX_DRAWN {
            self.motion.endings.push(Ending {
                envelope: envelope.clone(),
                fate,
                flight,
                phase: 0.0,
            });
        }
    }

    /// Whether a message that is being delivered by hand has reached its end.
    pub fn has_landed(&self, id: u64) -> bool {
        let Some(Track { flight, .. }) = self.tracks.iter().find(|track| track.id == id) else {
            // It is too new to have a track, or one of too many to get one.
            return self.tracks.len() >= MAX_DRAWN;
        };
        flight.progress >= if flight.blocked { 0.6 } else { 0.995 }
    }

    /// `still`: the clock is stopped. `pushed`: the messages about to be delivered by hand, in order.
    pub fn update(&mut self, world: &World, time: Seconds, still: bool, pushed: &[u64]) {
        self.track(world);
        self.busy = self.fly(world, time, still, pushed) | !self.motion.endings.is_empty();
        self.motion.endings.retain_mut(|ending| {
            let length = match ending.fate {
                Fate::Lost(Loss::Dropped) if ending.phase < 1.0 => 0.01,
                Fate::Lost(_) if ending.phase >= 1.0 => 1.0,
                _ if ending.phase >= 1.0 => 0.15,
                _ => 0.01 + 0.45 * (1.0 - ending.flight.progress),
            };
            ending.phase =
                (ending.phase + time / length).min(if ending.phase < 1.0 { 1.0 } else { 2.0 });
            ending.phase < 2.0
        });
        for host in world.hosts() {
            self.busy |= self.update_server(world, host, time);
        }
    }

    fn update_server(&mut self, world: &World, host: &Host, time: Seconds) -> bool {
        let server = &mut self.motion.servers[host.id.slot()];
        let (length, next) = marks(world, host);
        let (old_length, old_next) =
            std::mem::replace(&mut self.seen[host.id.slot()], (length, next));
        server.landing += length.saturating_sub(old_length) as f32;
        if let Some((old, new)) = old_next.zip(next) {
            server.next_lag += old as f32 - new as f32;
        }

        let full = ring_share(world, host);
        server.ring = server.ring.min(full);
        let mut busy = approach(&mut server.ring, full, time * 2.5);
        let rate = |gap: f32| time * (3.0 + 4.0 * gap.abs());
        let step = rate(server.next_lag);
        busy |= approach(&mut server.next_lag, 0.0, step);
        // New entries wait until the tail that they replace has gone.
        if let Some(struck) = &mut server.struck {
            struck.progress += time / STRIKE;
            server.struck.take_if(|struck| struck.progress >= 1.0);
            return true;
        }
        let step = rate(server.landing);
        approach(&mut server.landing, 0.0, step) | busy
    }

    /// Gives each message in flight a track, and drops the others.
    fn track(&mut self, world: &World) {
        let old = std::mem::take(&mut self.tracks);
        for &Envelope { id, arrived, .. } in world.messages().take(MAX_DRAWN) {
            let known =
                old.iter().find(|track| track.id == id).map(|it| (it.head_start, it.flight));
            let fresh = Flight { id, progress: 0.0, size: 0.0, blocked: false };
            let (head_start, flight) = known.unwrap_or((if arrived { 0.9 } else { 0.0 }, fresh));
            self.tracks.push(Track { id, head_start, flight });
        }
    }

    fn fly(&mut self, world: &World, time: Seconds, still: bool, pushed: &[u64]) -> bool {
        let mut busy = false;
        let mut links: Vec<(Node, Node)> = Vec::new();
        // The newest first, so that older ones on the same link rest further along it.
        for track in self.tracks.iter_mut().rev() {
            let Some(envelope) = world.message(track.id) else { continue };
            let link = (envelope.from, envelope.to);
            let behind = links.iter().filter(|other| **other == link).count();
            links.push(link);
            let rest = if still { (REST + 0.25 * behind as f32).min(0.9) } else { 0.0 };
            // They travel together, and arrive one after another.
            let queue = pushed.iter().position(|id| *id == track.id);
            let goal = queue.map_or(rest, |nth| (1.0 - 0.18 * nth as f32).max(REST));

            let share = elapsed_share(world, envelope);
            let mut progress = track.head_start + (1.0 - track.head_start) * share;
            if progress < goal - 0.001 {
                busy |= approach(&mut progress, goal, time / CROSSING);
                track.head_start = (progress - share) / (1.0 - share);
            }
            let flight = &mut track.flight;
            let cut = !envelope.arrived && world.network().is_cut(envelope.from, envelope.to);
            flight.blocked = cut && (flight.blocked || flight.progress <= 0.5);
            flight.progress = progress;
            busy |= approach(&mut flight.size, 1.0, time / 0.15);
        }
        self.motion.flights = self.tracks.iter().map(|track| track.flight).collect();
        busy
    }
}
