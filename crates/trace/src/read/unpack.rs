//! Unpacks the files that are gzipped, on their way to the reader.

use super::{Checking, Reader};
use crate::Error;
use flate2::write::MultiGzDecoder;
use raftlab_script::{decode, parse};
use raftlab_words::{Phrase, phrase};
use std::io::Write;
use std::mem;

/// The first bytes of a gzipped file.
pub(super) const GZIP: [u8; 2] = [0x1f, 0x8b];
/// A kilobyte can unpack to a megabyte, so the reader must get its turn to refuse between such bites.
const BITE: usize = 4096;

/// Whether a file that begins with these bytes holds a trace. A gzipped file is taken to, and a
/// script that quotes a trace does not.
pub fn is_trace(start: &[u8]) -> bool {
    match decode(start) {
        _ if start.starts_with(&GZIP) => true,
        Ok(text) if parse(&text).is_ok() => false,
        // A script with a typo is still a script, even if a caption reads like a server's log.
        Ok(text) => {
            let others = text.split_inclusive('\n').filter(|line| parse(line).is_err());
            has_format(String::from_iter(others).as_bytes())
        }
        Err(_) => has_format(start),
    }
}

fn has_format(start: &[u8]) -> bool {
    let mut reader = Reader::default();
    let shows_format = |bite| {
        reader.feed(bite).is_ok() && reader.open.as_ref().is_some_and(|(_, it)| it.format.is_some())
    };
    start.chunks(BITE).any(shows_format)
        || reader.end_file().is_ok() && reader.files.iter().any(|file| file.format.is_some())
}

/// How the open file is packed.
enum Packing {
    /// It has had too few bytes to tell, which are these.
    Unknown(Vec<u8>),
    Plain,
    Gzip(Box<MultiGzDecoder<Vec<u8>>>),
}

/// A [`Reader`] that takes gzipped files as well as plain ones.
pub struct Unpacker {
    reader: Reader,
    name: String,
    packing: Packing,
    notes: Vec<Phrase>,
}

impl Unpacker {
    /// Unpacks for this reader.
    pub fn new(reader: Reader) -> Self {
        Self { reader, name: String::new(), packing: Packing::Plain, notes: Vec::new() }
    }

    /// As [`Reader::begin_file`].
    ///
    /// # Errors
    /// If the file that ends holds no trace.
    pub fn begin_file(&mut self, name: &str) -> Result<(), Error> {
        self.end_file()?;
        name.clone_into(&mut self.name);
        self.reader.begin_file(name)
    }

    /// As [`Reader::feed`].
    ///
    /// # Errors
    /// If the reader refuses the bytes, or they cannot be unpacked.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        match &mut self.packing {
            Packing::Unknown(start) if start.len() + bytes.len() < GZIP.len() => {
                start.extend(bytes);
                Ok(())
            }
            Packing::Unknown(start) => {
                let bytes = [start, bytes].concat();
                self.packing = if bytes.starts_with(&GZIP) {
                    Packing::Gzip(Box::new(MultiGzDecoder::new(Vec::new())))
                } else {
                    Packing::Plain
                };
                self.feed(&bytes)
            }
            Packing::Plain => self.reader.feed(bytes),
            Packing::Gzip(decoder) => bytes.chunks(BITE).try_for_each(|bite| {
                let damaged = |_| phrase!("trace-packedDamaged", file = self.name);
                decoder.write_all(bite).map_err(damaged)?;
                self.reader.feed(&mem::take(decoder.get_mut()))
            }),
        }
    }

    fn end_file(&mut self) -> Result<(), Error> {
        match mem::replace(&mut self.packing, Packing::Unknown(Vec::new())) {
            Packing::Unknown(start) => self.reader.feed(&start),
            Packing::Plain => Ok(()),
            Packing::Gzip(mut decoder) => {
                // A writer that crashes leaves its file without an end, and what it has is still wanted.
                if decoder.flush().and_then(|()| decoder.try_finish()).is_err() {
                    self.notes.push(phrase!("trace-packedCut", file = self.name));
                }
                self.reader.feed(decoder.get_ref())
            }
        }
    }

    /// As [`Reader::end`].
    ///
    /// # Errors
    /// As there.
    pub fn end(mut self) -> Result<Checking, Error> {
        self.end_file()?;
        let mut checking = self.reader.end()?;
        self.notes.into_iter().for_each(|note| checking.add_note(note));
        Ok(checking)
    }
}
