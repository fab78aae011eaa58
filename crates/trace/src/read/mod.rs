//! From bytes to checked tests.
//!
//! | file | job |
//! |---|---|
//! | `unpack.rs` | Gzipped bytes to plain ones |
//! | `lines.rs` | Bytes to lines, in any encoding |
//! | `file.rs` | Finds what a line holds, and so the file's format |
//! | `json.rs`, `edn.rs`, `clock.rs` | The values in a line |
//! | `rpc.rs`, `maelstrom.rs`, `tla.rs`, `etcd.rs`, `hashicorp.rs` | One format each, to the records of `record.rs` |
//! | `fields.rs`, `bodies.rs`, `outcomes.rs`, `missing.rs` | An implementation's own names and codes |
//! | `checking.rs` | All files' records to checked tests, by way of the files below |
//! | `merge.rs`, `split.rs` | Several files to one run, and one run to several tests |
//! | `roster.rs`, `link.rs` | A test's records to its servers, calls and events |
//! | `killed.rs` | The calls that a killed instance may have sent |

mod bodies;
mod checking;
mod clock;
mod edn;
mod etcd;
mod fields;
mod file;
mod hashicorp;
mod json;
mod killed;
mod lines;
mod link;
mod maelstrom;
mod merge;
mod missing;
mod outcomes;
mod record;
mod roster;
mod rpc;
mod split;
mod tla;
mod unpack;

use crate::{Error, Format, Trace};
use file::File;
use lines::Lines;
use raftlab_words::phrase;
use record::Context;

pub use checking::Checking;
pub use unpack::{Unpacker, is_trace};

/// The most bytes that all files of a trace may have together, unpacked.
pub const MAX_BYTES: u64 = 500_000_000;
/// The most events of a trace. Only one with unusually short lines has so many within the bytes.
pub const MAX_EVENTS: usize = 10_000_000;
/// The most servers of one test.
pub const MAX_SERVERS: usize = 31;

/// Reads and checks one file that is already in memory.
///
/// # Errors
/// As for [`Reader::feed`] and [`Reader::finish`].
pub fn read(name: &str, bytes: &[u8]) -> Result<Trace, Error> {
    let mut reader = Reader::default();
    reader.begin_file(name)?;
    reader.feed(bytes)?;
    reader.finish()
}

/// Reads files piece by piece. The caller sets the pace, and so can show progress, or stop by
/// dropping the reader.
#[derive(Default)]
pub struct Reader {
    context: Context,
    files: Vec<File>,
    open: Option<(Lines, File)>,
    bytes: u64,
    /// The open file's first two bytes.
    magic: Vec<u8>,
}

impl Reader {
    /// Refuses files of this size together, so that none of them need be read.
    ///
    /// # Errors
    /// If it is over [`MAX_BYTES`].
    pub fn admit(bytes: u64) -> Result<(), Error> {
        if bytes > MAX_BYTES {
            return Err(phrase!("trace-tooLarge", megabytes = MAX_BYTES / 1_000_000).into());
        }
        Ok(())
    }

    /// Says what the implementation calls one of the paper's fields, as a `fields` line does:
    /// `("leaderCommit", "Done")`, or with the value that means yes, `("success", "Err=1")`.
    ///
    /// # Errors
    /// If there is no field of that name.
    pub fn map_field(&mut self, name: &str, theirs: &str) -> Result<(), Error> {
        Ok(self.context.dictionary.map(name, theirs)?)
    }

    /// Ends the open file, if there is one, and opens the next.
    ///
    /// # Errors
    /// If the file that ends holds no trace.
    pub fn begin_file(&mut self, name: &str) -> Result<(), Error> {
        self.end_file()?;
        let file = File::new(&mut self.context, name, self.files.len() as u32);
        self.open = Some((Lines::default(), file));
        self.magic.clear();
        Ok(())
    }

    /// Reads the next bytes of the open file. With none open, it opens one called `trace`.
    ///
    /// # Errors
    /// If the trace is too large, is still packed, or has a bad `fields` line.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.bytes += bytes.len() as u64;
        Self::admit(self.bytes)?;
        if self.open.is_none() {
            self.begin_file("trace")?;
        }
        let Some((lines, file)) = &mut self.open else { return Ok(()) };
        self.magic.extend(bytes.iter().take(2 - self.magic.len()));
        if self.magic == unpack::GZIP {
            return Err(phrase!("trace-packed", file = file.name).into());
        }
        let earlier: usize = self.files.iter().map(|file| file.records.len()).sum();
        lines.feed(bytes, &mut |text| {
            if earlier + file.records.len() > MAX_EVENTS {
                return Err(phrase!("trace-tooManyEvents", most = MAX_EVENTS).into());
            }
            file.read_line(&mut self.context, text)
        })
    }

    fn end_file(&mut self) -> Result<(), Error> {
        let Some((lines, mut file)) = self.open.take() else { return Ok(()) };
        file.read_line(&mut self.context, &lines.finish())?;
        file.finish(&mut self.context)?;
        self.files.push(file);
        Ok(())
    }

    /// Ends the last file, and leaves the checks to the caller's pace.
    ///
    /// # Errors
    /// If a file holds no trace, or the files' formats differ.
    pub fn end(mut self) -> Result<Checking, Error> {
        self.end_file()?;
        let format = self.format()?;
        let Self { context, files, .. } = self;
        let mut notes = Vec::from_iter(format.is_server_log().then(|| phrase!("trace-serverLog")));
        let nameless = files.iter().filter(|file| file.is_nameless(&context));
        notes.extend(nameless.map(|file| phrase!("trace-nameless", file = file.name)));
        let (files, records) = files.into_iter().map(|it| (it.name.into(), it.records)).unzip();
        let trace = Trace { format, files, tests: Vec::new(), skipped: Vec::new(), notes };
        Ok(Checking::new(trace, context, merge::runs(format, records)))
    }

    /// Ends the last file, and checks each test.
    ///
    /// # Errors
    /// As for [`Self::end`] and [`Checking::finish`].
    pub fn finish(self) -> Result<Trace, Error> {
        self.end()?.finish()
    }

    fn format(&self) -> Result<Format, Error> {
        let mut formats = self.files.iter().filter_map(|file| Some((&file.name, file.format?)));
        let Some((first, format)) = formats.next() else {
            let name = self.files.first().map_or("trace", |file| &file.name);
            return Err(phrase!("trace-unknown", file = name).into());
        };
        match formats.find(|(_, other)| *other != format) {
            Some((other, _)) => Err(phrase!("trace-mixed", file = first, other = other).into()),
            None => Ok(format),
        }
    }
}
