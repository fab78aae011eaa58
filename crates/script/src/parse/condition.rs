//! Reads conditions, for `expect` and `run until`.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use crate::{
    ClientFact, Condition, Count, Fact, Filling, Property, ProposalNumber, ServerFact, Standing,
    Text, Who,
};

const FACTS: [&str; 8] =
    ["chosen", "converged", "safe", "possible", "violation", "count", "leader", "not"];
#[rustfmt::skip]
const SERVER_FACTS: [&str; 17] = [
    "term", "voted", "commit", "log", "store", "snapshot", "members", "joint",
    "leader", "follower", "candidate", "pre-candidate", "down", "promised", "accepted", "learned", "slot",
];

impl Scanner<'_> {
    pub fn condition(&mut self) -> Parsed<Condition> {
        let mut negated = false;
        while self.keyword("not") {
            negated = !negated;
        }
        Ok(Condition { negated, fact: self.fact()? })
    }

    pub fn at_end_of_condition(&self) -> bool {
        self.at_end() || self.word().eq_ignore_ascii_case("within")
    }

    fn fact(&mut self) -> Parsed<Fact> {
        match self.try_who()? {
            Some(Who::Leader) if self.at_end_of_condition() => return Ok(Fact::Leader),
            Some(Who::Client(number)) => return Ok(Fact::Client(number, self.client_fact()?)),
            Some(who) => return Ok(Fact::Server(who, self.server_fact()?)),
            None => {}
        }
        match self.one_of(&FACTS) {
            Some("converged") => Ok(Fact::Converged),
            Some("chosen") => Ok(Fact::Chosen(self.stored_or_none()?)),
            Some("safe") => Ok(Fact::Safe),
            Some("possible") => Ok(Fact::Possible),
            Some("violation") => {
                let property = self.choice("expected-property", Property::NAMES)?;
                Ok(Fact::Violation(Property::ALL[property]))
            }
            Some("count") => match Count::ALL[self.choice("expected-count", Count::NAMES)?] {
                Count::Latency => Ok(Fact::Count(Count::Latency, self.duration()?)),
                count => Ok(Fact::Count(count, self.integer(0, MAX_COUNT)?)),
            },
            _ => Err(self.unknown("expected-condition", &FACTS)),
        }
    }

    fn client_fact(&mut self) -> Parsed<ClientFact> {
        Ok(match self.require("expected-clientFact", &["waiting", "result", "saw"])? {
            "waiting" => ClientFact::Waiting,
            "result" => ClientFact::Result(self.stored()?),
            _ => {
                let key = self.key()?;
                let mut values = Vec::new();
                while !self.at_end_of_condition() {
                    values.push(self.stored_or_none()?);
                }
                ClientFact::Saw(key, values)
            }
        })
    }

    /// Reads a value or the keyword `none`. In quotes, `none` is a value like any other.
    fn stored_or_none(&mut self) -> Parsed<Option<Text>> {
        let start = self.rest;
        let value = self.stored()?;
        let is_unquoted = start.starts_with(&*value);
        let absent = is_unquoted && value.eq_ignore_ascii_case("none");
        Ok((!absent).then_some(value))
    }

    fn server_fact(&mut self) -> Parsed<ServerFact> {
        if let Some(standing) = Standing::ALL.iter().find(|it| self.keyword(it.name())) {
            return Ok(ServerFact::Is(*standing));
        }
        Ok(match self.one_of(&SERVER_FACTS) {
            Some("term") => ServerFact::Term(self.integer(0, MAX_COUNT)?),
            Some("voted") if self.keyword("none") => ServerFact::Voted(None),
            Some("voted") => ServerFact::Voted(Some(self.who()?)),
            Some("commit") => ServerFact::Commit(self.integer(0, MAX_COUNT)?),
            Some("log") => ServerFact::Log(self.log(|_, term| Ok(term))?),
            Some("store") => ServerFact::Store(self.key()?, self.stored_or_none()?),
            Some("snapshot") => ServerFact::Snapshot(self.integer(0, MAX_COUNT)?),
            Some("members") => ServerFact::Members(self.group(Self::who)?),
            Some("joint") => ServerFact::Joint,
            Some("promised") => ServerFact::Promised(self.number_or_none()?),
            Some("accepted") => ServerFact::Accepted(match self.number_or_none()? {
                Some(number) => Some((number, self.stored()?)),
                None => None,
            }),
            Some("learned") => ServerFact::Learned(self.stored_or_none()?),
            Some("slot") => ServerFact::Slot(
                self.integer(1, MAX_COUNT)?,
                Filling::ALL[self.choice("expected-filling", Filling::NAMES)?],
            ),
            _ => return Err(self.unknown("expected-fact", &SERVER_FACTS)),
        })
    }

    fn number_or_none(&mut self) -> Parsed<Option<ProposalNumber>> {
        if self.keyword("none") { Ok(None) } else { self.proposal_number().map(Some) }
    }

    /// Reads `empty`, or the terms of a log's entries. After each term, `entry` reads the rest of that
    /// entry.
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
