//! Commands for the store.

use super::scanner::{Parsed, Scanner};
use crate::Command;
use raftlab_words::phrase;
use std::rc::Rc;

const VERBS: [&str; 5] = ["set", "get", "del", "add", "cas"];
const MAX_VALUE_CHARS: usize = 1000;

impl Scanner<'_> {
    pub fn command(&mut self) -> Parsed<Command> {
        let verb =
            self.one_of(&VERBS).ok_or_else(|| self.unknown("expected.command", &VERBS, &[]))?;
        let key = self.key()?;
        Ok(match verb {
            "set" => Command::Set { key, value: self.stored()? },
            "get" => Command::Get { key },
            "del" => Command::Del { key },
            "add" => Command::Add { key, amount: self.amount()? },
            _ => Command::Cas { key, old: self.stored()?, new: self.stored()? },
        })
    }

    pub fn key(&mut self) -> Parsed<Rc<str>> {
        self.bounded("expected.key")
    }

    pub fn stored(&mut self) -> Parsed<Rc<str>> {
        self.bounded("expected.value")
    }

    fn bounded(&mut self, what: &'static str) -> Parsed<Rc<str>> {
        let start = self.rest;
        let value = self.value(what)?;
        if value.chars().count() > MAX_VALUE_CHARS {
            return Err(self.error_at(start, phrase!("error.long", max = MAX_VALUE_CHARS)));
        }
        Ok(value.into())
    }

    fn amount(&mut self) -> Parsed<i64> {
        let negative = self.symbol(&["-", "−"]);
        if !negative {
            self.symbol(&["+"]);
        }
        let size = self.integer(0, i64::MAX as u64)? as i64;
        Ok(if negative { -size } else { size })
    }
}
