//! Copies events out of a replay, into an excerpt.

use super::excerpt::{Cut, CutKind, Excerpt};
use super::portrait::Portrait;
use crate::replay::{Member, Way};
use crate::{EventKind, Replay};
use raft_core::{Index, ServerId};
use raftlab_run::{Panel, Run};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeBounds;

/// An excerpt keeps this many entries before the end of the longest log, and before its subject.
const ENTRIES_BEFORE: Index = 24;
/// It keeps no more than this many of any log, so that a link stays short.
const MOST_ENTRIES: Index = 400;
/// The place of the arrival of a message that is still in flight after the last cut.
const NEVER: usize = u16::MAX as usize;

pub(super) struct Cutter {
    replay: Replay,
    excerpt: Excerpt,
    /// The servers as of the last cut.
    portraits: Vec<Portrait>,
    /// The entries up to here are left out of the present scene.
    left_out: Index,
    /// The events of the present scene that have yet to be cut.
    pending: BTreeSet<usize>,
    /// For each of its events that has been cut, the place of that cut.
    places: BTreeMap<usize, usize>,
}

impl Cutter {
    pub fn new(replay: &Replay) -> Self {
        Self {
            excerpt: Excerpt { cluster: replay.traced_cluster().clone(), cuts: Vec::new() },
            replay: replay.clone(),
            portraits: Vec::new(),
            left_out: 0,
            pending: BTreeSet::new(),
            places: BTreeMap::new(),
        }
    }

    /// Begins a scene that is to show these events, and the rest of their calls up to event `last`.
    /// With no events, it shows the moment after `last`.
    pub fn begin_scene(
        &mut self,
        events: &[usize],
        last: usize,
        entry: Option<Index>,
        panel: Panel,
    ) {
        let test = self.replay.test();
        let whole_call = |&at: &usize| match test.events[at].kind {
            EventKind::Call(_, call) => {
                let call = &test.calls[call];
                [Some(call.sent), call.received, call.replied, call.returned]
            }
            EventKind::Server(..) => [Some(at), None, None, None],
        };
        self.pending =
            events.iter().flat_map(whole_call).flatten().filter(|at| *at <= last).collect();
        self.places.clear();

        self.replay.seek_event(last as u64 + 1);
        let ends = self.replay.members().iter().map(|member| member.disk.log.last_index());
        let longest = ends.max().unwrap_or(0);
        self.left_out = entry.unwrap_or(longest).min(longest).saturating_sub(ENTRIES_BEFORE);
        self.replay.seek_event(self.pending.first().map_or(last + 1, |first| *first) as u64);
        self.cut(CutKind::Scene, panel);
    }

    /// Cuts those of the scene's events that lie in a range, which follows all that have been cut.
    pub fn play(&mut self, range: impl RangeBounds<usize>, panel: Panel) {
        while let Some(at) = self.pending.first().copied().filter(|at| range.contains(at)) {
            self.pending.remove(&at);
            self.skip_to(at, panel);
            self.replay.seek_event(at as u64 + 1);
            let place = self.excerpt.cuts.len();
            let mut happening = self.replay.happening(at);
            happening.arrived = happening.arrived.and_then(|sent| self.places.get(&sent).copied());
            if let Some(sent) = happening.arrived {
                self.set_arrival(sent, place);
            }
            self.places.insert(at, place);
            self.cut(CutKind::Event(happening), panel);
            self.set_arrival(place, NEVER);
        }
    }

    /// Shows the moment before an event, if any server has changed by then. On the way it stops where
    /// each server has last changed its role or term, so that no picture has that happen later.
    pub fn skip_to(&mut self, at: usize, panel: Panel) {
        let standing = |member: &Member| (member.role, member.term());
        let mut last_changes = BTreeMap::new();
        for event in self.replay.now().position as usize..at {
            let slot = ServerId(self.replay.happening(event).server).slot();
            let before = standing(&self.replay.members()[slot]);
            self.replay.seek_event(event as u64 + 1);
            if standing(&self.replay.members()[slot]) != before {
                last_changes.insert(slot, event);
            }
        }
        for event in BTreeSet::from_iter(last_changes.into_values()) {
            self.replay.seek_event(event as u64 + 1);
            self.cut(CutKind::Skip, panel);
        }
        self.replay.seek_event(at as u64);
        if !self.changes().is_empty() {
            self.cut(CutKind::Skip, panel);
        }
    }

    /// Leaves the message of the last cut in flight even if it is lost later, so that it can be seen.
    pub fn keep_in_flight(&mut self) {
        if let Some(Cut { kind: CutKind::Event(happening), .. }) = self.excerpt.cuts.last_mut()
            && let Some(letter) = &mut happening.sent
        {
            letter.way = Way::Arrives(NEVER);
        }
    }

    fn set_arrival(&mut self, sent: usize, arrival: usize) {
        if let CutKind::Event(happening) = &mut self.excerpt.cuts[sent].kind
            && let Some(Way::Arrives(place)) = happening.sent.as_mut().map(|letter| &mut letter.way)
        {
            *place = arrival;
        }
    }

    fn changes(&self) -> Vec<(u8, Portrait)> {
        let portraits = self.replay.members().iter().map(|member| {
            let too_many = member.disk.log.last_index().saturating_sub(MOST_ENTRIES);
            Portrait::of(member, self.left_out.max(too_many))
        });
        let is_new =
            |(number, it): &(u8, Portrait)| self.portraits.get(usize::from(number - 1)) != Some(it);
        (1..).zip(portraits).filter(is_new).collect()
    }

    fn cut(&mut self, kind: CutKind, panel: Panel) {
        let changed = self.changes();
        for (number, portrait) in changed.iter().cloned() {
            match self.portraits.get_mut(usize::from(number - 1)) {
                Some(old) => *old = portrait,
                None => self.portraits.push(portrait),
            }
        }
        self.excerpt.cuts.push(Cut { kind, clock: self.replay.clock(), panel, changed });
    }

    /// The position of the last cut.
    pub fn position(&self) -> u64 {
        self.excerpt.cuts.len() as u64 - 1
    }

    pub fn finish(self) -> Excerpt {
        self.excerpt
    }
}
