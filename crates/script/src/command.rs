//! Commands for the key-value store, and for the coordination service on it.

use crate::print::Quoted;
use crate::{Duration, Micros};
use std::fmt;
use std::rc::Rc;

/// A key, a value, or a lease's name.
pub type Text = Rc<str>;

/// What a client can ask of the replicated state machine.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Command {
    /// `set` writes a value.
    Set {
        /// The key in the store.
        key: Text,
        /// Its new value.
        value: Text,
        /// A lease whose end deletes the key, unless the key has been written again by then.
        lease: Option<Text>,
        /// The write is refused unless this lock is still held under this number.
        fence: Option<Fence>,
    },
    /// `get` reads a value.
    Get {
        /// The key in the store.
        key: Text,
    },
    /// `del` deletes a key.
    Del {
        /// The key in the store.
        key: Text,
    },
    /// `add` adds to a number. Unlike `set`, it shows when it is applied twice.
    Add {
        /// The key in the store.
        key: Text,
        /// What to add, which may be negative. A missing key counts as 0.
        amount: i64,
    },
    /// `cas` compares and swaps: it writes only if the key has the value expected.
    Cas {
        /// The key in the store.
        key: Text,
        /// The value expected. `none` matches a missing key.
        old: Text,
        /// The value to write.
        new: Text,
    },

    /// `lease` grants a lease, which ends unless it is renewed in time.
    Lease {
        /// The name of the lease.
        name: Text,
        /// How long it lasts after it is granted or renewed.
        life: Micros,
    },
    /// `renew` starts a lease's life afresh.
    Renew {
        /// The name of the lease.
        name: Text,
    },
    /// `revoke` ends a lease, and deletes its keys.
    Revoke {
        /// The name of the lease.
        name: Text,
    },
    /// `lock` takes a key if it is free. The answer is a fencing number.
    Lock {
        /// The key in the store.
        key: Text,
        /// The lease whose end frees the lock.
        lease: Text,
    },
    /// `unlock` frees a lock, if it is still held under this number.
    Unlock(Fence),
    /// `watch` asks to be told of each later change of a key.
    Watch {
        /// The key in the store.
        key: Text,
    },
    /// `unwatch` ends a watch.
    Unwatch {
        /// The key in the store.
        key: Text,
    },

    /// A bare value, which is what Basic Paxos agrees on. That protocol has no store.
    Value(Text),
}

/// One holding of a lock. It lets the store refuse a client that has lost the lock without knowing
/// it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fence {
    /// The lock's key.
    pub lock: Text,
    /// The fencing number, which rises each time that the lock is taken.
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
