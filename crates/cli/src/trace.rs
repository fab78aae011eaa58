//! `raftlab trace`: checks a recorded run of another implementation.

use crate::output::{Failure, Status, print};
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use raftlab_script::MAX_BYTES;
use raftlab_trace::{Finding, Line, Reader, Test, Trace, Unpacker, is_trace};
use raftlab_words::{Phrase, Words, phrase};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const CHUNK: usize = 1 << 16;
/// So many of a test's leaders are listed. The JSON has them all.
const MOST_LEADERS: usize = 8;

#[derive(Args)]
pub struct Options {
    /// Traces or server logs, plain or gzipped, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Say what your code calls a field, as in leaderCommit=Done or success=Err=1
    #[arg(long, value_name = "FIELD=YOURS", value_parser = mapping)]
    field: Vec<(String, String)>,
    /// The language of the findings
    #[arg(long, default_value = "en")]
    lang: String,
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    let (name, theirs) = text.split_once('=').ok_or("write it as FIELD=YOURS")?;
    Ok((name.to_owned(), theirs.to_owned()))
}

impl From<raftlab_trace::Error> for Failure {
    fn from(error: raftlab_trace::Error) -> Self {
        Self::bad_input(&error.cause)
    }
}

pub fn trace(options: &Options) -> Result<Status, Failure> {
    let words = crate::languages::words(&options.lang)?;
    let trace = read(&options.files, &options.field)?;
    print(|out| {
        if options.json {
            serde_json::to_writer_pretty(&mut *out, &trace.to_json(&words))?;
            return writeln!(out);
        }
        Printer { trace: &trace, words: &words, out }.all()
    })?;
    Ok(if trace.has_violation() { Status::Failed } else { Status::Fine })
}

/// Whether a path names a regular file that holds a trace. A pipe could not be read a second time.
pub fn holds_trace(path: &Path) -> bool {
    let mut start = Vec::new();
    let mut read = |file: File| file.take(MAX_BYTES as u64).read_to_end(&mut start);
    path.is_file() && File::open(path).and_then(&mut read).is_ok() && is_trace(&start)
}

/// Reads and checks a trace's files, and shows the progress on a terminal.
pub fn read(files: &[PathBuf], fields: &[(String, String)]) -> Result<Trace, Failure> {
    let size = files.iter().filter_map(|file| file.metadata().ok()).map(|it| it.len()).sum();
    Reader::admit(size)?;
    let mut reader = Reader::default();
    for (name, theirs) in fields {
        reader.map_field(name, theirs)?;
    }
    let style = ProgressStyle::with_template("{wide_bar} {decimal_bytes}/{decimal_total_bytes}");
    let bar =
        ProgressBar::new(size).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let mut unpacker = Unpacker::new(reader);
    let fed = files.iter().try_for_each(|file| feed(&mut unpacker, file, &bar));
    bar.finish_and_clear();
    fed?;
    Ok(unpacker.end()?.finish()?)
}

fn feed(unpacker: &mut Unpacker, path: &Path, bar: &ProgressBar) -> Result<(), Failure> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    let failed = |error| Failure::io(&name, &error);
    let file: Box<dyn Read> =
        if is_stdin { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(failed)?) };
    let mut file = bar.wrap_read(file);
    unpacker.begin_file(&name)?;
    let mut chunk = vec![0; CHUNK];
    loop {
        match file.read(&mut chunk) {
            Ok(0) => return Ok(()),
            Ok(length) => unpacker.feed(&chunk[..length])?,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(failed(error)),
        }
    }
}

struct Printer<'a> {
    trace: &'a Trace,
    words: &'a Words,
    out: &'a mut dyn Write,
}

impl Printer<'_> {
    /// A trace's own text could hold control characters, which a terminal would obey.
    fn write(&mut self, indent: usize, text: &str) -> io::Result<()> {
        writeln!(self.out, "{:indent$}{}", "", text.replace(char::is_control, " "))
    }

    fn say(&mut self, indent: usize, phrase: &Phrase) -> io::Result<()> {
        self.write(indent, &self.words.say(phrase))
    }

    fn place(&self, line: &Line) -> String {
        format!("{}:{}", self.trace.file_of(line), line.number)
    }

    fn all(&mut self) -> io::Result<()> {
        let trace = self.trace;
        self.say(0, &trace.heading())?;
        trace.notes.iter().try_for_each(|note| self.say(0, note))?;
        for skipped in &trace.skipped {
            self.say(0, &skipped.text())?;
            for line in &skipped.examples {
                let text: String = line.text.chars().take(80).collect();
                self.write(2, &format!("{}: {text}", self.place(line)))?;
            }
        }
        for (number, test) in (1_usize..).zip(&trace.tests) {
            writeln!(self.out)?;
            if trace.tests.len() > 1 {
                let place = self.place(&test.events[0].line);
                let name = test.name.as_deref().unwrap_or_default();
                self.say(0, &phrase!("trace-test", number = number, place = place, name = name))?;
            }
            self.health(test)?;
        }
        trace.findings().try_for_each(|(test, finding)| self.finding(test, finding))?;
        writeln!(self.out)?;
        trace.coverage().iter().try_for_each(|sentence| self.say(0, sentence))?;
        self.say(0, &trace.verdict())
    }

    fn health(&mut self, test: &Test) -> io::Result<()> {
        let leaders = &test.health.leaders;
        for it in leaders.iter().take(MOST_LEADERS) {
            self.say(0, &it.text(test))?;
        }
        if leaders.len() > MOST_LEADERS {
            self.say(0, &phrase!("trace-moreLeaders", count = leaders.len() - MOST_LEADERS))?;
        }
        test.health.symptoms.iter().try_for_each(|symptom| self.say(0, &symptom.text))
    }

    fn finding(&mut self, test: &Test, finding: &Finding) -> io::Result<()> {
        let place = self.place(&test.events[finding.position()].line);
        let text = self.words.say(&finding.text);
        writeln!(self.out)?;
        self.write(
            0,
            &format!("{place}: {} {}: {text}", finding.kind.name(), finding.rule.name()),
        )?;
        for step in &finding.steps {
            let line = &test.events[step.position].line;
            let place =
                if self.trace.files.len() > 1 { self.place(line) } else { line.number.to_string() };
            self.write(2, &format!("{place}: {}", self.words.say(&step.caption)))?;
            self.write(6, &line.text)?;
        }
        self.say(2, &phrase!("trace-rule").with("rule", finding.rule.statement()))?;
        self.say(2, &phrase!("trace-cause").with("cause", finding.cause.clone()))?;
        self.say(2, &phrase!("trace-lesson", lesson = finding.rule.lesson()))?;
        if finding.count > 1 {
            self.say(2, &phrase!("trace-times", count = finding.count))?;
        }
        Ok(())
    }
}
