//! The state machine: a key-value store.

use raftlab_script::Command;
use rpds::RedBlackTreeMap;
use std::fmt;
use std::rc::Rc;

/// Clones share their structure, so checkpoints stay cheap however many keys there are.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub struct Store(RedBlackTreeMap<Rc<str>, Rc<str>>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Ok,
    Value(Rc<str>),
    None,
    Failed,
    /// An `add` met text, or would leave the 64-bit range. The store is unchanged.
    NotANumber,
}

impl Store {
    pub fn get(&self, key: &str) -> Option<&Rc<str>> {
        self.0.get(key)
    }

    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// In the order of the keys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (&**key, &**value))
    }

    pub(crate) fn apply(&mut self, command: &Command) -> Answer {
        match command {
            Command::Set { key, value } => self.0.insert_mut(key.clone(), value.clone()),
            Command::Get { key } => {
                return self.get(key).cloned().map_or(Answer::None, Answer::Value);
            }
            Command::Del { key } => drop(self.0.remove_mut(key)),
            Command::Add { key, amount } => {
                let old = self.get(key).map_or(Some(0), |text| text.parse::<i64>().ok());
                let Some(sum) = old.and_then(|old| old.checked_add(*amount)) else {
                    return Answer::NotANumber;
                };
                let value: Rc<str> = sum.to_string().into();
                self.0.insert_mut(key.clone(), value.clone());
                return Answer::Value(value);
            }
            Command::Cas { key, old, new } => {
                // `none` is what `get` answers for a missing key, so it matches one.
                if self.get(key).map_or("none", |value| value) != &**old {
                    return Answer::Failed;
                }
                self.0.insert_mut(key.clone(), new.clone());
            }
        }
        Answer::Ok
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ok => "ok",
            Self::Value(value) => value,
            Self::None => "none",
            Self::Failed => "failed",
            Self::NotANumber => "not-a-number",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_answer_as_documented() {
        let mut store = Store::default();
        for (command, answer) in [
            ("get x", "none"),
            ("add x 2", "2"),
            ("add x -5", "-3"),
            ("cas x 1 a", "failed"),
            ("cas x -3 a", "ok"),
            ("add x 1", "not-a-number"),
            ("get x", "a"),
            ("del x", "ok"),
            ("cas x none 9223372036854775807", "ok"),
            ("add x 1", "not-a-number"),
            ("get x", "9223372036854775807"),
            ("set x 1", "ok"),
            ("get x", "1"),
        ] {
            let parsed = raftlab_script::parse_command(command).unwrap();
            assert_eq!(store.apply(&parsed).to_string(), answer, "{command}");
        }
    }
}
