//! Commands for the key-value store, and for the coordination service on it.

use crate::print::Quoted;
use crate::{Duration, Micros};
use std::fmt;
use std::rc::Rc;

/// A key, a value, or a lease's name.
pub type Text = Rc<str>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Command {
    Set {
        key: Text,
        value: Text,
        lease: Option<Text>,
        fence: Option<Fence>,
    },
    Get {
        key: Text,
    },
    Del {
        key: Text,
    },
    Add {
        key: Text,
        amount: i64,
    },
    Cas {
        key: Text,
        old: Text,
        new: Text,
    },

    Lease {
        name: Text,
        life: Micros,
    },
    Renew {
        name: Text,
    },
    Revoke {
        name: Text,
    },
    Lock {
        key: Text,
        lease: Text,
    },
    Unlock(Fence),
    Watch {
        key: Text,
    },
    Unwatch {
        key: Text,
    },

    /// In Basic Paxos, which has no store.
    Value(Text),
}

/// One holding of a lock.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fence {
    pub lock: Text,
    pub number: u64,
}

impl fmt::Display for Fence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Quoted(&self.lock), self.number)
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (verb, name) = match self {
            Self::Set { key, .. } => ("set", key),
            Self::Get { key } => ("get", key),
            Self::Del { key } => ("del", key),
            Self::Add { key, .. } => ("add", key),
            Self::Cas { key, .. } => ("cas", key),
            Self::Lease { name, .. } => ("lease", name),
            Self::Renew { name } => ("renew", name),
            Self::Revoke { name } => ("revoke", name),
            Self::Lock { key, .. } => ("lock", key),
            Self::Unlock(fence) => return write!(f, "unlock {fence}"),
            Self::Watch { key } => ("watch", key),
            Self::Unwatch { key } => ("unwatch", key),
            Self::Value(value) => return Quoted(value).fmt(f),
        };
        write!(f, "{verb} {}", Quoted(name))?;
        match self {
            Self::Set { value, lease, fence, .. } => {
                write!(f, " {}", Quoted(value))?;
                lease.iter().try_for_each(|lease| write!(f, " lease {}", Quoted(lease)))?;
                fence.iter().try_for_each(|fence| write!(f, " fence {fence}"))
            }
            Self::Add { amount, .. } => write!(f, " {amount}"),
            Self::Cas { old, new, .. } => write!(f, " {} {}", Quoted(old), Quoted(new)),
            Self::Lease { life, .. } => write!(f, " {}", Duration(*life)),
            Self::Lock { lease, .. } => write!(f, " lease {}", Quoted(lease)),
            _ => Ok(()),
        }
    }
}
