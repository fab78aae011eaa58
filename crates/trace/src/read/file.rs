//! Reads the lines of one file. The first line that a format claims decides the file's format.

use super::fields::Field;
use super::hashicorp::{self, Hashicorp};
use super::json::Json;
use super::lines::shortened;
use super::maelstrom::{self, Maelstrom};
use super::record::{Context, Record, Said, What};
use super::tla::{self, Tla};
use super::{edn, etcd, rpc};
use crate::{Error, Format, Line, Report, Skip};
use raftlab_words::{Phrase, phrase};

/// Output before a line's object may have braces of its own. So many are tried.
const MOST_FALSE_STARTS: usize = 4;

pub struct File {
    pub name: String,
    pub format: Option<Format>,
    pub records: Vec<Record>,
    /// Some line was meant for the reader itself, and not a part of any trace.
    has_mappings: bool,
    number: u32,
    lines: u32,
    /// A damaged line, while it may still turn out to be the last.
    damaged: Option<Line>,
    maelstrom: Maelstrom,
    tla: Tla,
    hashicorp: Hashicorp,
}

/// Why a line says nothing.
enum Refusal {
    Skip(Skip),
    Error(Phrase),
}

impl From<Skip> for Refusal {
    fn from(skip: Skip) -> Self {
        Self::Skip(skip)
    }
}

impl File {
    pub fn new(context: &mut Context, name: &str, number: u32) -> Self {
        Self {
            name: name.to_owned(),
            format: None,
            records: Vec::new(),
            has_mappings: false,
            number,
            lines: 0,
            damaged: None,
            maelstrom: Maelstrom::default(),
            tla: Tla::default(),
            // Two members' files may have the same name.
            hashicorp: Hashicorp::new(context.texts.name(&format!("{name} ({})", number + 1))),
        }
    }

    pub fn read_line(&mut self, context: &mut Context, text: &str) -> Result<(), Error> {
        self.lines += 1;
        if text.is_empty() {
            return Ok(());
        }
        if let Some(line) = self.damaged.take() {
            context.skips.add(Skip::Damaged, &line);
            self.records.push(Record { line, time: None, what: What::Gap });
        }
        let line = Line { file: self.number, number: self.lines, text: shortened(text) };
        let mut said = Said::default();
        match self.parse(context, &line, text, &mut said) {
            Ok(()) => {}
            Err(Refusal::Error(cause)) => return Err(Error::at(&self.name, line.number, cause)),
            Err(Refusal::Skip(Skip::Damaged)) => self.damaged = Some(line.clone()),
            Err(Refusal::Skip(_)) if !said.whats.is_empty() => {}
            Err(Refusal::Skip(reason)) => {
                context.skips.add(reason, &line);
                let title = text.trim_start().strip_prefix("=== RUN");
                said.whats.extend(title.map(|title| What::Title(title.trim().into())));
            }
        }
        let record = |what| Record { line: line.clone(), time: said.time, what };
        self.records.extend(said.whats.into_iter().map(record));
        Ok(())
    }

    /// A last line that a crash has cut off leaves no gap, since nothing follows it.
    pub fn finish(&mut self, context: &mut Context) -> Result<(), Error> {
        if let Some(line) = self.damaged.take() {
            context.skips.add(Skip::CutOff, &line);
        }
        self.hashicorp.amend(&mut self.records);
        match self.format {
            Some(Format::HashicorpLog) if self.hashicorp.is_crowded => {
                Err(phrase!("trace-crowded", file = self.name).into())
            }
            None if !self.has_mappings => Err(phrase!("trace-unknown", file = self.name).into()),
            _ => Ok(()),
        }
    }

    /// Whether it is a member's log that does not say whose.
    pub fn is_nameless(&self, context: &Context) -> bool {
        self.format == Some(Format::HashicorpLog) && self.hashicorp.is_nameless(context)
    }

    /// Whether the file has this format, or may still turn out to.
    fn may_be(&self, format: Format) -> bool {
        self.format.is_none_or(|known| known == format)
    }

    fn parse(
        &mut self,
        context: &mut Context,
        line: &Line,
        text: &str,
        said: &mut Said,
    ) -> Result<(), Refusal> {
        let outcome = self.parse_objects(context, line, text, said);
        said.whats.pop_if(|what| matches!(what, What::Gap));
        let may_be_log = self.format.is_none_or(Format::is_server_log);
        match outcome {
            Err(Refusal::Skip(Skip::Text)) if may_be_log => self.parse_log(context, text, said),
            _ => outcome,
        }
    }

    /// A line of a trace outweighs what had looked like a server's log: a program may write both.
    fn claim(&mut self, context: &mut Context, format: Format) {
        self.format = Some(format);
        self.records.retain(|record| {
            let is_log = matches!(record.what, What::Server(..) | What::Origin(..));
            if matches!(record.what, What::Server(_, Report::State(_) | Report::Vote { .. })) {
                context.skips.add(Skip::Text, &record.line);
            }
            !is_log
        });
    }

    /// Reads each object on a line. Threads that share an output may put several there.
    fn parse_objects(
        &mut self,
        context: &mut Context,
        line: &Line,
        text: &str,
        said: &mut Said,
    ) -> Result<(), Refusal> {
        let mut outcome = Err(Skip::Text.into());
        let mut false_starts = 0;
        let mut rest = text;
        // Where the previous object ended.
        let mut since = 0;
        while let Some(start) = rest.find('{').filter(|_| false_starts < MOST_FALSE_STARTS) {
            let candidate = &rest[start..];
            let prefix = &text[since..text.len() - candidate.len()];
            let is_edn = candidate.starts_with("{:");
            let parsed = if is_edn {
                edn::parse(candidate).map(|it| (it, ""))
            } else {
                Json::parse(candidate)
            };
            let Some((object, after)) = parsed else {
                let is_message = is_edn && (prefix.contains(":send") || prefix.contains(":recv"));
                if candidate.starts_with("{\"") || is_message {
                    // What follows may be a whole line, written after a crash had cut this one off.
                    outcome = Err(Skip::Damaged.into());
                    said.whats.push(What::Gap);
                }
                false_starts += 1;
                rest = &candidate[1..];
                continue;
            };
            since = text.len() - after.len();
            match self.parse_object(context, line, prefix, &object, said) {
                Err(Refusal::Skip(Skip::Text)) => {}
                Err(Refusal::Error(cause)) => return Err(Refusal::Error(cause)),
                _ if matches!(outcome, Err(Refusal::Skip(Skip::Damaged))) => {}
                other => outcome = other,
            }
            rest = after;
        }
        // The second half of a line that other output has split.
        let is_half = || text.contains("\":") && text.ends_with('}') && !text.contains('{');
        match outcome {
            Err(Refusal::Skip(Skip::Text)) if is_half() => Err(Skip::Damaged.into()),
            _ => outcome,
        }
    }

    fn parse_object(
        &mut self,
        context: &mut Context,
        line: &Line,
        prefix: &str,
        object: &Json,
        said: &mut Said,
    ) -> Result<(), Refusal> {
        let view = context.dictionary.view(object);
        if view.text(Field::Ev) == Some("fields") {
            self.has_mappings = true;
            for (name, theirs) in
                object.pairs().iter().filter(|(_, it)| it.text() != Some("fields"))
            {
                context.dictionary.map(name, &theirs.plain()).map_err(Refusal::Error)?;
            }
            return Ok(());
        }
        if self.format.is_none_or(Format::is_server_log) {
            let format = if maelstrom::is_message(object) {
                Some(Format::Maelstrom)
            } else if tla::event_of(object).is_some() {
                Some(Format::EtcdTla)
            } else {
                rpc::event_of(&view).map(|_| Format::Rpc)
            };
            self.claim(context, format.ok_or(Skip::Text)?);
        }
        Ok(match self.format {
            Some(Format::Rpc) => rpc::parse(context, line, &view, said),
            Some(Format::Maelstrom) => self.maelstrom.parse(context, line, prefix, &view, said),
            Some(Format::EtcdTla) => {
                self.tla.parse(context, object, said).unwrap_or(Err(Skip::Text))
            }
            _ => Err(Skip::Text),
        }?)
    }

    fn parse_log(
        &mut self,
        context: &mut Context,
        text: &str,
        said: &mut Said,
    ) -> Result<(), Refusal> {
        let mut format = None;
        if self.may_be(Format::EtcdLog) {
            format = etcd::parse(context, text, said).map(|()| Format::EtcdLog);
        }
        if format.is_none() && self.may_be(Format::HashicorpLog) {
            let flat = Json::parse(text).and_then(|(object, _)| hashicorp::flatten(&object));
            let parsed = self.hashicorp.parse(context, flat.as_deref().unwrap_or(text), said);
            format = parsed.map(|()| Format::HashicorpLog);
        }
        self.format = Some(format.ok_or(Skip::Text)?);
        Ok(())
    }
}
