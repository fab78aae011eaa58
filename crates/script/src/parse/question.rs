//! Reads the rest of an `ask` line.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use super::typed::closing_quotes;
use crate::{Question, Topic, Who};

const TOPICS: [&str; 4] = ["leader", "committed", "chosen", "whether"];

impl Scanner<'_> {
    pub fn question(&mut self) -> Parsed<Question> {
        let quoted = self.rest.starts_with(|c| closing_quotes(c).is_some());
        let text = if quoted { Some(self.title()?) } else { None };
        let start = self.rest;
        let topic = match self.one_of(&TOPICS) {
            Some("leader") => Topic::Leader,
            Some("committed") => Topic::Committed(self.integer(1, MAX_COUNT)?),
            Some("chosen") => Topic::Chosen,
            Some(_) => Topic::Whether(self.condition()?),
            None => {
                let Some(Who::Server(server)) = self.try_who()? else {
                    self.rest = start;
                    return Err(self.unknown("expected-question", &TOPICS));
                };
                match self.require("expected-asked", &["log", "voted"])? {
                    "log" => Topic::Log(server),
                    _ => Topic::Vote(server),
                }
            }
        };
        Ok(Question { text, topic })
    }
}
