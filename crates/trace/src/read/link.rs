//! Makes one test of its records, by joining the lines of each call.

use super::killed::mark_doubtful;
use super::outcomes;
use super::record::{Answer, Context, Doubts, Key, Record, Sent, What};
use super::roster::Roster;
use crate::check::Flaws;
use crate::{Body, Call, Event, EventKind, Format, Line, Outcome, Phase, Skip, Test};
use raftlab_script::Micros;
use raftlab_words::Phrase;
use std::collections::HashMap;
use std::rc::Rc;

/// The time between two events of a trace that has no clock.
const TICK: Micros = 1000;

/// What an id stands for.
#[derive(Clone, Copy)]
enum Link {
    Call(usize),
    /// Its lines are skipped, for this reason.
    Skipped(Skip),
}

/// Links the tests of one run, one after another.
pub struct Linker {
    format: Format,
    links: HashMap<Key, Link>,
    /// The ids of earlier tests, whose last lines may come late.
    ended: HashMap<Key, Link>,
    /// Where messages have no ids: the calls that wait for a line with this content.
    waiting: HashMap<Key, Vec<usize>>,
    test: Test,
    flaws: Flaws,
    codes: Vec<(usize, Rc<str>)>,
}

impl Linker {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            links: HashMap::new(),
            ended: HashMap::new(),
            waiting: HashMap::new(),
            test: Test::default(),
            flaws: Flaws::default(),
            codes: Vec::new(),
        }
    }

    /// Also returns a note, if replies had to be worked out.
    pub fn link(
        &mut self,
        records: Vec<Record>,
        roster: Roster,
        context: &mut Context,
    ) -> (Test, Flaws, Option<Phrase>) {
        let is_event = |it: &&Record| !matches!(it.what, What::Test(_) | What::Title(_));
        let origin = records.iter().filter(is_event).find_map(|record| record.time);
        self.test.events.reserve_exact(records.len());
        let mut time = 0;
        let mut records = records.into_iter().peekable();
        while let Some(Record { line, time: stated, what }) = records.next() {
            time = match origin {
                Some(origin) => stated.map_or(time, |it| it.saturating_sub(origin).max(time)),
                None => TICK * self.test.events.len() as Micros,
            };
            match self.take(what, &line, &roster, context) {
                Ok(kind) => self.test.events.extend(kind.map(|kind| Event { line, time, kind })),
                Err(reason) => {
                    if reason == Skip::Unlinked {
                        self.note_gap();
                    }
                    let place = |line: &Line| (line.file, line.number);
                    if records.peek().is_none_or(|next| place(&next.line) != place(&line)) {
                        context.skips.add(reason, &line);
                    }
                }
            }
        }
        let note = outcomes::decode(&mut self.test.calls, &self.codes);
        let mut done = std::mem::replace(self, Self::new(self.format));
        self.ended = done.links;
        done.test.servers = roster.names;
        mark_doubtful(&mut done.test);
        (done.test, done.flaws, note)
    }

    fn note_gap(&mut self) {
        self.flaws.first_gap.get_or_insert(self.test.events.len());
    }

    fn take(
        &mut self,
        what: What,
        line: &Line,
        roster: &Roster,
        context: &mut Context,
    ) -> Result<Option<EventKind>, Skip> {
        let kind = match what {
            What::Test(name) => {
                self.test.name = name;
                return Ok(None);
            }
            What::Title(title) => {
                if !self.test.calls.iter().take(100).any(Call::is_delivered) {
                    self.test.name.get_or_insert(title);
                }
                return Ok(None);
            }
            What::Origin(..) => return Ok(None),
            What::Gap => {
                self.note_gap();
                return Ok(None);
            }
            What::Unrelated(key) => {
                self.links.insert(key, Link::Skipped(Skip::Unrelated));
                return Err(Skip::Unrelated);
            }
            What::Server(name, report) => {
                let known = roster.id(name).zip(roster.report(report));
                known.map(|(id, report)| EventKind::Server(id, report)).ok_or(Skip::Leftover)?
            }
            What::Send(key, sent) => EventKind::Call(Phase::Send, self.send(key, *sent, roster)?),
            What::Recv(key, next) => EventKind::Call(Phase::Recv, self.recv(key, next)?),
            What::Reply(key, next, answer) => {
                EventKind::Call(Phase::Reply, self.reply(key, next, &answer, line, context)?)
            }
            What::Return(key) => EventKind::Call(Phase::Return, self.give_back(key)?),
        };
        Ok(Some(kind))
    }

    fn goes_by_content(&self) -> bool {
        self.format == Format::EtcdTla
    }

    fn find(&self, key: Key) -> Result<usize, Skip> {
        match self.links.get(&key) {
            Some(Link::Call(call)) => Ok(*call),
            Some(Link::Skipped(reason)) => Err(*reason),
            None if self.ended.contains_key(&key) => Err(Skip::Leftover),
            None => Err(Skip::Unlinked),
        }
    }

    /// Of several equal messages, the newest is taken to arrive. They all prove the same.
    fn find_arriving(&mut self, key: Key) -> Result<usize, Skip> {
        if self.goes_by_content() {
            return self.waiting.get_mut(&key).and_then(Vec::pop).ok_or(Skip::Unlinked);
        }
        self.find(key)
    }

    fn send(&mut self, key: Key, sent: Sent, roster: &Roster) -> Result<usize, Skip> {
        let Some((from, to)) = roster.id(sent.from).zip(roster.id(sent.to)) else {
            self.links.insert(key, Link::Skipped(Skip::Leftover));
            return Err(Skip::Leftover);
        };
        let place = self.test.calls.len();
        if self.goes_by_content() {
            self.waiting.entry(key).or_default().push(place);
        } else {
            let link = match self.find(key).map(|earlier| &self.test.calls[earlier]) {
                Ok(it) if it.returned.is_some() && self.format == Format::Rpc => Link::Call(place),
                Ok(it) if (it.from, it.to, &it.request) == (from, to, &sent.request) => {
                    return Err(Skip::Leftover);
                }
                Ok(it) if it.returned.is_some() => Link::Call(place),
                // Two open calls share the id, so no later line can be trusted to mean either.
                Ok(_) => Link::Skipped(Skip::Unlinked),
                Err(Skip::Unlinked) if self.links.contains_key(&key) => {
                    Link::Skipped(Skip::Unlinked)
                }
                Err(_) => Link::Call(place),
            };
            self.links.insert(key, link);
        }
        if place == 0 {
            self.flaws.ids_start_late = matches!(key, Key::Number(_, 2..));
        }
        let Doubts { places, members } = sent.doubts;
        self.flaws.entries_misplaced |= places;
        self.flaws.members_change |= members;
        self.test.calls.push(Call {
            from,
            to,
            request: sent.request,
            reply: None,
            sent: self.test.events.len(),
            received: None,
            replied: None,
            returned: None,
            is_doubtful: false,
        });
        Ok(place)
    }

    fn recv(&mut self, key: Key, next: Key) -> Result<usize, Skip> {
        // If this request is unknown, its reply must not be taken for that of the one before.
        if self.goes_by_content() {
            self.links.remove(&next);
        }
        let place = self.find_arriving(key)?;
        let call = &mut self.test.calls[place];
        if call.is_delivered() {
            // The network has doubled it, and the two replies cannot be told apart.
            self.links.insert(key, Link::Skipped(Skip::Unlinked));
            return Err(Skip::Unlinked);
        }
        call.received = Some(self.test.events.len());
        if next != key {
            self.links.insert(next, Link::Call(place));
        }
        Ok(place)
    }

    fn reply(
        &mut self,
        key: Key,
        next: Key,
        answer: &Answer,
        line: &Line,
        context: &mut Context,
    ) -> Result<usize, Skip> {
        let place = self.find(key)?;
        let goes_by_content = self.goes_by_content();
        let call = &mut self.test.calls[place];
        let mut reply = outcomes::reply(&call.request, answer, line, &mut context.missing);
        if let Some(earlier) = call.reply {
            return Err(if earlier == reply && !goes_by_content {
                Skip::Leftover
            } else {
                Skip::Unlinked
            });
        }
        if goes_by_content {
            // etcd tells a deposed leader the new term with a reply that does not say `reject`.
            if reply.term > Some(call.request.term) {
                reply.outcome = Outcome::No;
            }
            self.waiting.entry(next).or_default().push(place);
        }
        if let (Body::Append(_), Some(code)) = (&call.request.body, &answer.code) {
            self.codes.push((place, code.clone()));
        }
        call.reply = Some(reply);
        call.replied = Some(self.test.events.len());
        Ok(place)
    }

    fn give_back(&mut self, key: Key) -> Result<usize, Skip> {
        let place = self.find_arriving(key)?;
        let call = &mut self.test.calls[place];
        match (call.replied, call.returned) {
            (None, _) => return Err(Skip::Unlinked),
            (_, Some(_)) => return Err(Skip::Leftover),
            _ => call.returned = Some(self.test.events.len()),
        }
        Ok(place)
    }
}
