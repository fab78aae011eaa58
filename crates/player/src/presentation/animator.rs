//! Keeps one cluster's picture moving towards its present state.

use super::approach;
use super::messages::{MessageTracks, add_ending, advance_endings};
use crate::Seconds;
use raft_core::{AppendRefusal, Event, Index, ServerSet};
use raftlab_run::{Cause, Effect, Envelope, Fate, Frame, Server, Target};
use raftlab_scene::Motion;
use raftlab_scene::motion::{
    ConsistencyCheck, LogMarks, RemovedTail, ServerMotion, log_marks, timer_share,
};
use raftlab_script::MAX_SERVERS;

/// How long it takes to strike out the tail of a log.
pub(crate) const STRIKE_OUT: Seconds = 1.4;
/// How long the mark of a consistency check stays.
const CHECK_LIFE: Seconds = 2.5;
/// How far a removed tail has got when it is struck out, and has not begun to fade.
const STRUCK: f32 = 0.75;
/// How long it takes for all that is out of focus to fade, or to come back.
const FADE: Seconds = 0.35;

/// The servers whose log has changed before the caption that tells of it. The picture waits.
#[derive(Clone, Copy)]
pub(super) struct Untold {
    pub truncations: ServerSet,
    pub overwrites: ServerSet,
}

/// A server's log as it was when last drawn. Whatever has changed since is animated.
#[derive(Clone, Copy, Default)]
struct LastSeen {
    last_index: Index,
    marks: Option<LogMarks>,
}

impl LastSeen {
    fn of(frame: &Frame, server: &Server) -> Self {
        Self { last_index: server.last_index(), marks: log_marks(frame, server) }
    }
}

#[derive(Default)]
pub(super) struct Animator {
    motion: Motion,
    tracks: MessageTracks,
    last_seen: [LastSeen; MAX_SERVERS as usize],
    /// Something is still on the move.
    busy: bool,
    /// Its side was in the last picture.
    on_stage: bool,
    /// The last picture led up to the next, so a change of focus is seen to fade.
    fades: bool,
}

impl Animator {
    pub fn motion(&self) -> &Motion {
        &self.motion
    }

    pub fn is_busy(&self) -> bool {
        self.busy
    }

    /// Whether a message that is being delivered by hand has been seen to reach the end of its way.
    pub fn has_landed(&self, id: u64) -> bool {
        self.tracks.has_landed(id)
    }

    pub fn show_logs_from(&mut self, first: Option<f32>) {
        self.motion.log_first = first;
    }

    pub fn highlight(&mut self, lit: Vec<Target>, message: Option<u64>) {
        self.motion.lit = lit;
        self.motion.highlighted_message = message;
    }

    /// Lights these targets, and lets all else grow quiet. With none, everything comes back.
    pub fn focus_on(&mut self, focus: &[Target], time: Seconds) {
        let step = if std::mem::replace(&mut self.fades, true) { time / FADE } else { 1.0 };
        let quiet = if focus.is_empty() { 0.0 } else { 1.0 };
        approach(&mut self.motion.quiet, quiet, step);
        self.busy |= self.motion.quiet != quiet;
        // The old focus stays until the rest has come back.
        if self.motion.focus != focus && (!focus.is_empty() || self.motion.quiet == 0.0) {
            self.motion.focus = focus.to_vec();
        }
    }

    /// Call for each picture that does not have this side.
    pub fn leave_stage(&mut self) {
        self.on_stage = false;
        self.busy = false;
    }

    /// Puts everything where it comes to rest. Only the marks of consistency checks stay.
    pub fn settle(&mut self, frame: &Frame) {
        for server in &frame.servers {
            self.last_seen[server.id.slot()] = LastSeen::of(frame, server);
            let motion = &mut self.motion.servers[server.id.slot()];
            *motion = ServerMotion {
                timer_share: timer_share(frame, server),
                check: motion.check,
                ..ServerMotion::default()
            };
        }
        self.settle_messages(frame);
        self.busy = false;
        self.fades = false;
    }

    /// Puts only the messages where they come to rest.
    pub fn settle_messages(&mut self, frame: &Frame) {
        self.tracks = MessageTracks::at_rest(frame, self.replacing(frame));
        self.motion.flights = self.tracks.flights();
        self.motion.endings.clear();
    }

    /// The servers that are still seen with a tail which they have removed.
    fn replacing(&self, frame: &Frame) -> ServerSet {
        frame.servers_where(|server| self.motion.servers[server.id.slot()].removed_tail.is_some())
    }

    /// Starts the animations for the latest event.
    pub fn observe(&mut self, frame: &Frame) {
        self.observe_checks(frame);
        if frame.cause.is_fresh_start() {
            return self.settle(frame);
        }
        if let Cause::Message(envelope, fate) = &*frame.cause {
            self.end_message(envelope, *fate);
        }
        for effect in frame.effects.iter() {
            match effect {
                Effect::Lost(envelope, loss) => self.end_message(envelope, Fate::Lost(*loss)),
                Effect::Departed(envelope) => self.end_message(envelope, Fate::Unknown),
                Effect::Removed { server, first, entries } => {
                    let motion = &mut self.motion.servers[server.slot()];
                    motion.removed_tail = Some(RemovedTail {
                        first: *first,
                        entries: entries.clone(),
                        progress: 0.0,
                    });
                    motion.arriving_entries = 0.0;
                    self.last_seen[server.slot()].last_index = first - 1;
                }
                // A snapshot arrives whole, and its entries do not slide in one by one.
                Effect::Raft(server, Event::SnapshotInstalled { .. }) => {
                    self.last_seen[server.slot()].last_index = frame.server(*server).last_index();
                }
                _ => {}
            }
        }
        self.busy = true;
    }

    fn end_message(&mut self, envelope: &Envelope, fate: Fate) {
        add_ending(&mut self.motion.endings, envelope, fate, self.tracks.flight(envelope.id));
    }

    /// Marks each consistency check that fails, and the one that then succeeds and ends the repair.
    pub fn observe_checks(&mut self, frame: &Frame) {
        if frame.cause.is_fresh_start() {
            return self.forget_checks();
        }
        let mut has_truncated = false;
        for effect in frame.effects.iter() {
            let Effect::Raft(server, event) = *effect else { continue };
            let check = &mut self.motion.servers[server.slot()].check;
            let is_repairing = has_truncated || check.is_some_and(|check| !check.matched);
            match event {
                Event::AppendRefused {
                    reason:
                        AppendRefusal::Missing { prev, .. } | AppendRefusal::Conflict { prev, .. },
                    ..
                } => *check = Some(ConsistencyCheck { index: prev, matched: false, life: 1.0 }),
                Event::Truncated { .. } => has_truncated = true,
                Event::AppendAccepted { prev, .. } if is_repairing => {
                    *check = Some(ConsistencyCheck { index: prev, matched: true, life: 1.0 });
                }
                _ => {}
            }
        }
    }

    pub fn forget_checks(&mut self) {
        self.motion.servers.iter_mut().for_each(|server| server.check = None);
    }

    pub fn age_checks(&mut self, time: Seconds) {
        for server in &mut self.motion.servers {
            let aged = server
                .check
                .map(|check| ConsistencyCheck { life: check.life - time / CHECK_LIFE, ..check });
            server.check = aged.filter(|check| check.life > 0.0);
        }
    }

    /// Moves everything on by some real time. For `pushed`, see [`MessageTracks::update`].
    pub fn update(&mut self, frame: &Frame, time: Seconds, pushed: Option<&[u64]>, untold: Untold) {
        if !self.on_stage {
            self.on_stage = true;
            self.settle(frame);
        }
        // While a steady clock runs, an answer cannot wait for the picture.
        let can_wait = if pushed.is_some() { frame.server_ids() } else { untold.overwrites };
        let silent = self.replacing(frame) & can_wait;
        self.busy =
            self.tracks.update(frame, time, pushed, silent) || !self.motion.endings.is_empty();
        self.motion.flights = self.tracks.flights();
        advance_endings(&mut self.motion.endings, time);
        for server in &frame.servers {
            self.busy |= self.update_server(frame, server, time, untold);
        }
    }

    /// Returns whether anything moved.
    fn update_server(
        &mut self,
        frame: &Frame,
        server: &Server,
        time: Seconds,
        untold: Untold,
    ) -> bool {
        let motion = &mut self.motion.servers[server.id.slot()];
        let before = self.last_seen[server.id.slot()];
        motion.arriving_entries += server.last_index().saturating_sub(before.last_index) as f32;
        motion.earlier_marks = earlier_marks(frame, server, motion, before.marks);
        let marks = motion.marks(frame, server);
        self.last_seen[server.id.slot()] = LastSeen { last_index: server.last_index(), marks };
        if let Some((old, new)) = before.marks.zip(marks) {
            motion.next_index_lag += old.next as f32 - new.next as f32;
        }

        // The ring empties in step with the clock, but is seen to refill.
        let share = timer_share(frame, server);
        motion.timer_share = motion.timer_share.min(share);
        let refills = approach(&mut motion.timer_share, share, time * 2.5);
        // Whatever lags behind moves the faster, the further it has to go.
        let close_gap = |gap: &mut f32| approach(gap, 0.0, time * (3.0 + 4.0 * gap.abs()));
        let mark_moves = close_gap(&mut motion.next_index_lag);

        // New entries wait until the tail that they replace has gone.
        if let Some(tail) = &mut motion.removed_tail {
            let limit = match server.id {
                id if untold.truncations.contains(id) => tail.progress,
                id if untold.overwrites.contains(id) => tail.progress.max(STRUCK),
                _ => 1.0,
            };
            let strikes = approach(&mut tail.progress, limit, time / STRIKE_OUT);
            motion.removed_tail.take_if(|tail| tail.progress >= 1.0);
            return strikes || refills || mark_moves;
        }
        close_gap(&mut motion.arriving_entries) || refills || mark_moves
    }
}

/// The marks that were last shown, if the present ones speak of entries that are not yet in the picture.
fn earlier_marks(
    frame: &Frame,
    server: &Server,
    motion: &ServerMotion,
    last_shown: Option<LogMarks>,
) -> Option<LogMarks> {
    let in_picture = match &motion.removed_tail {
        Some(tail) => tail.first - 1,
        None if motion.arriving_entries > 0.0 => {
            server.last_index().saturating_sub(motion.arriving_entries.ceil() as Index)
        }
        None => return None,
    };
    log_marks(frame, server).filter(|marks| marks.matched > in_picture)?;
    let marks = last_shown.unwrap_or(LogMarks { next: in_picture + 1, matched: 0 });
    Some(LogMarks { matched: marks.matched.min(in_picture), ..marks })
}
