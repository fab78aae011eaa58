//! Reads a `state` line.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use crate::{Command, MAX_ROUND, MAX_SNAPSHOT_INDEX, ProposalNumber, State, parse_command};
use raftlab_words::phrase;
use std::rc::Rc;

const RAFT_PARTS: [&str; 6] = ["term", "voted", "log", "commit", "snapshot", "leader"];
const PAXOS_PARTS: [&str; 2] = ["promised", "accepted"];

impl Scanner<'_> {
    pub fn state(&mut self) -> Parsed<State> {
        let mut state = State { server: self.server()?, ..State::default() };
        // The parts may come in any order, but only once each.
        let mut parts = [RAFT_PARTS.as_slice(), &PAXOS_PARTS].concat();
        while let Some(part) = self.one_of(&parts) {
            // The first part decides which protocol the line is for.
            let is_for_paxos = PAXOS_PARTS.contains(&part);
            parts.retain(|other| *other != part && PAXOS_PARTS.contains(other) == is_for_paxos);
            match part {
                "term" => state.term = Some(self.integer(0, MAX_COUNT)?),
                "voted" | "promised" | "accepted" if self.keyword("none") => {}
                "voted" => state.voted = Some(self.server()?),
                "log" => state.log = self.log(|it, term| Ok((term, it.entry_command()?)))?,
                "commit" => state.commit = self.integer(0, MAX_COUNT)?,
                "snapshot" => state.snapshot = Some(self.snapshot_end()?),
                "leader" => state.leader = true,
                "promised" => state.promised = Some(self.first_number()?),
                "accepted" => state.accepted = Some((self.first_number()?, self.stored()?)),
                _ => unreachable!("a state has no {part}"),
            }
        }
        if self.at_end() { Ok(state) } else { Err(self.unknown("expected-state", &parts)) }
    }

    /// Reads `9@3`: an index, and the term of the entry there.
    fn snapshot_end(&mut self) -> Parsed<(u64, u64)> {
        let start = self.rest;
        if self.at_digit() {
            let index = self.integer(1, MAX_SNAPSHOT_INDEX)?;
            if self.symbol(&["@"]) {
                return Ok((index, self.integer(1, MAX_COUNT)?));
            }
        }
        self.rest = start;
        Err(self.expected("expected-snapshotEnd"))
    }

    /// Reads a proposal number that a run can go on from.
    fn first_number(&mut self) -> Parsed<ProposalNumber> {
        let start = self.rest;
        let (round, server) = self.proposal_number()?;
        if round > MAX_ROUND {
            return Err(self.error_at(start, phrase!("error-bounds", min = 1_u32, max = MAX_ROUND)));
        }
        Ok((round, server))
    }

    /// Reads the `:"set x 1"` that may follow an entry's term.
    fn entry_command(&mut self) -> Parsed<Option<Rc<Command>>> {
        if !self.symbol(&[":"]) {
            return Ok(None);
        }
        let start = self.rest;
        match parse_command(&self.value("expected-command")?) {
            Ok(command) => Ok(Some(Rc::new(command))),
            Err(inner) => {
                // The inner column counts from the opening quote.
                let mut error = self.error_at(start, inner.cause);
                error.column += inner.column;
                Err(error)
            }
        }
    }
}
