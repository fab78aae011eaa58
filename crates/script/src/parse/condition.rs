//! Conditions, for `expect` and `run until`.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use crate::{Condition, Fact, Property, ServerFact, Standing, Who};

const FACTS: [&str; 5] = ["converged", "safe", "violation", "leader", "not"];
const SERVER_FACTS: [&str; 9] =
    ["term", "voted", "commit", "log", "store", "leader", "follower", "candidate", "down"];
const LATER_SERVER_FACTS: [&str; 5] =
    ["pre-candidate", "snapshot", "members", "promised", "accepted"];

impl Scanner<'_> {
    pub fn condition(&mut self) -> Parsed<Condition> {
        let mut negated = false;
        while self.keyword("not") {
            negated = !negated;
        }
        Ok(Condition { negated, fact: self.fact()? })
    }

    fn fact(&mut self) -> Parsed<Fact> {
        if let Some(who) = self.try_who()? {
            let alone = self.at_end() || self.word().eq_ignore_ascii_case("within");
            if who == Who::Leader && alone {
                return Ok(Fact::Leader);
            }
            return Ok(Fact::Server(who, self.server_fact()?));
        }
        match self.one_of(&FACTS) {
            Some("converged") => Ok(Fact::Converged),
            Some("safe") => Ok(Fact::Safe),
            Some("violation") => self.property().map(Fact::Violation),
            _ => Err(self.unknown("expected.condition", &FACTS, &["chosen"])),
        }
    }

    fn property(&mut self) -> Parsed<Property> {
        let found = Property::ALL.into_iter().find(|property| self.keyword(property.name()));
        let (names, later) = (Property::ALL.map(Property::name), ["linearizability", "agreement"]);
        found.ok_or_else(|| self.unknown("expected.property", &names, &later))
    }

    fn server_fact(&mut self) -> Parsed<ServerFact> {
        if let Some(standing) = Standing::ALL.into_iter().find(|it| self.keyword(it.name())) {
            return Ok(ServerFact::Is(standing));
        }
        Ok(match self.one_of(&SERVER_FACTS) {
            Some("term") => ServerFact::Term(self.integer(0, MAX_COUNT)?),
            Some("voted") if self.keyword("none") => ServerFact::Voted(None),
            Some("voted") => ServerFact::Voted(Some(self.who()?)),
            Some("commit") => ServerFact::Commit(self.integer(0, MAX_COUNT)?),
            Some("log") => ServerFact::Log(self.log(|_, term| Ok(term))?),
            Some("store") => {
                let key = self.key()?;
                let start = self.rest;
                let value = self.stored()?;
                let unquoted = start.starts_with(&*value);
                let absent = unquoted && value.eq_ignore_ascii_case("none");
                ServerFact::Store(key, (!absent).then_some(value))
            }
            _ => return Err(self.unknown("expected.fact", &SERVER_FACTS, &LATER_SERVER_FACTS)),
        })
    }

    /// `empty`, or terms; `entry` reads what may follow each.
    pub fn log<T>(&mut self, entry: fn(&mut Self, u64) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut entries = Vec::new();
        if self.keyword("empty") {
            return Ok(entries);
        }
        while entries.is_empty() || self.at_digit() {
            let term = self.integer(1, MAX_COUNT)?;
            entries.push(entry(self, term)?);
        }
        Ok(entries)
    }
}
