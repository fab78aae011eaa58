//! Reads the names of servers and clients, and the groups and links made of them.

use super::quantity::MAX_COUNT;
use super::reading::TokenKind;
use super::scanner::{Parsed, Scanner};
use super::typed::is_letter;
use crate::{Links, MAX_CLIENTS, MAX_SERVERS, Selection, Who};
use raftlab_words::phrase;

/// The rest of a word that is one of these letters followed by digits.
fn digits_after(word: &str, letters: [char; 2]) -> Option<&str> {
    let digits = word.strip_prefix(letters)?;
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

impl Scanner<'_> {
    pub fn at_name(&self) -> bool {
        self.rest.starts_with(|c: char| is_letter(c) || c == '*')
    }

    /// Reads the name of a server or a client, if one comes next.
    pub fn try_who(&mut self) -> Parsed<Option<Who>> {
        let word = self.word();
        let who = if word.eq_ignore_ascii_case("leader") {
            Who::Leader
        } else if let Some(digits) = digits_after(word, ['S', 's']) {
            Who::Server(self.node_number(digits, MAX_SERVERS, "error-serverName")?)
        } else if let Some(digits) = digits_after(word, ['C', 'c']) {
            Who::Client(self.node_number(digits, MAX_CLIENTS, "error-clientName")?)
        } else {
            return Ok(None);
        };
        if self.names.iter().all(|(named, _)| *named != who) {
            self.names.push((who, self.column()));
        }
        self.skip(word.len(), TokenKind::Name);
        Ok(Some(who))
    }

    /// `key` names the error for a number that is out of range.
    fn node_number(&self, digits: &str, max: u8, key: &'static str) -> Parsed<u8> {
        let number = digits.parse().ok().filter(|number| (1..=max).contains(number));
        number.ok_or_else(|| self.error(phrase!(key, max = max)))
    }

    /// Reads a name, which must be of a kind that `pick` accepts.
    fn name<T>(&mut self, what: &'static str, pick: fn(Who) -> Option<T>) -> Parsed<T> {
        let start = self.rest;
        let who = self.try_who()?.ok_or_else(|| self.unknown(what, &["leader"]))?;
        pick(who).ok_or_else(|| {
            self.rest = start;
            self.expected(what)
        })
    }

    /// Reads a server, by its number or as `leader`.
    pub fn who(&mut self) -> Parsed<Who> {
        self.name("expected-server", |who| (!matches!(who, Who::Client(_))).then_some(who))
    }

    /// Reads a server by its number, for lines that come before there can be a leader.
    pub fn server(&mut self) -> Parsed<u8> {
        self.name("expected-server", |who| if let Who::Server(n) = who { Some(n) } else { None })
    }

    pub fn client(&mut self) -> Parsed<u8> {
        self.name("expected-client", |who| if let Who::Client(n) = who { Some(n) } else { None })
    }

    pub fn anyone(&mut self) -> Parsed<Who> {
        self.name("expected-node", Some)
    }

    /// Reads one name or more, with spaces or commas between them.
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
            return Err(self.expected("expected-arrow"));
        }
        Ok(Links { from, to: self.link_end()?, both_ways })
    }

    pub fn selection(&mut self) -> Parsed<Selection> {
        // A `#` before a space begins a comment, and counts as the end of the line.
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
            None => Err(self.unknown("expected-order", &["first", "last"])),
        }
    }
}
