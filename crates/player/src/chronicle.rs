//! Keeps the journal: a window on the run, so that its cost does not grow with the run.

use crate::Player;
use crate::captions::{deeds, sent};
use crate::events_csv::{self, Row};
use raftlab_run::Run;
use raftlab_scene::Panel;
use raftlab_scene::journal::{Filter, Journal, Note};
use raftlab_scene::legacy::*;
use raftlab_sim::{Cause, Effect, Fate, World};
use raftlab_words::Words;
use std::collections::BTreeSet;

/// After a jump the journal reaches back this many positions, and it grows to the second.
const REACH: u64 = 1500;
const MOST: usize = 6000;
/// The positions in a CSV file.
const MOST_EXPORTED: u64 = 200_000;

fn note(world: &World, position: u64) -> Note {
    let mut traffic = Vec::new();
    if let Cause::Message(envelope, fate) = world.cause() {
        traffic.extend((*fate != Fate::Held).then(|| (envelope.clone(), Some(*fate))));
    }
    for effect in world.effects() {
        traffic.extend(sent(world, effect).map(|envelope| (envelope.clone(), None)));
        if let Effect::Lost(envelope, loss) = effect {
            let leaves_now = *loss != raftlab_sim::Loss::Dropped;
            traffic.extend(leaves_now.then(|| ((**envelope).clone(), None)));
            traffic.push(((**envelope).clone(), Some(Fate::Lost(*loss))));
        }
    }
    Note {
        position,
        time: world.time(),
        fresh: matches!(world.cause(), Cause::Start | Cause::Rewind { .. }),
        deeds: if position > 0 { deeds(world) } else { Vec::new() },
        traffic,
        servers: world.hosts().iter().map(|it| (it.id, it.packed_term(), it.standing())).collect(),
    }
}

impl Player {
    fn journals(&mut self) -> impl Iterator<Item = &mut Journal> {
        self.animators.iter_mut().map(|it| &mut it.motion.journal)
    }

    fn journal(&self) -> &Journal {
        &self.animators[0].motion.journal
    }

    /// Call after each position.
    pub(crate) fn write_journal(&mut self) {
        let (position, journal) = (self.sim.now().position, self.journal());
        let follows = journal.notes.last().is_none_or(|last| last.position + 1 == position);
        // One that is being read stays as it is, and is made anew afterwards.
        if !follows || journal.notes.len() >= MOST && journal.anchor.is_some() {
            return;
        }
        self.share_journal();
        for (side, world) in self.sim.worlds() {
            let notes = &mut self.animators[side as usize].motion.journal.notes;
            if notes.len() >= MOST {
                notes.drain(..MOST / 4);
            }
            notes.push(note(world, position));
        }
    }

    /// The right side's past, from before there were two, is the left's.
    fn share_journal(&mut self) {
        let [left, right] = self.animators.each_mut().map(|it| &mut it.motion.journal.notes);
        let end = |notes: &[Note]| notes.last().map(|note| note.position);
        if self.sim.comparison().is_some() && end(right) < end(left) {
            let known = left.partition_point(|note| Some(note.position) <= end(right));
            right.extend_from_slice(&left[known..]);
        }
    }

    /// The run is no longer what it was after this position.
    pub(crate) fn forget_journal(&mut self, after: Option<u64>) {
        for journal in self.journals() {
            journal.notes.retain(|note| Some(note.position) <= after);
            journal.anchor = None;
        }
    }

    /// Makes the journal reach from well before what is shown up to there.
    pub(crate) fn cover_journal(&mut self) {
        let now = self.sim.now();
        for journal in self.journals() {
            let crossed =
                journal.anchor.is_some_and(|it| (journal.cursor..=now.position).contains(&it));
            journal.anchor.take_if(|_| crossed && journal.cursor < now.position);
            journal.cursor = now.position;
        }
        self.share_journal();
        let (last, notes) = (self.journal().last_shown(), &self.journal().notes);
        let wanted = last.saturating_sub(REACH / 3);
        if notes.first().is_some_and(|it| it.position <= wanted)
            && notes.last().is_some_and(|it| it.position >= last)
        {
            return;
        }
        let end = now.position.clamp(last, last + REACH);
        self.journals().for_each(|journal| journal.notes.clear());
        self.sim.seek_event(last.saturating_sub(REACH));
        // At the start, the set-up lines come first.
        self.sim.pass_silent_lines(now.line);
        self.write_journal();
        while self.sim.now().position < end && self.sim.replay_event() {
            self.write_journal();
        }
        self.sim.seek_moment(now);
    }

    pub fn filter_journal(&mut self, filter: Filter) {
        self.journals().for_each(|journal| journal.filter = filter);
    }

    /// For a file, which has no filters to click: those that the page starts this panel with, or else
    /// the script's panel.
    pub fn filter_as_usual(&mut self, panel: Option<Panel>) {
        let roomy =
            panel.unwrap_or(self.panel()) == Panel::Messages && self.sim.comparison().is_none();
        self.filter_journal(if roomy {
            Filter { hidden: 0, only: None }
        } else {
            Filter::default()
        });
    }

    /// Moves the Events table, or else the Messages diagram, on by some events. Reaching the cursor
    /// from before it follows it again.
    pub fn pan_journal(&mut self, table: bool, events: f32) {
        self.panned_events += events;
        let whole = self.panned_events as i32;
        self.panned_events -= whole as f32;
        let journal = &self.animators[self.side() as usize].motion.journal;
        let listed = journal.notes.iter().filter(|note| journal.lists(note, table));
        let listed: Vec<_> = listed.map(|note| note.position).collect();
        let at = listed.partition_point(|it| *it <= journal.last_shown()) as i64 + i64::from(whole);
        let first = journal.notes.first().map_or(0, |note| note.position);
        let anchor = match at {
            _ if whole == 0 => return,
            ..=8 if first == 0 => listed.get(7).copied(),
            ..=0 => Some(first),
            _ if at as usize >= listed.len() => journal.notes.last().map(|it| it.position),
            _ => Some(listed[at as usize - 1]),
        };
        let anchor = anchor.filter(|it| *it != journal.cursor && events < 1e6);
        self.journals().for_each(|journal| journal.anchor = anchor);
    }

    /// Pauses at a position, and tells what happened there. A panel that shows it stays as it is.
    pub fn visit(&mut self, position: u64, keep_panel: bool) {
        let shown = Some(self.journal().last_shown()).filter(|last| keep_panel && *last > position);
        self.pause();
        self.sim.seek_event(position.min(self.sim.end().position));
        self.jumped();
        self.catch_up();
        self.journals().for_each(|journal| journal.anchor = shown);
        self.narrator.dwell(&self.sim);
    }

    /// The events up to now that pass the filter, with a column for each server and client.
    pub fn events_csv(&self, words: &Words) -> String {
        let mut sim = self.sim.clone();
        let end = sim.now().position;
        let mut nodes = BTreeSet::new();
        let mut events = Vec::new();
        sim.seek_event(end.saturating_sub(MOST_EXPORTED));
        while sim.now().position < end && sim.replay_event() {
            let world = sim.side(self.side()).unwrap_or(sim.world());
            nodes.extend(world.network().nodes());
            for deed in deeds(world).iter().filter(|deed| self.journal().filter.passes(deed)) {
                events.push((sim.now().position, world.time(), deed.node, words.say(&deed.words)));
            }
        }
        let mut headings: Vec<_> = nodes.iter().map(ToString::to_string).collect();
        headings.push(words.get("tab.network").to_owned());
        let rows = events.into_iter().map(|(position, time, node, text)| {
            let column = nodes.iter().position(|it| Some(*it) == node).unwrap_or(nodes.len());
            Row { position, time, column, text }
        });
        events_csv::write(&headings, rows, words.decimal_sign())
    }
}
