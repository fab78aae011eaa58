//! What a line says, before it is joined with the other lines.

use super::fields::Dictionary;
use super::json::Json;
use super::missing::Missing;
use crate::{Index, Line, Phase, Report, Request, Skip, Skipped};
use raft_core::Term;
use raftlab_script::Micros;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::rc::Rc;

const MOST_EXAMPLES: usize = 3;

/// A text's number in [`Texts`]. Servers go by it until it is known which of them a test has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

/// Keeps one copy of each name and command.
#[derive(Default)]
pub struct Texts {
    names: HashMap<Rc<str>, Name>,
    texts: Vec<Rc<str>>,
    scratch: String,
}

impl Texts {
    pub fn name(&mut self, text: &str) -> Name {
        if let Some(name) = self.names.get(text) {
            return *name;
        }
        let name = Name(self.texts.len() as u32);
        let text = Rc::<str>::from(text);
        self.texts.push(text.clone());
        self.names.insert(text, name);
        name
    }

    pub fn text(&self, name: Name) -> Rc<str> {
        self.texts[name.0 as usize].clone()
    }

    pub fn shared(&mut self, text: &str) -> Rc<str> {
        let name = self.name(text);
        self.text(name)
    }

    /// A server, which a number or a text names.
    pub fn server(&mut self, value: &Json) -> Option<Name> {
        matches!(value, Json::Integer(_) | Json::Float(_) | Json::Text(_))
            .then(|| self.name(&value.plain()))
    }

    pub fn servers(&mut self, list: &Json) -> Vec<Name> {
        list.items().iter().filter_map(|item| self.server(item)).collect()
    }

    /// Null is no command: implementations also put it where a snapshot has swallowed one.
    pub fn command(&mut self, value: &Json) -> Option<Rc<str>> {
        if *value == Json::Null {
            return None;
        }
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        write!(text, "{value}").ok()?;
        let command = self.shared(&text);
        self.scratch = text;
        Some(command)
    }

    /// The id of a call. With an owner, it need only be unique among that server's.
    pub fn key(&mut self, owner: Option<Name>, id: &Json) -> Key {
        match id.integer().map(u64::try_from) {
            Some(Ok(number)) => Key::Number(owner, number),
            _ => Key::Text(owner, self.name(&id.plain())),
        }
    }
}

/// What ties the lines of one call together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Number(Option<Name>, u64),
    Text(Option<Name>, Name),
}

pub struct Record {
    pub line: Line,
    /// By the file's own clock.
    pub time: Option<Micros>,
    pub what: What,
}

pub enum What {
    /// A new cluster begins, by the trace's own word.
    Test(Option<Rc<str>>),
    /// A test runner has announced a test, perhaps too early or too late.
    Title(Rc<str>),
    /// The server starts in this term. If it has shown a higher one, that was in another cluster.
    Origin(Name, Term),
    /// A line that may matter is lost here.
    Gap,
    Server(Name, Report<Name>),
    Send(Key, Box<Sent>),
    /// A request that is not Raft's. The other lines with its id are skipped too.
    Unrelated(Key),
    /// In these two, the second key is the one by which the call's next line will know it.
    Recv(Key, Key),
    Reply(Key, Key, Box<Answer>),
    Return(Key),
}

impl What {
    /// The line that must have come before this one.
    pub fn awaits(&self) -> Option<(Phase, Key)> {
        match self {
            Self::Recv(key, _) => Some((Phase::Send, *key)),
            Self::Return(key) => Some((Phase::Reply, *key)),
            _ => None,
        }
    }

    /// What such a line can wait for.
    pub fn provides(&self) -> Option<(Phase, Key)> {
        match self {
            Self::Send(key, _) | Self::Unrelated(key) => Some((Phase::Send, *key)),
            Self::Reply(_, key, _) => Some((Phase::Reply, *key)),
            _ => None,
        }
    }
}

pub struct Sent {
    pub from: Name,
    pub to: Name,
    pub request: Request,
    pub doubts: Doubts,
}

/// What keeps some rules from being checked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Doubts {
    /// It is not certain at which indexes the entries belong.
    pub places: bool,
    /// An entry seems to change the members.
    pub members: bool,
}

/// A reply's fields. Which of them count depends on the request, which may be in another file.
#[derive(Default)]
pub struct Answer {
    pub term: Option<Term>,
    pub granted: Option<bool>,
    pub success: Option<bool>,
    /// With neither of those, a code such as `Err=1`.
    pub code: Option<Rc<str>>,
    pub matched: Option<Index>,
    /// If something is missing, the keys that were not understood.
    pub spare: Option<Rc<str>>,
}

/// Counts the skipped lines.
#[derive(Default)]
pub struct Skips {
    by_reason: BTreeMap<Skip, Skipped>,
}

impl Skips {
    pub fn add(&mut self, reason: Skip, line: &Line) {
        let none_yet = || Skipped { reason, count: 0, examples: Vec::new() };
        let skipped = self.by_reason.entry(reason).or_insert_with(none_yet);
        skipped.count += 1;
        if skipped.examples.len() < MOST_EXAMPLES {
            skipped.examples.push(line.clone());
        }
    }

    pub fn into_list(self) -> Vec<Skipped> {
        self.by_reason.into_values().collect()
    }
}

/// What the parsers of all files share.
#[derive(Default)]
pub struct Context {
    pub dictionary: Dictionary,
    pub texts: Texts,
    pub missing: Missing,
    pub skips: Skips,
    /// Names that have turned out to stand for a server with a better name.
    pub aliases: HashMap<Name, Name>,
}

/// What a parser has made of one line.
#[derive(Default)]
pub struct Said {
    pub time: Option<Micros>,
    pub whats: Vec<What>,
}
