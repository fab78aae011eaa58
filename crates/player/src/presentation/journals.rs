//! Keeps each side's journal. It is a window on the run, so its cost does not grow with the run.

use crate::frames::Frames;
use raftlab_explain::{Summary, summaries};
use raftlab_run::{Cause, Effect, Envelope, Fate, Frame, Loss, Panel, Run, Server};
use raftlab_scene::journal::{Event, Filter, Journal, Row, ServerState};
use raftlab_script::Side;

/// A journal that is made anew reaches back this many positions.
const REACH: u64 = 1500;
/// A journal grows to this many positions, and then loses its oldest quarter.
const MOST_EVENTS: usize = 6000;
/// Panning back to the start of the run stops with this many events still in view.
const FIRST_SCREEN: usize = 8;
/// Panning on by at least this many events means "go back to the cursor".
const TO_THE_END: f32 = 1e6;

/// The journals of both sides. They always have the same cursor, anchor and filter.
#[derive(Default)]
pub(crate) struct Journals {
    sides: [Journal; 2],
    /// The fraction of an event that is left over from panning.
    pan_remainder: f32,
}

impl Journals {
    pub fn of(&self, side: Side) -> &Journal {
        &self.sides[side as usize]
    }

    fn left(&self) -> &Journal {
        self.of(Side::Left)
    }

    pub fn filter(&self) -> &Filter {
        &self.left().filter
    }

    pub fn set_filter(&mut self, filter: Filter) {
        self.sides.iter_mut().for_each(|journal| journal.filter = filter.clone());
    }

    /// The position at which the panels end.
    pub fn last_shown(&self) -> u64 {
        self.left().last_shown()
    }

    pub fn anchor(&self) -> Option<u64> {
        self.left().anchor
    }

    /// Makes the panels end at this position, or with `None` follow the cursor.
    pub fn anchor_at(&mut self, anchor: Option<u64>) {
        self.sides.iter_mut().for_each(|journal| journal.anchor = anchor);
    }

    /// Call when the whole run may have changed.
    pub fn clear(&mut self) {
        self.sides.iter_mut().for_each(|journal| journal.events.clear());
        self.anchor_at(None);
    }

    /// Call when the run has been forked at this position.
    pub fn forget_after(&mut self, position: u64) {
        for journal in &mut self.sides {
            journal.events.retain(|event| event.position <= position);
        }
        self.anchor_at(None);
    }

    /// Adds the latest event, if it is the one that comes next.
    pub fn record(&mut self, frames: &Frames) {
        let events = &self.left().events;
        let comes_next = events.last().is_none_or(|last| last.position + 1 == frames.position);
        // A full journal must not lose the part that is being read. It is made anew afterwards.
        let is_frozen = events.len() >= MOST_EVENTS && self.anchor().is_some();
        if !comes_next || is_frozen {
            return;
        }
        if frames.right.is_some() {
            self.share_past();
        }
        for (side, frame) in frames.iter() {
            let events = &mut self.sides[side as usize].events;
            if events.len() >= MOST_EVENTS {
                events.drain(..MOST_EVENTS / 4);
            }
            events.push(event(frame, frames.position));
        }
    }

    /// Before there were two sides, the right one's past was the left one's.
    fn share_past(&mut self) {
        let [left, right] = &mut self.sides;
        let right_end = right.events.last().map(|event| event.position);
        let known = left.events.partition_point(|event| Some(event.position) <= right_end);
        right.events.extend_from_slice(&left.events[known..]);
    }

    /// Call before each picture. If the journals do not cover what is to be shown, this makes them
    /// anew by replaying the run, and then puts its cursor back.
    pub fn follow(&mut self, run: &mut impl Run) {
        let now = run.now();
        let cursor = self.left().cursor;
        // Once the cursor has played up to the anchor, the panels move on with it.
        if cursor < now.position
            && self.anchor().is_some_and(|anchor| (cursor..=now.position).contains(&anchor))
        {
            self.anchor_at(None);
        }
        self.sides.iter_mut().for_each(|journal| journal.cursor = now.position);
        if run.comparison().is_some() {
            self.share_past();
        }

        let last = self.last_shown();
        let events = &self.left().events;
        let reaches_back =
            events.first().is_some_and(|first| first.position <= last.saturating_sub(REACH / 3));
        let reaches_on = events.last().is_some_and(|newest| newest.position >= last);
        if reaches_back && reaches_on {
            return;
        }
        self.sides.iter_mut().for_each(|journal| journal.events.clear());
        run.seek_event(last.saturating_sub(REACH));
        // At the start of a run, its set-up lines must be played before there is a cluster to record.
        run.pass_silent_lines(now.line);
        self.record(&Frames::of(run));
        let end = now.position.clamp(last, last + REACH);
        while run.now().position < end && run.replay_event() {
            self.record(&Frames::of(run));
        }
        run.seek_moment(now);
    }

    /// Moves a panel on by some of the events that it lists on this side, or back if the number is
    /// negative. Landing on the cursor follows it again.
    pub fn pan(&mut self, side: Side, panel: Panel, events: f32) {
        self.pan_remainder += events;
        let whole = self.pan_remainder as i32;
        self.pan_remainder -= whole as f32;
        if whole == 0 {
            return;
        }
        let journal = self.of(side);
        let listed = journal.events.iter().filter(|event| journal.lists(event, panel));
        let listed: Vec<_> = listed.map(|event| event.position).collect();
        let shown_now = listed.partition_point(|position| *position <= journal.last_shown());
        let shown = shown_now.saturating_add_signed(whole as isize);
        let oldest = journal.events.first().map_or(0, |event| event.position);
        let anchor = if oldest == 0 && shown <= FIRST_SCREEN {
            listed.get(FIRST_SCREEN - 1).copied()
        } else if shown == 0 {
            Some(oldest)
        } else if shown >= listed.len() {
            journal.events.last().map(|event| event.position)
        } else {
            Some(listed[shown - 1])
        };
        let anchor = anchor.filter(|anchor| *anchor != journal.cursor && events < TO_THE_END);
        self.anchor_at(anchor);
    }
}

pub(crate) fn row_of(Summary { node, topic, words, major, .. }: Summary) -> Row {
    Row { node, topic, words, major }
}

fn event(frame: &Frame, position: u64) -> Event {
    // Position 0 is the state before any event.
    let summaries = if position > 0 { summaries(frame) } else { Vec::new() };
    let state =
        |server: &Server| ServerState { id: server.id, epoch: server.epoch(), role: server.role };
    Event {
        position,
        time: frame.clock(),
        is_fresh_start: frame.cause.is_fresh_start(),
        rows: summaries.into_iter().map(row_of).collect(),
        traffic: traffic(frame),
        servers: frame.servers.iter().map(state).collect(),
    }
}

/// See [`Event::traffic`].
fn traffic(frame: &Frame) -> Vec<(Envelope, Option<Fate>)> {
    let mut traffic = Vec::new();
    // A message that waits at a paused server ends only when that server handles it.
    if let Cause::Message(envelope, fate) = &*frame.cause
        && *fate != Fate::Held
    {
        traffic.push((envelope.clone(), Some(*fate)));
    }
    for effect in frame.effects.iter() {
        traffic.extend(frame.sent_by(effect).map(|envelope| (envelope.clone(), None)));
        if let Effect::Departed(envelope) = effect {
            traffic
                .extend([None, Some(Fate::Unknown)].map(|fate| (Envelope::clone(envelope), fate)));
        }
        if let Effect::Lost(envelope, loss) = effect {
            // A dropped message was in flight already. Any other is lost as it leaves.
            if *loss != Loss::Dropped {
                traffic.push((Envelope::clone(envelope), None));
            }
            traffic.push((Envelope::clone(envelope), Some(Fate::Lost(*loss))));
        }
    }
    traffic
}
