//! What an `ask` line asks about the step that follows it.

use crate::print::quote;
use crate::{Condition, Text, Who};
use std::fmt;

/// The part of an `ask` line after its keyword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    /// The author's wording. With `None`, Raftlab words the question itself.
    pub text: Option<Text>,
    /// What decides the choices and the right answer.
    pub topic: Topic,
}

/// What a question asks about the cluster at the end of the next step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Which server will lead?
    Leader,
    /// Will the entry at this index be committed?
    Committed(u64),
    /// What will be in the log of the server with this number?
    Log(u8),
    /// Whom will the server with this number have voted for?
    Vote(u8),
    /// Which value will Basic Paxos choose?
    Chosen,
    /// Will this condition hold?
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
            Topic::Chosen => f.write_str("chosen"),
            Topic::Whether(condition) => write!(f, "whether {condition}"),
        }
    }
}
