//! The names of servers and clients, and the groups and links made of them.

use super::quantity::MAX_COUNT;
use super::reading::TokenKind;
use super::scanner::{Parsed, Scanner};
use super::typed::is_letter;
use crate::{Links, MAX_CLIENTS, MAX_SERVERS, Selection, Who};
use raftlab_words::phrase;

impl Scanner<'_> {
    pub fn at_name(&self) -> bool {
        self.rest.starts_with(|c: char| is_letter(c) || c == '*')
    }

    /// A server's or a client's name, if one comes next.
    pub fn try_who(&mut self) -> Parsed<Option<Who>> {
        let word = self.word();
        let numbered = |letters: [char; 2], max: u8, key| {
            let digits = word.strip_prefix(letters)?;
            let number = digits.parse().ok().filter(|number| (1..=max).contains(number));
            let named = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
            named.then(|| number.ok_or_else(|| self.error(phrase!(key, max = max))))
        };
        let who = if word.eq_ignore_ascii_case("leader") {
            Who::Leader
        } else if let Some(number) = numbered(['S', 's'], MAX_SERVERS, "error.serverName") {
            Who::Server(number?)
        } else if let Some(number) = numbered(['C', 'c'], MAX_CLIENTS, "error.clientName") {
            Who::Client(number?)
        } else {
            return Ok(None);
        };
        if self.names.iter().all(|(named, _)| *named != who) {
            self.names.push((who, self.column()));
        }
        self.skip(word.len(), TokenKind::Name);
        Ok(Some(who))
    }

    /// A name that `pick` accepts.
    fn name<T>(&mut self, what: &'static str, pick: fn(Who) -> Option<T>) -> Parsed<T> {
        let start = self.rest;
        let who = self.try_who()?.ok_or_else(|| self.unknown(what, &["leader"]))?;
        pick(who).ok_or_else(|| {
            self.rest = start;
            self.expected(what)
        })
    }

    /// A server, by number or as `leader`.
    pub fn who(&mut self) -> Parsed<Who> {
        self.name("expected.server", |who| (!matches!(who, Who::Client(_))).then_some(who))
    }

    /// A server by number, for lines that come before there can be a leader.
    pub fn server(&mut self) -> Parsed<u8> {
        self.name("expected.server", |who| if let Who::Server(n) = who { Some(n) } else { None })
    }

    pub fn client(&mut self) -> Parsed<u8> {
        self.name("expected.client", |who| if let Who::Client(n) = who { Some(n) } else { None })
    }

    pub fn anyone(&mut self) -> Parsed<Who> {
        self.name("expected.node", Some)
    }

    /// One name or more.
    pub fn group(&mut self, name: fn(&mut Self) -> Parsed<Who>) -> Parsed<Vec<Who>> {
        let mut group = vec![name(self)?];
        while !self.at_end_of_condition() && !self.rest.starts_with('|') {
            self.symbol(&[","]);
            group.push(name(self)?);
        }
        Ok(group)
    }

    pub fn groups(&mut self) -> Parsed<Vec<Vec<Who>>> {
        let mut groups = vec![self.group(Self::anyone)?];
        while self.symbol(&["|"]) {
            groups.push(self.group(Self::anyone)?);
        }
        Ok(groups)
    }

    fn link_end(&mut self) -> Parsed<Option<Who>> {
        if self.symbol(&["*"]) { Ok(None) } else { self.anyone().map(Some) }
    }

    pub fn links(&mut self) -> Parsed<Links> {
        let from = self.link_end()?;
        let both_ways = self.symbol(&["<-->", "<->", "<=>", "<→", "←>", "←→", "↔"]);
        if !both_ways && !self.symbol(&["-->", "->", "=>", "-→", "→"]) {
            return Err(self.expected("expected.arrow"));
        }
        Ok(Links { from, to: self.link_end()?, both_ways })
    }

    pub fn selection(&mut self) -> Parsed<Selection> {
        if !self.at_end() && self.symbol(&["#"]) {
            let id = self.integer(1, MAX_COUNT)?;
            if !self.symbol(&["|"]) {
                return Ok(Selection::Id(id));
            }
            self.symbol(&["#"]);
            return Ok(Selection::Ids([id, self.integer(1, MAX_COUNT)?]));
        }
        let links = self.links()?;
        match self.one_of(&["first", "last"]) {
            Some("first") => Ok(Selection::First(links)),
            Some(_) => Ok(Selection::Last(links)),
            None if self.at_end() => Ok(Selection::All(links)),
            None => Err(self.unknown("expected.order", &["first", "last"])),
        }
    }
}
