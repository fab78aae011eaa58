//! Commands for the key-value store.

use crate::print::Quoted;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Command {
    Set { key: Rc<str>, value: Rc<str> },
    Get { key: Rc<str> },
    Del { key: Rc<str> },
    Add { key: Rc<str>, amount: i64 },
    Cas { key: Rc<str>, old: Rc<str>, new: Rc<str> },
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set { key, value } => write!(f, "set {} {}", Quoted(key), Quoted(value)),
            Self::Get { key } => write!(f, "get {}", Quoted(key)),
            Self::Del { key } => write!(f, "del {}", Quoted(key)),
            Self::Add { key, amount } => write!(f, "add {} {amount}", Quoted(key)),
            Self::Cas { key, old, new } => {
                write!(f, "cas {} {} {}", Quoted(key), Quoted(old), Quoted(new))
            }
        }
    }
}
