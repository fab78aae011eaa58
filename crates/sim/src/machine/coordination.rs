//! Leases, locks and watches, in the manner of etcd.
//!
//! Nothing here reads a clock: a lease ends only by an entry in the log, so it ends at the same point
//! on every server. Versions and fencing numbers count separately for each lease and key. So commands
//! on different names do not affect each other, and a history can be judged a name at a time.

use super::Store;
use raftlab_run::{Answer, Pile};
use raftlab_script::{Fence, Micros, Text};
use std::rc::Rc;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Coordination {
    leases: Vec<Lease>,
    keys: Vec<KeyRecord>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Lease {
    pub name: Text,
    /// How long it lasts without a renewal. `None` once it has ended.
    pub life: Option<Micros>,
    /// Rises with each grant and renewal of this name.
    pub version: u64,
}

/// What is kept about a key that has been attached to a lease, locked or watched.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct KeyRecord {
    key: Text,
    lease: Option<Text>,
    /// How often it has been locked. That is also the fencing number of the latest lock.
    fence: u64,
    /// The latest lock is still held.
    locked: bool,
    /// Its values since it was first watched. They are replicated, so any leader can go on where
    /// another left off.
    changes: Option<Pile<Option<Text>>>,
}

impl Store {
    /// The leases that have not ended.
    pub(crate) fn leases(&self) -> impl Iterator<Item = &Lease> {
        self.coordination.leases.iter().filter(|lease| lease.life.is_some())
    }

    /// How many leases and key records it keeps. Neither is ever forgotten.
    pub(crate) fn coordinated(&self) -> usize {
        self.coordination.leases.len() + self.coordination.keys.len()
    }

    pub(crate) fn lease(&self, name: &str) -> Option<&Lease> {
        self.leases().find(|lease| &*lease.name == name)
    }

    /// The lease that a key is attached to.
    pub(crate) fn lease_of(&self, key: &str) -> Option<&Text> {
        self.record(key)?.lease.as_ref()
    }

    /// The fencing number of a key that is a held lock.
    pub(crate) fn fence_of(&self, key: &str) -> Option<u64> {
        self.record(key).filter(|record| record.locked).map(|record| record.fence)
    }

    /// A watched key's values after its first `after` changes.
    pub(crate) fn changes(&self, key: &str, after: usize) -> Vec<Option<Text>> {
        let all = self.record(key).and_then(|record| record.changes.as_ref());
        (after..).map_while(|at| all?.get(at).cloned()).collect()
    }

    fn record(&self, key: &str) -> Option<&KeyRecord> {
        self.coordination.keys.iter().find(|record| &*record.key == key)
    }

    fn record_mut(&mut self, key: &Text) -> &mut KeyRecord {
        let keys = &mut Rc::make_mut(&mut self.coordination).keys;
        let at = keys.iter().position(|record| record.key == *key).unwrap_or_else(|| {
            keys.push(KeyRecord { key: key.clone(), ..KeyRecord::default() });
            keys.len() - 1
        });
        &mut keys[at]
    }

    /// Any write frees a key of its lease and its lock.
    pub(super) fn note_change(&mut self, key: &Text, value: Option<Text>) {
        if self.record(key).is_some() {
            let record = self.record_mut(key);
            record.lease = None;
            record.locked = false;
            if let Some(changes) = &mut record.changes {
                changes.push(value);
            }
        }
    }

    /// Starts to keep a key's changes, and returns how many have been kept so far.
    pub(super) fn watch(&mut self, key: &Text) -> usize {
        self.record_mut(key).changes.get_or_insert_default().len()
    }

    pub(super) fn check_lease(&self, name: &str) -> Result<(), Answer> {
        self.lease(name).map(drop).ok_or(Answer::NoLease)
    }

    fn set_life(&mut self, name: &Text, life: Option<Micros>) {
        let leases = &mut Rc::make_mut(&mut self.coordination).leases;
        match leases.iter_mut().find(|lease| lease.name == *name) {
            Some(lease) => {
                lease.life = life;
                lease.version += 1;
            }
            None => leases.push(Lease { name: name.clone(), life, version: 1 }),
        }
    }

    pub(super) fn grant(&mut self, name: &Text, life: Micros) -> Result<(), Answer> {
        if self.lease(name).is_some() {
            return Err(Answer::Failed);
        }
        self.set_life(name, Some(life));
        Ok(())
    }

    pub(super) fn renew(&mut self, name: &Text) -> Result<(), Answer> {
        self.set_life(name, self.lease(name).ok_or(Answer::NoLease)?.life);
        Ok(())
    }

    pub(super) fn revoke(&mut self, name: &Text) -> Result<(), Answer> {
        self.check_lease(name)?;
        self.set_life(name, None);
        while let Some(attached) =
            self.coordination.keys.iter().find(|record| record.lease.as_ref() == Some(name))
        {
            self.write(&attached.key.clone(), None);
        }
        Ok(())
    }

    /// Ends a lease, unless it has been renewed since the leader saw it run out at this version.
    pub(super) fn expire(&mut self, name: &Text, version: u64) -> Result<Answer, Answer> {
        if self.lease(name).is_some_and(|lease| lease.version != version) {
            return Err(Answer::Failed);
        }
        self.revoke(name).map(|()| Answer::Ok)
    }

    pub(super) fn attach(&mut self, key: &Text, lease: &Text) {
        self.record_mut(key).lease = Some(lease.clone());
    }

    /// Takes a lock, and answers with its fencing number. The key's value becomes the lease's name.
    pub(super) fn lock(&mut self, key: &Text, lease: &Text) -> Result<Answer, Answer> {
        self.check_lease(lease)?;
        if self.get(key).is_some() {
            return Err(Answer::Failed);
        }
        self.write(key, Some(lease.clone()));
        let record = self.record_mut(key);
        record.lease = Some(lease.clone());
        record.locked = true;
        record.fence += 1;
        Ok(Answer::Value(record.fence.to_string().into()))
    }

    pub(super) fn check_fence(&self, fence: &Fence) -> Result<(), Answer> {
        if self.fence_of(&fence.lock) == Some(fence.number) { Ok(()) } else { Err(Answer::Fenced) }
    }
}
