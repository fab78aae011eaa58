//! Reads commands for the store.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use crate::{Action, Command, Fence, MAX_ROUND, Text};
use raftlab_words::phrase;
use std::rc::Rc;

#[rustfmt::skip]
const VERBS: [&str; 12] = [
    "set", "get", "del", "add", "cas", "lease", "renew", "revoke", "lock", "unlock", "watch", "unwatch",
];
const MAX_VALUE_CHARS: usize = 1000;

/// Whether a command can begin with this word.
pub(crate) fn is_verb(word: &str) -> bool {
    VERBS.iter().any(|verb| verb.eq_ignore_ascii_case(word))
}

impl Scanner<'_> {
    pub fn command(&mut self) -> Parsed<Command> {
        Ok(match self.require("expected-command", &VERBS)? {
            "set" => self.set()?,
            "get" => Command::Get { key: self.key()? },
            "del" => Command::Del { key: self.key()? },
            "add" => Command::Add { key: self.key()?, amount: self.amount()? },
            "cas" => Command::Cas { key: self.key()?, old: self.stored()?, new: self.stored()? },
            "lease" => Command::Lease { name: self.lease()?, life: self.positive_duration()? },
            "renew" => Command::Renew { name: self.lease()? },
            "revoke" => Command::Revoke { name: self.lease()? },
            "lock" => {
                let key = self.key()?;
                self.require("expected-leaseClause", &["lease"])?;
                Command::Lock { key, lease: self.lease()? }
            }
            "unlock" => Command::Unlock(self.fence()?),
            "watch" => Command::Watch { key: self.key()? },
            "unwatch" => Command::Unwatch { key: self.key()? },
            verb => unreachable!("no command begins with {verb}"),
        })
    }

    /// Reads the rest of a `propose` line. Every command has at least two words, so a single word or
    /// a single text in quotes is a value for Basic Paxos.
    pub fn proposal(&mut self) -> Parsed<Action> {
        let who = self.who()?;
        let start = self.rest;
        // In `set round 4`, `round` is a key.
        let may_be_command = is_verb(self.word());
        if let Ok(value) = self.stored() {
            if !may_be_command && self.keyword("round") {
                let column = self.column();
                let round = self.integer(1, MAX_ROUND.into())? as u32;
                self.value_column = Some(column);
                return Ok(Action::ProposeInRound(who, value, round));
            }
            if self.at_end() {
                self.value_column = Some(self.column_of(start));
                return Ok(Action::Propose(who, Rc::new(Command::Value(value))));
            }
        }
        self.rest = start;
        Ok(Action::Propose(who, Rc::new(self.command()?)))
    }

    fn set(&mut self) -> Parsed<Command> {
        let key = self.key()?;
        let value = self.stored()?;
        let mut lease = None;
        let mut fence = None;
        // The two clauses may come in either order, but only once each.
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
        self.short_text("expected-key")
    }

    /// Reads a value for the store.
    pub fn stored(&mut self) -> Parsed<Text> {
        self.short_text("expected-value")
    }

    pub fn title(&mut self) -> Parsed<Text> {
        self.short_text("expected-title")
    }

    pub fn lease(&mut self) -> Parsed<Text> {
        self.short_text("expected-lease")
    }

    /// Reads a word or a text in quotes, of limited length.
    fn short_text(&mut self, what: &'static str) -> Parsed<Text> {
        let start = self.rest;
        let value = self.value(what)?;
        if value.chars().count() > MAX_VALUE_CHARS {
            return Err(self.error_at(start, phrase!("error-long", max = MAX_VALUE_CHARS)));
        }
        Ok(value.into())
    }

    fn amount(&mut self) -> Parsed<i64> {
        let negative = self.symbol(&["-"]);
        if !negative {
            self.symbol(&["+"]);
        }
        // There is one more negative number than there are positive ones.
        let size = self.integer(0, i64::MAX as u64 + u64::from(negative))? as i64;
        Ok(if negative { size.wrapping_neg() } else { size })
    }
}
