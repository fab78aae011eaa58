//! The parts that a schedule's lines are made of.

use raft_core::{ServerId, ServerSet};
use raftlab_script::{Command, Links, Selection, Who};
use std::rc::Rc;

/// Reads and writes all go to one key, so that they conflict.
pub(crate) const KEY: &str = "x";

pub(crate) fn name(id: ServerId) -> Who {
    Who::Server(id.0)
}

pub(crate) fn names(servers: ServerSet) -> Vec<Who> {
    servers.iter().map(name).collect()
}

/// `from -> to`, where a `to` of `None` is anyone.
pub(crate) fn link(from: Who, to: Option<Who>) -> Links {
    Links { from: Some(from), to, both_ways: false }
}

pub(crate) fn all_from(sender: Who) -> Selection {
    Selection::All(link(sender, None))
}

pub(crate) fn all_between(sender: Who, receiver: Who) -> Selection {
    Selection::All(link(sender, Some(receiver)))
}

pub(crate) fn get() -> Rc<Command> {
    Rc::new(Command::Get { key: KEY.into() })
}

pub(crate) fn set(value: u32) -> Rc<Command> {
    let value = value.to_string().into();
    Rc::new(Command::Set { key: KEY.into(), value, lease: None, fence: None })
}

/// A value for Basic Paxos. Numbers from 1 give X, Y and Z, and then start over at A.
pub(crate) fn letter(number: u32) -> Rc<Command> {
    const LETTERS: &[u8] = b"WXYZABCDEFGHIJKLMNOPQRSTUV";
    let letter = char::from(LETTERS[number as usize % LETTERS.len()]);
    Rc::new(Command::Value(letter.to_string().into()))
}
