//! Moves messages along their links, and off the stage when their way ends.

use super::approach;
use crate::Seconds;
use raft_core::ServerSet;
use raftlab_run::{Envelope, Fate, Frame, Loss, Message, Node, RaftMessage};
use raftlab_scene::motion::{Ending, Flight};

/// More messages than this would only be noise.
const MOST_DRAWN: usize = 150;
/// With the clock stopped, a message moves out to this share of its way, where it can be read.
const RESTING_PLACE: f32 = 0.4;
/// How long a message takes to cross its link when it is delivered by hand.
const CROSSING: Seconds = 0.9;
/// How long a message takes to grow to its size, or to shrink away.
const GROWING: Seconds = 0.15;

/// A message's progress is its head start, plus the rest of its way in step with the cluster's clock.
/// What it gains while that clock is stopped goes into the head start, so it never moves back.
#[derive(Clone, Copy)]
struct Track {
    head_start: f32,
    flight: Flight,
    /// It reports entries that its sender is not yet seen to have, so it is not drawn.
    is_withheld: bool,
}

/// A track for each message in flight that is drawn, in the order sent.
#[derive(Default)]
pub(super) struct MessageTracks(Vec<Track>);

impl MessageTracks {
    /// A frame's messages where they rest while the clock is stopped.
    pub fn at_rest(frame: &Frame, silent: ServerSet) -> Self {
        let mut tracks = Self::default();
        tracks.follow(frame);
        tracks.0.iter_mut().for_each(|track| track.head_start = RESTING_PLACE / 2.0);
        tracks.update(frame, Seconds::MAX, Some(&[]), silent);
        tracks
    }

    pub fn flights(&self) -> Vec<Flight> {
        self.0.iter().filter(|track| !track.is_withheld).map(|track| track.flight).collect()
    }

    pub fn flight(&self, id: u64) -> Option<Flight> {
        self.find(id).map(|track| track.flight)
    }

    fn find(&self, id: u64) -> Option<Track> {
        self.0.iter().find(|track| track.flight.id == id).copied()
    }

    pub fn has_landed(&self, id: u64) -> bool {
        match self.flight(id) {
            Some(flight) => flight.progress >= if flight.blocked { 0.6 } else { 0.995 },
            // It is too new to have a track and must wait, or is one of too many and never gets one.
            None => self.0.len() >= MOST_DRAWN,
        }
    }

    /// Gives each of the frame's messages a track, and drops the others.
    fn follow(&mut self, frame: &Frame) {
        let track = |envelope: &Envelope| {
            self.find(envelope.id).unwrap_or(Track {
                // A message that has waited at a paused server starts almost there.
                head_start: if envelope.arrived { 0.9 } else { 0.0 },
                flight: Flight { id: envelope.id, progress: 0.0, size: 0.0, blocked: false },
                is_withheld: false,
            })
        };
        self.0 = frame.messages.iter().take(MOST_DRAWN).map(track).collect();
    }

    /// Moves the messages on, and tells whether any moved other than with the clock.
    ///
    /// `pushed` is `None` while the cluster's clock runs. Otherwise it lists the messages that are
    /// about to be delivered by hand, in order. A new answer to an AppendEntries does not appear
    /// while its sender is `silent`.
    pub fn update(
        &mut self,
        frame: &Frame,
        time: Seconds,
        pushed: Option<&[u64]>,
        silent: ServerSet,
    ) -> bool {
        self.follow(frame);
        let mut moved = false;
        let mut links_seen: Vec<(Node, Node)> = Vec::new();
        for track in self.0.iter_mut().rev() {
            let Some(envelope) = frame.messages.get(track.flight.id) else { continue };
            track.is_withheld = track.flight.size == 0.0
                && matches!(envelope.message, Message::Raft(RaftMessage::AppendReply(_)))
                && envelope.from.server().is_some_and(|sender| silent.contains(sender));
            if track.is_withheld {
                continue;
            }
            let link = (envelope.from, envelope.to);
            let newer_on_link = links_seen.iter().filter(|other| **other == link).count();
            links_seen.push(link);
            let least_progress =
                match pushed.map(|ids| ids.iter().position(|id| *id == envelope.id)) {
                    None => 0.0,
                    // Messages on one link rest apart, with the oldest furthest along.
                    Some(None) => (RESTING_PLACE + 0.25 * newer_on_link as f32).min(0.9),
                    // Those that are pushed travel together, and arrive one after another.
                    Some(Some(turn)) => (1.0 - 0.18 * turn as f32).max(RESTING_PLACE),
                };
            moved |= track.advance(frame, envelope, least_progress, time);
        }
        moved
    }
}

impl Track {
    fn advance(
        &mut self,
        frame: &Frame,
        envelope: &Envelope,
        least_progress: f32,
        time: Seconds,
    ) -> bool {
        let duration = envelope.due.time.saturating_sub(envelope.sent).max(1);
        let elapsed = ((frame.time - envelope.sent) as f32 / duration as f32).min(0.999);
        let mut progress = self.head_start + (1.0 - self.head_start) * elapsed;
        let is_behind = progress < least_progress - 0.001;
        if is_behind {
            approach(&mut progress, least_progress, time / CROSSING);
            self.head_start = (progress - elapsed) / (1.0 - elapsed);
        }
        // A cut is drawn halfway along a link. A message that has passed that point is not held up.
        let is_cut = !envelope.arrived && frame.links.is_cut(envelope.from, envelope.to);
        self.flight.blocked = is_cut && (self.flight.blocked || self.flight.progress <= 0.5);
        self.flight.progress = progress;
        approach(&mut self.flight.size, 1.0, time / GROWING) || is_behind
    }
}

/// `flight` is where the message was last drawn. One that is lost as it leaves never was.
pub(super) fn add_ending(
    endings: &mut Vec<Ending>,
    envelope: &Envelope,
    fate: Fate,
    flight: Option<Flight>,
) {
    if endings.len() < MOST_DRAWN {
        let at_sender = Flight {
            id: envelope.id,
            progress: 0.0,
            size: 1.0,
            blocked: fate == Fate::Lost(Loss::Cut),
        };
        endings.push(Ending {
            envelope: envelope.clone(),
            fate,
            flight: flight.unwrap_or(at_sender),
            phase: 0.0,
        });
    }
}

/// Each message first moves to where its way ends, and then vanishes. A lost one lingers.
pub(super) fn advance_endings(endings: &mut Vec<Ending>, time: Seconds) {
    endings.retain_mut(|ending| {
        let is_moving = ending.phase < 1.0;
        let duration = match (is_moving, ending.fate) {
            (true, Fate::Lost(Loss::Dropped)) => 0.01,
            (true, _) => 0.01 + 0.45 * (1.0 - ending.flight.progress),
            (false, Fate::Lost(_)) => 1.0,
            (false, _) => GROWING,
        };
        ending.phase = (ending.phase + time / duration).min(if is_moving { 1.0 } else { 2.0 });
        ending.phase < 2.0
    });
}
