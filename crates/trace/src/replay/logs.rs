//! Pieces a server's log together from the entries that it sends, accepts and reports.
//!
//! A trace's numbers can be anything, so no work here grows with an index.

use super::Member;
use raft_core::{Content, Entry, Index, Log, LogEnd, Term};
use raftlab_run::{Payload, Request};
use raftlab_script::Command;
use std::ops::Range;
use std::rc::Rc;

/// The term of an entry of which only the place is known.
const UNKNOWN: Term = 0;
/// More unseen entries in a row than this become one block, together with all before them.
const MOST_UNSEEN: Index = 200;
/// An entry with more than this many after it is not corrected, since they would all have to move.
const MOST_MOVED: Index = 1024;
/// A cell has room for this many characters of a command.
const LONGEST_COMMAND: usize = 6;

/// What a line says of one entry.
#[derive(Clone, Copy)]
pub(super) struct Sighting<'a> {
    pub index: Index,
    pub term: Term,
    pub command: Option<&'a str>,
}

impl Sighting<'_> {
    pub fn of_end(LogEnd { index, term }: LogEnd) -> Self {
        Self { index, term, command: None }
    }

    /// The start of the command, and whether that is all. Objects all begin alike, so they have none.
    fn label(&self) -> Option<(&str, bool)> {
        let text = self.command.filter(|it| !it.starts_with(['{', '[']))?.trim_matches('"');
        let mut starts = text.char_indices().map(|(at, _)| at).skip(LONGEST_COMMAND - 1);
        Some(match (starts.next(), starts.next()) {
            (Some(end), Some(_)) => (&text[..end], false),
            _ => (text, true),
        })
    }

    fn entry(&self) -> Entry<Payload> {
        let label =
            |(text, is_whole): (&str, bool)| [text, if is_whole { "" } else { "…" }].concat();
        entry(self.term, self.label().map(label).as_deref())
    }

    /// Whether it cannot be this entry.
    fn contradicts(&self, known: &Entry<Payload>) -> bool {
        let commands = self.label().zip(label_of(known));
        let terms_are_known = self.term != UNKNOWN && known.term != UNKNOWN;
        terms_are_known && self.term != known.term
            || commands.is_some_and(|((new, _), old)| !old.starts_with(new))
    }

    /// Whether it tells more than is known of this entry.
    fn adds_to(&self, known: &Entry<Payload>) -> bool {
        self.term != UNKNOWN
            && (known.term == UNKNOWN || label_of(known).is_none() && self.label().is_some())
    }
}

/// An entry with this text in its cell.
pub(crate) fn entry(term: Term, label: Option<&str>) -> Entry<Payload> {
    let request = |text: &str| {
        Rc::new(Request::Command { command: Rc::new(Command::Value(text.into())), ticket: None })
    };
    Entry { term, content: Content::Command(label.map(request)) }
}

/// The text in an entry's cell.
pub(crate) fn label_of(entry: &Entry<Payload>) -> Option<&str> {
    match &**entry.command()?.as_ref()?.command()? {
        Command::Value(text) => Some(text),
        _ => None,
    }
}

/// A log of which nothing is known but where it ends.
pub(crate) fn unseen_up_to(end: LogEnd) -> Log<Payload> {
    let mut log = Log::default();
    log.compact(end);
    log
}

impl Member {
    /// Notes that it has shown these entries itself.
    pub(super) fn show(&mut self, entries: Range<Index>) {
        let Range { start, end } = self.shown;
        let touches = start <= entries.end && entries.start <= end;
        self.shown = if touches { start.min(entries.start)..end.max(entries.end) } else { entries };
    }

    /// Removes all entries after `last`.
    pub(super) fn cut_after(&mut self, last: Index) {
        let log = &mut self.disk.log;
        if last < log.start().index {
            *log = unseen_up_to(LogEnd { term: UNKNOWN, index: last });
        }
        log.truncate(last + 1);
        self.shown.end = self.shown.end.min(last + 1);
    }

    /// Makes the log reach `last`, with entries of terms up to `highest`. Terms never fall along a
    /// log, so theirs is known if the log already ends in that term.
    pub(super) fn reach(&mut self, last: Index, highest: Term) {
        let log = &mut self.disk.log;
        let missing = last.saturating_sub(log.last_index());
        let term = if log.end().term == highest { highest } else { UNKNOWN };
        if missing > MOST_UNSEEN {
            *log = unseen_up_to(LogEnd { term, index: last });
        } else {
            (0..missing).for_each(|_| log.push(entry(term, None)));
        }
    }

    /// Stores an entry as Figure 2 says: one that conflicts is removed, with all that follow it.
    pub(super) fn store(&mut self, seen: Sighting) {
        if seen.index <= self.disk.log.start().index {
            return;
        }
        match self.disk.log.get(seen.index) {
            Some(known) if !seen.contradicts(known) => return self.correct(seen),
            Some(_) => self.cut_after(seen.index - 1),
            None => {}
        }
        // No entry of a later term can stand before it.
        while seen.term != UNKNOWN && self.last_entry().is_some_and(|last| last.term > seen.term) {
            self.cut_after(self.disk.log.last_index() - 1);
        }
        self.reach(seen.index - 1, seen.term);
        self.disk.log.push(seen.entry());
    }

    fn last_entry(&self) -> Option<&Entry<Payload>> {
        self.disk.log.get(self.disk.log.last_index())
    }

    /// Brings an entry that the log has in line with a sighting, and leaves the later ones alone.
    pub(super) fn correct(&mut self, seen: Sighting) {
        let log = &mut self.disk.log;
        let is_news =
            log.get(seen.index).is_some_and(|it| seen.contradicts(it) || seen.adds_to(it));
        if !is_news || log.last_index() - seen.index > MOST_MOVED {
            return;
        }
        // Unknown entries between two of one term are of that term too.
        let mut before = (seen.index.saturating_sub(MOST_MOVED)..seen.index).rev();
        let known = before.find(|&index| log.term_at(index) != Some(UNKNOWN));
        let same = known.filter(|&index| log.term_at(index) == Some(seen.term));
        let first = same.map_or(seen.index, |index| index + 1);
        let later: Vec<_> = log.from(seen.index + 1).cloned().collect();
        log.truncate(first);
        let between = (first..seen.index).map(|_| entry(seen.term, None));
        between.chain([seen.entry()]).chain(later).for_each(|entry| log.push(entry));
    }
}
