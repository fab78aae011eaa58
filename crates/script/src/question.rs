//! What an `ask` line asks about the step that follows it.

use crate::print::quote;
use crate::{Condition, Text, Who};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    /// In place of Raftlab's own wording.
    pub text: Option<Text>,
    pub topic: Topic,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    Leader,
    /// The entry at this index.
    Committed(u64),
    Log(u8),
    Vote(u8),
    Whether(Condition),
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = &self.text {
            quote(text, f)?;
            f.write_str(" ")?;
        }
        match &self.topic {
            Topic::Leader => Who::Leader.fmt(f),
            Topic::Committed(index) => write!(f, "committed {index}"),
            Topic::Log(server) => write!(f, "S{server} log"),
            Topic::Vote(server) => write!(f, "S{server} voted"),
            Topic::Whether(condition) => write!(f, "whether {condition}"),
        }
    }
}
