//! Commands for the store.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use crate::{Command, Fence, Text};
use raftlab_words::phrase;

#[rustfmt::skip]
const VERBS: [&str; 12] = [
    "set", "get", "del", "add", "cas", "lease", "renew", "revoke", "lock", "unlock", "watch", "unwatch",
];
const MAX_VALUE_CHARS: usize = 1000;

impl Scanner<'_> {
    pub fn command(&mut self) -> Parsed<Command> {
        let verb = self.one_of(&VERBS).ok_or_else(|| self.unknown("expected.command", &VERBS))?;
        Ok(match verb {
            "set" => self.set()?,
            "get" => Command::Get { key: self.key()? },
            "del" => Command::Del { key: self.key()? },
            "add" => Command::Add { key: self.key()?, amount: self.amount()? },
            "cas" => Command::Cas { key: self.key()?, old: self.stored()?, new: self.stored()? },
            "lease" => Command::Lease { name: self.lease()?, life: self.duration(1)? },
            "renew" => Command::Renew { name: self.lease()? },
            "revoke" => Command::Revoke { name: self.lease()? },
            "lock" => {
                let key = self.key()?;
                if !self.keyword("lease") {
                    return Err(self.unknown("expected.leaseClause", &["lease"]));
                }
                Command::Lock { key, lease: self.lease()? }
            }
            "unlock" => Command::Unlock(self.fence()?),
            "watch" => Command::Watch { key: self.key()? },
            _ => Command::Unwatch { key: self.key()? },
        })
    }

    /// No command is one word long, so one word, or one text in quotes, is a value for Basic Paxos.
    pub fn proposal(&mut self) -> Parsed<Command> {
        let start = self.rest;
        if let Ok(value) = self.stored()
            && self.at_end()
        {
            self.value_column = Some(self.column_of(start));
            return Ok(Command::Value(value));
        }
        self.rest = start;
        self.command()
    }

    fn set(&mut self) -> Parsed<Command> {
        let (key, value, mut lease, mut fence) = (self.key()?, self.stored()?, None, None);
        loop {
            if lease.is_none() && self.keyword("lease") {
                lease = Some(self.lease()?);
            } else if fence.is_none() && self.keyword("fence") {
                fence = Some(self.fence()?);
            } else {
                return Ok(Command::Set { key, value, lease, fence });
            }
        }
    }

    fn fence(&mut self) -> Parsed<Fence> {
        Ok(Fence { lock: self.key()?, number: self.integer(1, MAX_COUNT)? })
    }

    pub fn key(&mut self) -> Parsed<Text> {
        self.bounded("expected.key")
    }

    pub fn stored(&mut self) -> Parsed<Text> {
        self.bounded("expected.value")
    }

    pub fn title(&mut self) -> Parsed<Text> {
        self.bounded("expected.title")
    }

    pub fn lease(&mut self) -> Parsed<Text> {
        self.bounded("expected.lease")
    }

    fn bounded(&mut self, what: &'static str) -> Parsed<Text> {
        let start = self.rest;
        let value = self.value(what)?;
        if value.chars().count() > MAX_VALUE_CHARS {
            return Err(self.error_at(start, phrase!("error.long", max = MAX_VALUE_CHARS)));
        }
        Ok(value.into())
    }

    fn amount(&mut self) -> Parsed<i64> {
        let negative = self.symbol(&["-"]);
        if !negative {
            self.symbol(&["+"]);
        }
        let size = self.integer(0, i64::MAX as u64 + u64::from(negative))? as i64;
        Ok(if negative { size.wrapping_neg() } else { size })
    }
}
