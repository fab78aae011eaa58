//! Reads a whole statement, which its first word decides.

use super::quantity::MAX_COUNT;
use super::scanner::{Parsed, Scanner};
use super::typed::is_letter;
use crate::*;
use raftlab_words::phrase;
use std::rc::Rc;

/// Every word that can begin a line, in the order in which an editor suggests them.
#[rustfmt::skip]
const KEYWORDS: [&str; 55] = [
    "run", "propose", "step", "deliver", "settle", "say", "expect", "scene", "mark", "rewind",
    "crash", "restart", "wipe", "pause", "resume", "clock", "timeout", "timer", "heartbeat",
    "partition", "cut", "heal", "drop", "duplicate",
    "format", "title", "protocol", "servers", "seed", "state",
    "election-timeout", "back-off", "heartbeat-interval", "latency", "loss", "duplication", "batch",
    "enable", "disable", "client-timeout", "snapshot-after", "show", "hide",
    "submit", "keep-alive", "snapshot", "members", "transfer", "sides", "left", "right",
    "ask", "goal", "solved", "focus",
];

/// The first words of the lines that cannot be limited to one side.
#[rustfmt::skip]
const FOR_BOTH_SIDES: [&str; 14] = [
    "left", "right", "sides", "say", "scene", "mark", "rewind", "step", "title", "format", "ask", "goal",
    "solved", "focus",
];
const MAX_BATCH: u64 = 1_000_000;

impl Scanner<'_> {
    pub fn statement(&mut self) -> Parsed<Statement> {
        let keyword = self.require("expected-statement", &KEYWORDS)?;
        if let Some(action) = self.action(keyword)? {
            return Ok(Statement::Action(action));
        }
        if let Some(setting) = self.setting(keyword)? {
            return Ok(Statement::Setting(setting));
        }
        if let Some(setup) = self.setup(keyword)? {
            return Ok(Statement::Setup(setup));
        }
        Ok(match keyword {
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
            "solved" => Statement::Solved(self.prose()?),
            "focus" if self.keyword("none") => Statement::Focus(Vec::new()),
            "focus" => Statement::Focus(self.subjects()?),
            "sides" if self.keyword("off") => Statement::Sides(None),
            "sides" => Statement::Sides(Some([self.title()?, self.title()?])),
            "left" => self.sided(Side::Left)?,
            "right" => self.sided(Side::Right)?,
            "mark" => Statement::Mark(self.value("expected-name")?),
            "rewind" => Statement::Rewind(self.value("expected-name")?),
            "scene" => Statement::Scene,
            _ => unreachable!("no statement begins with {keyword}"),
        })
    }

    /// Reads the rest of a set-up line. Returns `None` if the keyword begins another kind of line.
    fn setup(&mut self, keyword: &str) -> Parsed<Option<Setup>> {
        Ok(Some(match keyword {
            "format" => Setup::Format(self.format()?),
            "title" => Setup::Title(self.prose()?),
            "protocol" => {
                Setup::Protocol(Protocol::ALL[self.choice("expected-protocol", Protocol::NAMES)?])
            }
            "servers" => Setup::Servers(self.integer(1, MAX_SERVERS.into())? as u8),
            "seed" => Setup::Seed(self.integer(0, u64::MAX)?),
            "state" => Setup::State(Box::new(self.state()?)),
            _ => return Ok(None),
        }))
    }

    /// Reads the rest of a setting. Returns `None` if the keyword begins another kind of line.
    fn setting(&mut self, keyword: &str) -> Parsed<Option<Setting>> {
        Ok(Some(match keyword {
            "election-timeout" => Setting::ElectionTimeout(self.positive_range()?),
            "back-off" => Setting::BackOff(self.positive_range()?),
            "heartbeat-interval" => Setting::HeartbeatInterval(self.positive_duration()?),
            "latency" if self.at_name() => Setting::Latency(Some(self.links()?), self.range()?),
            "latency" => Setting::Latency(None, self.range()?),
            "loss" => Setting::Loss(self.percentage()?),
            "duplication" => Setting::Duplication(self.percentage()?),
            "batch" => Setting::Batch(self.integer(1, MAX_BATCH)? as u32),
            "enable" | "disable" => {
                let rule = Rule::ALL[self.choice("expected-rule", Rule::NAMES)?];
                Setting::Rule(rule, keyword == "enable")
            }
            "client-timeout" => Setting::ClientTimeout(self.positive_duration()?),
            "snapshot-after" if self.keyword("never") => Setting::SnapshotAfter(None),
            "snapshot-after" => Setting::SnapshotAfter(Some(self.integer(1, MAX_COUNT)?)),
            "show" | "hide" if self.keyword("counts") => Setting::Counts(keyword == "show"),
            "show" => {
                Setting::Show(ScriptPanel::ALL[self.choice("expected-sight", ScriptPanel::NAMES)?])
            }
            "hide" => return Err(self.unknown("expected-counts", &["counts"])),
            _ => return Ok(None),
        }))
    }

    /// Reads the rest of an action. Returns `None` if the keyword begins another kind of line.
    fn action(&mut self, keyword: &str) -> Parsed<Option<Action>> {
        Ok(Some(match keyword {
            "crash" => Action::Crash(self.who()?),
            "restart" => Action::Restart(self.who()?),
            "wipe" => Action::Wipe(self.who()?),
            "pause" => Action::Pause(self.who()?),
            "resume" => Action::Resume(self.who()?),
            "clock" => Action::Clock(self.who()?, self.rate()?),
            "timeout" => Action::Timeout(self.who()?),
            "timer" => Action::Timer(self.who()?, self.duration()?),
            "heartbeat" => Action::Heartbeat(self.who()?),
            "propose" => self.proposal()?,
            "submit" => self.client().and_then(|client| self.submission(client))?,
            "keep-alive" => self.keep_alive()?,
            "snapshot" => Action::Snapshot(self.who()?),
            "members" if self.keyword("cancel") => Action::CancelMembers,
            "members" => Action::Members(self.group(Self::who)?),
            "transfer" => Action::Transfer(self.who()?),
            "partition" => Action::Partition(self.groups()?),
            "cut" => Action::Cut(self.links()?),
            "heal" if self.at_end() => Action::Heal(None),
            "heal" => Action::Heal(Some(self.links()?)),
            "drop" => Action::Drop(self.selection()?),
            "duplicate" => Action::Duplicate(self.selection()?),
            _ => return Ok(None),
        }))
    }

    /// Reads the statement after `left` or `right`.
    fn sided(&mut self, side: Side) -> Parsed<Statement> {
        let refusal = self.error(phrase!("error-bothSides"));
        // This is checked before recursing, so that a long row of `left`s cannot fill the stack.
        if self.one_of(&FOR_BOTH_SIDES).is_some() {
            return Err(refusal);
        }
        match self.statement()? {
            // The sides share one clock. Only `run until` can be about one of them.
            Statement::Run(_) => Err(refusal),
            line => Ok(Statement::Sided(side, Box::new(line))),
        }
    }

    fn format(&mut self) -> Parsed<u64> {
        let start = self.rest;
        let version = self.integer(1, MAX_COUNT)?;
        if version > FORMAT {
            let cause = phrase!("error-format", version = version, newest = FORMAT);
            return Err(self.error_at(start, cause));
        }
        Ok(version)
    }

    fn run(&mut self) -> Parsed<Statement> {
        if self.keyword("until") {
            let condition = self.condition()?;
            let within = if self.keyword("within") { Some(self.duration()?) } else { None };
            Ok(Statement::RunUntil { condition, within })
        } else if self.rest.starts_with(is_letter) {
            Err(self.unknown("expected-duration", &["until"]))
        } else {
            self.duration().map(Statement::Run)
        }
    }

    pub fn submission(&mut self, client: u8) -> Parsed<Action> {
        let command = Rc::new(self.command()?);
        let via = if self.keyword("via") { Some(self.who()?) } else { None };
        let stays = via.is_some() && self.keyword("only");
        Ok(Action::Submit { client, command, via, stays })
    }

    fn subjects(&mut self) -> Parsed<Vec<Subject>> {
        let mut subjects = Vec::new();
        while subjects.is_empty() || !self.at_end() {
            let who = self.anyone()?;
            let has_entry = !matches!(who, Who::Client(_)) && self.keyword("entry");
            let entry = if has_entry { Some(self.integer(1, MAX_COUNT)?) } else { None };
            subjects.push(Subject { who, entry });
            self.symbol(&[","]);
        }
        Ok(subjects)
    }

    fn keep_alive(&mut self) -> Parsed<Action> {
        let client = self.client()?;
        let lease = self.lease()?;
        let every = match self.require("expected-keepAlive", &["every", "off"])? {
            "every" => Some(self.positive_duration()?),
            _ => None,
        };
        Ok(Action::KeepAlive { client, lease, every })
    }
}
