//! The statements, and the names and links in them.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use crate::*;
use raftlab_words::phrase;
use std::rc::Rc;

#[rustfmt::skip]
const KEYWORDS: [&str; 37] = [
    "run", "propose", "step", "deliver", "settle", "say", "expect", "scene", "mark", "rewind",
    "crash", "restart", "pause", "resume", "clock", "timeout", "timer", "heartbeat",
    "partition", "cut", "heal", "drop", "duplicate",
    "format", "title", "protocol", "servers", "seed", "state",
    "election-timeout", "heartbeat-interval", "latency", "loss", "duplication", "batch",
    "enable", "disable",
];

const LATER_KEYWORDS: [&str; 5] = ["submit", "client-timeout", "snapshot", "members", "transfer"];

#[rustfmt::skip]
const LATER_RULES: [&str; 22] = [
    "no-op", "pre-vote", "stickiness", "check-quorum", "fast-backtrack", "pipeline",
    "one-vote", "persist-vote", "persist-log", "election-restriction", "consistency-check",
    "current-term-commit", "stale-term-check", "sessions", "read-index", "joint-consensus",
    "accept-first", "accept-last", "naive", "keep-promise", "adopt-value", "persist-promise",
];

impl Scanner<'_> {
    pub fn statement(&mut self) -> Parsed<Statement> {
        use Statement::{Action as Do, Setting as Set, Setup as Up};
        let Some(keyword) = self.one_of(&KEYWORDS) else {
            return Err(self.unknown("expected.statement", &KEYWORDS, &LATER_KEYWORDS));
        };
        Ok(match keyword {
            "format" => Up(Setup::Format(self.format()?)),
            "title" => Up(Setup::Title(self.prose()?)),
            "protocol" if self.keyword("raft") => Up(Setup::ProtocolRaft),
            "protocol" => {
                return Err(self.unknown(
                    "expected.protocol",
                    &["raft"],
                    &["paxos", "multi-paxos"],
                ));
            }
            "servers" => Up(Setup::Servers(self.integer(1, MAX_SERVERS.into())? as u8)),
            "seed" => Up(Setup::Seed(self.integer(0, u64::MAX)?)),
            "state" => Up(Setup::State(Box::new(self.state()?))),

            // A timer of no length would fire for ever without the clock moving.
            "election-timeout" => Set(Setting::ElectionTimeout(self.range(1)?)),
            "heartbeat-interval" => Set(Setting::HeartbeatInterval(self.duration(1)?)),
            "latency" if self.at_name() => {
                Set(Setting::Latency(Some(self.links()?), self.range(0)?))
            }
            "latency" => Set(Setting::Latency(None, self.range(0)?)),
            "loss" => Set(Setting::Loss(self.percentage()?)),
            "duplication" => Set(Setting::Duplication(self.percentage()?)),
            "batch" => Set(Setting::Batch(self.integer(1, 1_000_000)? as u32)),
            "enable" | "disable" if self.keyword("fifo") => Set(Setting::Fifo(keyword == "enable")),
            "enable" | "disable" => {
                return Err(self.unknown("expected.rule", &["fifo"], &LATER_RULES));
            }

            "crash" => Do(Action::Crash(self.who()?)),
            "restart" => Do(Action::Restart(self.who()?)),
            "pause" => Do(Action::Pause(self.who()?)),
            "resume" => Do(Action::Resume(self.who()?)),
            "clock" => Do(Action::Clock(self.who()?, self.rate()?)),
            "timeout" => Do(Action::Timeout(self.who()?)),
            "timer" => Do(Action::Timer(self.who()?, self.duration(0)?)),
            "heartbeat" => Do(Action::Heartbeat(self.who()?)),
            "propose" => Do(Action::Propose(self.who()?, Rc::new(self.command()?))),
            "partition" => Do(Action::Partition(self.groups()?)),
            "cut" => Do(Action::Cut(self.links()?)),
            "heal" if self.at_end() => Do(Action::Heal(None)),
            "heal" => Do(Action::Heal(Some(self.links()?))),
            "drop" => Do(Action::Drop(self.selection()?)),
            "duplicate" => Do(Action::Duplicate(self.selection()?)),

            "run" => self.run()?,
            "step" if self.at_end() => Statement::Step(1),
            "step" => Statement::Step(self.integer(0, MAX_COUNT)?),
            "deliver" => Statement::Deliver(self.selection()?),
            "settle" if self.at_end() => Statement::Settle(Vec::new()),
            "settle" => Statement::Settle(self.group()?),

            "say" => Statement::Say(self.prose()?),
            "expect" => Statement::Expect(self.condition()?),
            "mark" => Statement::Mark(self.value("expected.name")?),
            "rewind" => Statement::Rewind(self.value("expected.name")?),
            _ => Statement::Scene,
        })
    }

    fn format(&mut self) -> Parsed<u64> {
        let start = self.rest;
        let version = self.integer(1, MAX_COUNT)?;
        if version > FORMAT {
            let cause = phrase!("error.format", version = version, newest = FORMAT);
            return Err(self.error_at(start, cause));
        }
        Ok(version)
    }

    fn run(&mut self) -> Parsed<Statement> {
        if self.keyword("until") {
            let condition = self.condition()?;
            let within = if self.keyword("within") { Some(self.duration(0)?) } else { None };
            Ok(Statement::RunUntil { condition, within })
        } else if self.rest.starts_with(char::is_alphabetic) {
            Err(self.unknown("expected.duration", &["until"], &[]))
        } else {
            self.duration(0).map(Statement::Run)
        }
    }

    fn state(&mut self) -> Parsed<State> {
        let mut state = State { server: self.server()?, ..State::default() };
        let mut parts = vec!["term", "voted", "log", "commit"];
        while !self.at_end() {
            let part =
                self.one_of(&parts).ok_or_else(|| self.unknown("expected.state", &parts, &[]))?;
            parts.retain(|other| *other != part);
            match part {
                "term" => state.term = Some(self.integer(0, MAX_COUNT)?),
                "voted" if self.keyword("none") => {}
                "voted" => state.voted = Some(self.server()?),
                "log" => state.log = self.log(|it, term| Ok((term, it.entry_command()?)))?,
                _ => state.commit = self.integer(0, MAX_COUNT)?,
            }
        }
        Ok(state)
    }

    /// The `:"set x 1"` that may follow an entry's term.
    fn entry_command(&mut self) -> Parsed<Option<Rc<Command>>> {
        if !self.symbol(&[":"]) {
            return Ok(None);
        }
        let start = self.rest;
        match parse_command(&self.value("expected.command")?) {
            Ok(command) => Ok(Some(Rc::new(command))),
            Err(inner) => {
                let mut error = self.error_at(start, inner.cause);
                error.column += inner.column;
                Err(error)
            }
        }
    }

    fn at_name(&self) -> bool {
        self.rest.starts_with(|c: char| c.is_alphabetic() || c == '*')
    }

    /// A server's name, if one comes next.
    pub fn try_who(&mut self) -> Parsed<Option<Who>> {
        let word = self.word();
        let numbered = |letters: [char; 2]| {
            let digits = word.strip_prefix(letters)?;
            (!digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit())).then_some(digits)
        };
        let who = if word.eq_ignore_ascii_case("leader") {
            Who::Leader
        } else if let Some(digits) = numbered(['S', 's']) {
            let number = digits.parse().ok().filter(|number| (1..=MAX_SERVERS).contains(number));
            let cause = || phrase!("error.serverName", max = MAX_SERVERS);
            Who::Server(number.ok_or_else(|| self.error(cause()))?)
        } else if numbered(['C', 'c']).is_some() {
            return Err(self.error(phrase!("error.clients")));
        } else {
            return Ok(None);
        };
        if self.names.iter().all(|(named, _)| *named != who) {
            self.names.push((who, self.column()));
        }
        self.skip(word.len());
        Ok(Some(who))
    }

    pub fn who(&mut self) -> Parsed<Who> {
        self.try_who()?.ok_or_else(|| self.unknown("expected.server", &["leader"], &[]))
    }

    /// A server by number, for lines that come before there can be a leader.
    fn server(&mut self) -> Parsed<u8> {
        let start = self.rest;
        if let Some(Who::Server(number)) = self.try_who()? {
            return Ok(number);
        }
        self.rest = start;
        Err(self.expected("expected.server"))
    }

    fn group(&mut self) -> Parsed<Vec<Who>> {
        let mut group = vec![self.who()?];
        while !self.at_end() && !self.rest.starts_with('|') {
            group.push(self.who()?);
        }
        Ok(group)
    }

    fn groups(&mut self) -> Parsed<Vec<Vec<Who>>> {
        let mut groups = vec![self.group()?];
        while self.symbol(&["|"]) {
            groups.push(self.group()?);
        }
        Ok(groups)
    }

    fn link_end(&mut self) -> Parsed<Option<Who>> {
        if self.symbol(&["*"]) { Ok(None) } else { self.who().map(Some) }
    }

    fn links(&mut self) -> Parsed<Links> {
        let from = self.link_end()?;
        let both_ways = self.symbol(&["<->", "↔"]);
        if !both_ways && !self.symbol(&["->", "→"]) {
            return Err(self.expected("expected.arrow"));
        }
        Ok(Links { from, to: self.link_end()?, both_ways })
    }

    fn selection(&mut self) -> Parsed<Selection> {
        if !self.at_end() && self.symbol(&["#"]) {
            return self.integer(1, MAX_COUNT).map(Selection::Id);
        }
        let links = self.links()?;
        match self.one_of(&["first", "last"]) {
            Some("first") => Ok(Selection::First(links)),
            Some(_) => Ok(Selection::Last(links)),
            None if self.at_end() => Ok(Selection::All(links)),
            None => Err(self.unknown("expected.order", &["first", "last"], &[])),
        }
    }
}
