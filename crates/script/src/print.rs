//! Prints statements. Whatever is printed here parses back to the same statement.

use crate::parse::{closing_quotes, is_verb, plain};
use crate::units::{PERCENT_PLACES, RATE_PLACES};
use crate::*;
use std::fmt::{Display, Formatter, Result, Write};

/// A key or value, in quotes where it needs them.
pub(crate) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let special =
            |c: char| plain(c).is_whitespace() || plain(c) == '#' || closing_quotes(c).is_some();
        if self.0.is_empty() || self.0.contains(special) {
            quote(self.0, f)
        } else {
            f.write_str(self.0)
        }
    }
}

/// A text in quotes, so that a script line takes it as one word whatever it holds.
pub struct InQuotes<'a>(pub &'a str);

impl Display for InQuotes<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        quote(self.0, f)
    }
}

/// Prints a text in quotes, with a backslash before each quote or backslash in it.
pub(crate) fn quote(text: &str, f: &mut Formatter<'_>) -> Result {
    f.write_char('"')?;
    for c in text.chars() {
        if matches!(c, '"' | '\\') {
            f.write_char('\\')?;
        }
        f.write_char(c)?;
    }
    f.write_char('"')
}

/// Prints a word and then the items, each with a space before it.
fn list(word: &str, items: &[impl Display], f: &mut Formatter<'_>) -> Result {
    f.write_str(word)?;
    items.iter().try_for_each(|item| write!(f, " {item}"))
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Setup(setup) => setup.fmt(f),
            Self::Setting(setting) => setting.fmt(f),
            Self::Action(action) => action.fmt(f),
            Self::Run(time) => write!(f, "run {}", Duration(*time)),
            Self::Step(1) => f.write_str("step"),
            Self::Step(count) => write!(f, "step {count}"),
            Self::RunUntil { condition, within } => {
                write!(f, "run until {condition}")?;
                within.map_or(Ok(()), |time| write!(f, " within {}", Duration(time)))
            }
            Self::Deliver(selection) => write!(f, "deliver {selection}"),
            Self::Settle(group) => list("settle", group, f),
            Self::Say(text) => write!(f, "say {text}"),
            Self::Expect(condition) => write!(f, "expect {condition}"),
            Self::Ask(question) => write!(f, "ask {question}"),
            Self::Goal(condition) => write!(f, "goal {condition}"),
            Self::Solved(text) => write!(f, "solved {text}"),
            Self::Focus(subjects) if subjects.is_empty() => f.write_str("focus none"),
            Self::Focus(subjects) => list("focus", subjects, f),
            Self::Scene => f.write_str("scene"),
            Self::Mark(name) => write!(f, "mark {}", Quoted(name)),
            Self::Rewind(name) => write!(f, "rewind {}", Quoted(name)),
            Self::Sides(None) => f.write_str("sides off"),
            Self::Sides(Some([left, right])) => {
                write!(f, "sides {} {}", InQuotes(left), InQuotes(right))
            }
            Self::Sided(side, line) => write!(f, "{side} {line}"),
        }
    }
}

impl Display for Setup {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Format(version) => write!(f, "format {version}"),
            Self::Title(text) => write!(f, "title {text}"),
            Self::Protocol(protocol) => write!(f, "protocol {protocol}"),
            Self::Servers(count) => write!(f, "servers {count}"),
            Self::Seed(seed) => write!(f, "seed {seed}"),
            Self::State(state) => state.fmt(f),
        }
    }
}

impl Display for State {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "state S{}", self.server)?;
        if self.leader {
            f.write_str(" leader")?;
        }
        if let Some(term) = self.term {
            write!(f, " term {term}")?;
        }
        if let Some(server) = self.voted {
            write!(f, " voted S{server}")?;
        }
        if let Some((index, term)) = self.snapshot {
            write!(f, " snapshot {index}@{term}")?;
        }
        if !self.log.is_empty() {
            f.write_str(" log")?;
        }
        for (term, command) in &self.log {
            write!(f, " {term}")?;
            if let Some(command) = command {
                f.write_char(':')?;
                quote(&command.to_string(), f)?;
            }
        }
        if self.commit > 0 {
            write!(f, " commit {}", self.commit)?;
        }
        if let Some((round, server)) = self.promised {
            write!(f, " promised {round}.{server}")?;
        }
        if let Some(((round, server), value)) = &self.accepted {
            write!(f, " accepted {round}.{server} {}", Quoted(value))?;
        }
        Ok(())
    }
}

impl Display for Setting {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match *self {
            Self::ElectionTimeout(range) => write!(f, "election-timeout {range}"),
            Self::BackOff(range) => write!(f, "back-off {range}"),
            Self::HeartbeatInterval(time) => write!(f, "heartbeat-interval {}", Duration(time)),
            Self::Latency(None, range) => write!(f, "latency {range}"),
            Self::Latency(Some(links), range) => write!(f, "latency {links} {range}"),
            Self::Loss(ppm) => write!(f, "loss {}%", Decimal(ppm.into(), PERCENT_PLACES)),
            Self::Duplication(ppm) => {
                write!(f, "duplication {}%", Decimal(ppm.into(), PERCENT_PLACES))
            }
            Self::Batch(entries) => write!(f, "batch {entries}"),
            Self::Rule(rule, on) => write!(f, "{} {rule}", if on { "enable" } else { "disable" }),
            Self::ClientTimeout(time) => write!(f, "client-timeout {}", Duration(time)),
            Self::SnapshotAfter(None) => f.write_str("snapshot-after never"),
            Self::SnapshotAfter(Some(entries)) => write!(f, "snapshot-after {entries}"),
            Self::Show(panel) => write!(f, "show {panel}"),
            Self::Counts(on) => f.write_str(if on { "show counts" } else { "hide counts" }),
        }
    }
}

impl Display for Action {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Crash(who) => write!(f, "crash {who}"),
            Self::Restart(who) => write!(f, "restart {who}"),
            Self::Wipe(who) => write!(f, "wipe {who}"),
            Self::Pause(who) => write!(f, "pause {who}"),
            Self::Resume(who) => write!(f, "resume {who}"),
            Self::Clock(who, rate) => {
                write!(f, "clock {who} {}x", Decimal((*rate).into(), RATE_PLACES))
            }
            Self::Timeout(who) => write!(f, "timeout {who}"),
            Self::Timer(who, time) => write!(f, "timer {who} {}", Duration(*time)),
            Self::Heartbeat(who) => write!(f, "heartbeat {who}"),
            Self::Propose(who, command) => write!(f, "propose {who} {command}"),
            Self::ProposeInRound(who, value, round) => {
                // Without quotes, `set round 4` would be a command.
                if value.is_empty()
                    || is_verb(value)
                    || !value.chars().all(|c| c.is_ascii_alphanumeric())
                {
                    write!(f, "propose {who} {} round {round}", InQuotes(value))
                } else {
                    write!(f, "propose {who} {value} round {round}")
                }
            }
            Self::Submit { client, command, via, stays } => {
                write!(f, "submit C{client} {command}")?;
                via.iter().try_for_each(|who| write!(f, " via {who}"))?;
                f.write_str(if *stays { " only" } else { "" })
            }
            Self::KeepAlive { client, lease, every } => {
                write!(f, "keep-alive C{client} {} ", Quoted(lease))?;
                match every {
                    Some(time) => write!(f, "every {}", Duration(*time)),
                    None => f.write_str("off"),
                }
            }
            Self::Snapshot(who) => write!(f, "snapshot {who}"),
            Self::Members(members) => list("members", members, f),
            Self::CancelMembers => f.write_str("members cancel"),
            Self::Transfer(who) => write!(f, "transfer {who}"),
            Self::Partition(groups) => groups.iter().enumerate().try_for_each(|(at, group)| {
                list(if at == 0 { "partition" } else { " |" }, group, f)
            }),
            Self::Cut(links) => write!(f, "cut {links}"),
            Self::Heal(None) => f.write_str("heal"),
            Self::Heal(Some(links)) => write!(f, "heal {links}"),
            Self::Drop(selection) => write!(f, "drop {selection}"),
            Self::Duplicate(selection) => write!(f, "duplicate {selection}"),
        }
    }
}

impl Display for Who {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Server(number) => write!(f, "S{number}"),
            Self::Client(number) => write!(f, "C{number}"),
            Self::Leader => f.write_str("leader"),
        }
    }
}

impl Display for Subject {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.who.fmt(f)?;
        self.entry.map_or(Ok(()), |index| write!(f, " entry {index}"))
    }
}

impl Display for Links {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let end = |who: Option<Who>| who.map_or_else(|| "*".to_owned(), |who| who.to_string());
        let arrow = if self.both_ways { "<->" } else { "->" };
        write!(f, "{} {arrow} {}", end(self.from), end(self.to))
    }
}

impl Display for Selection {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Id(id) => write!(f, "#{id}"),
            Self::Ids([left, right]) => write!(f, "#{left} | #{right}"),
            Self::All(links) => links.fmt(f),
            Self::First(links) => write!(f, "{links} first"),
            Self::Last(links) => write!(f, "{links} last"),
        }
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.negated {
            f.write_str("not ")?;
        }
        self.fact.fmt(f)
    }
}

impl Display for Fact {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Leader => f.write_str("leader"),
            Self::Possible => f.write_str("possible"),
            Self::Converged => f.write_str("converged"),
            Self::Safe => f.write_str("safe"),
            Self::Violation(property) => write!(f, "violation {property}"),
            Self::Count(Count::Latency, time) => write!(f, "count latency {}", Duration(*time)),
            Self::Count(count, number) => write!(f, "count {count} {number}"),
            Self::Client(number, fact) => write!(f, "C{number} {fact}"),
            Self::Chosen(value) => f.write_str("chosen").and_then(|()| stored_or_none(value, f)),
            Self::Server(who, fact) => write!(f, "{who} {fact}"),
        }
    }
}

impl Display for ServerFact {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Is(standing) => f.write_str(standing.name()),
            Self::Term(term) => write!(f, "term {term}"),
            Self::Voted(Some(who)) => write!(f, "voted {who}"),
            Self::Voted(None) => f.write_str("voted none"),
            Self::Commit(index) => write!(f, "commit {index}"),
            Self::Log(terms) if terms.is_empty() => f.write_str("log empty"),
            Self::Log(terms) => list("log", terms, f),
            Self::Store(key, value) => {
                write!(f, "store {}", Quoted(key))?;
                stored_or_none(value, f)
            }
            Self::Snapshot(index) => write!(f, "snapshot {index}"),
            Self::Members(members) => list("members", members, f),
            Self::Joint => f.write_str("joint"),
            Self::Promised(None) => f.write_str("promised none"),
            Self::Promised(Some((round, server))) => write!(f, "promised {round}.{server}"),
            Self::Accepted(None) => f.write_str("accepted none"),
            Self::Accepted(Some(((round, server), value))) => {
                write!(f, "accepted {round}.{server} {}", Quoted(value))
            }
            Self::Learned(value) => f.write_str("learned").and_then(|()| stored_or_none(value, f)),
            Self::Slot(slot, filling) => write!(f, "slot {slot} {filling}"),
        }
    }
}

impl Display for ClientFact {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Waiting => f.write_str("waiting"),
            Self::Result(answer) => write!(f, "result {}", Quoted(answer)),
            Self::Saw(key, values) => {
                write!(f, "saw {}", Quoted(key))?;
                values.iter().try_for_each(|value| stored_or_none(value, f))
            }
        }
    }
}

/// Prints a space and then a value, or `none`. A value that could be taken for a keyword gets quotes.
fn stored_or_none(value: &Option<Text>, f: &mut Formatter<'_>) -> Result {
    f.write_char(' ')?;
    let starts = |text: &str, word: &str| {
        text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word))
    };
    match value {
        None => f.write_str("none"),
        Some(value) if starts(value, "none") || starts(value, "within") => quote(value, f),
        Some(value) => Quoted(value).fmt(f),
    }
}
