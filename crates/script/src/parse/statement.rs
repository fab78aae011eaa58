//! The statements.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use super::typed::is_letter;
use crate::*;
use raftlab_words::phrase;
use std::rc::Rc;

#[rustfmt::skip]
const KEYWORDS: [&str; 52] = [
    "run", "propose", "step", "deliver", "settle", "say", "expect", "scene", "mark", "rewind",
    "crash", "restart", "pause", "resume", "clock", "timeout", "timer", "heartbeat",
    "partition", "cut", "heal", "drop", "duplicate",
    "format", "title", "protocol", "servers", "seed", "state",
    "election-timeout", "back-off", "heartbeat-interval", "latency", "loss", "duplication", "batch",
    "enable", "disable", "client-timeout", "snapshot-after", "show", "hide",
    "submit", "keep-alive", "snapshot", "members", "transfer", "sides", "left", "right",
    "ask", "goal",
];

impl Scanner<'_> {
    pub fn statement(&mut self) -> Parsed<Statement> {
        use Statement::{Action as Do, Setting as Set, Setup as Up};
        let Some(keyword) = self.one_of(&KEYWORDS) else {
            return Err(self.unknown("expected.statement", &KEYWORDS));
        };
        Ok(match keyword {
            "format" => Up(Setup::Format(self.format()?)),
            "title" => Up(Setup::Title(self.prose()?)),
            "protocol" => Up(Setup::Protocol(
                Protocol::ALL[self.choice("expected.protocol", Protocol::NAMES)?],
            )),
            "servers" => Up(Setup::Servers(self.integer(1, MAX_SERVERS.into())? as u8)),
            "seed" => Up(Setup::Seed(self.integer(0, u64::MAX)?)),
            "state" => Up(Setup::State(Box::new(self.state()?))),

            // A timer of no length would fire for ever without the clock moving.
            "election-timeout" => Set(Setting::ElectionTimeout(self.range(1)?)),
            "back-off" => Set(Setting::BackOff(self.range(1)?)),
            "heartbeat-interval" => Set(Setting::HeartbeatInterval(self.duration(1)?)),
            "latency" if self.at_name() => {
                Set(Setting::Latency(Some(self.links()?), self.range(0)?))
            }
            "latency" => Set(Setting::Latency(None, self.range(0)?)),
            "loss" => Set(Setting::Loss(self.percentage()?)),
            "duplication" => Set(Setting::Duplication(self.percentage()?)),
            "batch" => Set(Setting::Batch(self.integer(1, 1_000_000)? as u32)),
            "enable" | "disable" => {
                let rule = self.choice("expected.rule", Rule::NAMES)?;
                Set(Setting::Rule(Rule::ALL[rule], keyword == "enable"))
            }
            "client-timeout" => Set(Setting::ClientTimeout(self.duration(1)?)),
            "snapshot-after" if self.keyword("never") => Set(Setting::SnapshotAfter(None)),
            "snapshot-after" => Set(Setting::SnapshotAfter(Some(self.integer(1, MAX_COUNT)?))),
            "show" | "hide" if self.keyword("counts") => Set(Setting::Counts(keyword == "show")),
            "show" => Set(Setting::Show(
                ScriptPanel::ALL[self.choice("expected.sight", ScriptPanel::NAMES)?],
            )),
            "hide" => return Err(self.unknown("expected.counts", &["counts"])),

            "crash" => Do(Action::Crash(self.who()?)),
            "restart" => Do(Action::Restart(self.who()?)),
            "pause" => Do(Action::Pause(self.who()?)),
            "resume" => Do(Action::Resume(self.who()?)),
            "clock" => Do(Action::Clock(self.who()?, self.rate()?)),
            "timeout" => Do(Action::Timeout(self.who()?)),
            "timer" => Do(Action::Timer(self.who()?, self.duration(0)?)),
            "heartbeat" => Do(Action::Heartbeat(self.who()?)),
            "propose" => Do(Action::Propose(self.who()?, Rc::new(self.proposal()?))),
            "submit" => Do(self.client().and_then(|client| self.submission(client))?),
            "keep-alive" => Do(self.keep_alive()?),
            "snapshot" => Do(Action::Snapshot(self.who()?)),
            "members" if self.keyword("cancel") => Do(Action::CancelMembers),
            "members" => Do(Action::Members(self.group(Self::who)?)),
            "transfer" => Do(Action::Transfer(self.who()?)),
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
            "settle" => Statement::Settle(self.group(Self::anyone)?),

            "say" => Statement::Say(self.prose()?),
            "expect" => Statement::Expect(self.condition()?),
            "ask" => Statement::Ask(Rc::new(self.question()?)),
            "goal" => Statement::Goal(self.condition()?),
            "sides" if self.keyword("off") => Statement::Sides(None),
            "sides" => Statement::Sides(Some([self.title()?, self.title()?])),
            "left" => self.sided(Side::Left)?,
            "right" => self.sided(Side::Right)?,
            "mark" => Statement::Mark(self.value("expected.name")?),
            "rewind" => Statement::Rewind(self.value("expected.name")?),
            _ => Statement::Scene,
        })
    }

    fn sided(&mut self, side: Side) -> Parsed<Statement> {
        // Judged by its first word, so that a long row of `left`s cannot fill the stack.
        const SHARED: [&str; 12] = [
            "left", "right", "sides", "say", "scene", "mark", "rewind", "step", "title", "format",
            "ask", "goal",
        ];
        let shared = self.error(phrase!("error.bothSides"));
        if self.one_of(&SHARED).is_some() {
            return Err(shared);
        }
        match self.statement()? {
            Statement::Run(_) => Err(shared),
            line => Ok(Statement::Sided(side, Box::new(line))),
        }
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
        } else if self.rest.starts_with(is_letter) {
            Err(self.unknown("expected.duration", &["until"]))
        } else {
            self.duration(0).map(Statement::Run)
        }
    }

    pub fn submission(&mut self, client: u8) -> Parsed<Action> {
        let command = Rc::new(self.command()?);
        let via = if self.keyword("via") { Some(self.who()?) } else { None };
        Ok(Action::Submit { client, command, via })
    }

    fn keep_alive(&mut self) -> Parsed<Action> {
        let (client, lease) = (self.client()?, self.lease()?);
        let every = match self.choice("expected.keepAlive", &["every", "off"])? {
            0 => Some(self.duration(1)?),
            _ => None,
        };
        Ok(Action::KeepAlive { client, lease, every })
    }

    fn state(&mut self) -> Parsed<State> {
        let mut state = State { server: self.server()?, ..State::default() };
        let mut parts = vec!["term", "voted", "log", "commit"];
        while !self.at_end() {
            let part = self.one_of(&parts).ok_or_else(|| self.unknown("expected.state", &parts))?;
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
}
