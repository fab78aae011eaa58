//! A key-value store.

use super::coordination::Coordination;
use raftlab_run::{Answer, Request, StoredKey};
use raftlab_script::{Command, Text};
use rpds::RedBlackTreeMap;
use std::rc::Rc;

/// Keys with their values, leases, locks and watches.
///
/// Clones share their structure, so checkpoints stay cheap however many keys there are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Store {
    values: RedBlackTreeMap<Text, Text>,
    pub(super) coordination: Rc<Coordination>,
}

impl Store {
    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Text> {
        self.values.get(key)
    }

    /// How many keys it holds.
    pub fn size(&self) -> usize {
        self.values.size()
    }

    /// The keys and their values, in the order of the keys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.values.iter().map(|(key, value)| (&**key, &**value))
    }

    /// Carries out a request, and answers it.
    pub fn apply(&mut self, request: &Request) -> Answer {
        let result = match request {
            Request::Command { command, .. } | Request::WithoutSession { command, .. } => {
                self.execute(command)
            }
            Request::Expire { lease, version } => self.expire(lease, *version),
            Request::Poll { .. } => Ok(Answer::Ok),
        };
        result.unwrap_or_else(|refusal| refusal)
    }

    /// An `Err` is the answer to a command that was refused, and has changed nothing.
    fn execute(&mut self, command: &Command) -> Result<Answer, Answer> {
        match command {
            Command::Set { key, value, lease, fence } => {
                if let Some(fence) = fence {
                    self.check_fence(fence)?;
                }
                if let Some(lease) = lease {
                    self.check_lease(lease)?;
                }
                self.write(key, Some(value.clone()));
                if let Some(lease) = lease {
                    self.attach(key, lease);
                }
            }
            Command::Get { key } => {
                return Ok(self.get(key).cloned().map_or(Answer::None, Answer::Value));
            }
            Command::Del { key } => self.write(key, None),
            Command::Add { key, amount } => return self.add(key, *amount),
            // `none` is what `get` answers for a missing key, so it matches one.
            Command::Cas { key, old, .. }
                if self.get(key).map_or("none", |value| value) != &**old =>
            {
                return Err(Answer::Failed);
            }
            Command::Cas { key, new, .. } => self.write(key, Some(new.clone())),
            Command::Lease { name, life } => self.grant(name, *life)?,
            Command::Renew { name } => self.renew(name)?,
            Command::Revoke { name } => self.revoke(name)?,
            Command::Lock { key, lease } => return self.lock(key, lease),
            Command::Unlock(fence) => {
                self.check_fence(fence)?;
                self.write(&fence.lock, None);
            }
            Command::Watch { key } => return Ok(Answer::Watching(self.watch(key))),
            Command::Unwatch { .. } | Command::Value(_) => {}
        }
        Ok(Answer::Ok)
    }

    fn add(&mut self, key: &Text, amount: i64) -> Result<Answer, Answer> {
        let old = self
            .get(key)
            .map_or(Ok(0), |text| text.parse::<i64>())
            .map_err(|_| Answer::NotANumber)?;
        let sum: Text = old.checked_add(amount).ok_or(Answer::OutOfRange)?.to_string().into();
        self.write(key, Some(sum.clone()));
        Ok(Answer::Value(sum))
    }

    /// Every change to a key goes through here. `None` deletes it.
    pub(super) fn write(&mut self, key: &Text, value: Option<Text>) {
        match &value {
            Some(value) => self.values.insert_mut(key.clone(), value.clone()),
            None if self.values.remove_mut(key) => {}
            None => return,
        }
        self.note_change(key, value);
    }
}

impl raftlab_run::Store for Store {
    fn key_count(&self) -> usize {
        self.size()
    }

    fn keys(&self) -> Box<dyn Iterator<Item = StoredKey<'_>> + '_> {
        Box::new(self.iter().map(|(key, value)| {
            let lease = self.lease_of(key).map(|name| &**name);
            StoredKey { key, value, lease, fence: self.fence_of(key) }
        }))
    }

    fn lease_names(&self) -> Vec<Text> {
        self.leases().map(|lease| lease.name.clone()).collect()
    }
}
