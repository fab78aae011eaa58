//! What the tool hands back: standard output, an error message and an exit status.

use raftlab_script::{Error, ErrorKind};
use raftlab_words::{Phrase, Words};
use std::io::{self, BufWriter, Write};

/// The exit status. Of several files' statuses, the highest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// An `expect` or a `run until` failed, the hunt found a failure, or a trace shows a violation.
    Failed = 1,
    /// The input or the usage was bad, or a file could not be read or written.
    BadInput = 2,
}

impl From<ErrorKind> for Status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Failed => Self::Failed,
            ErrorKind::BadInput => Self::BadInput,
        }
    }
}

/// Why a subcommand stopped.
pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    /// `name` is the file or stream that could not be read or written.
    pub fn io(name: &str, error: &io::Error) -> Self {
        Self { status: Status::BadInput, message: format!("error: {name}: {error}") }
    }

    pub fn bad_input(cause: &Phrase) -> Self {
        let message = format!("error: {}", Words::default().say(cause));
        Self { status: Status::BadInput, message }
    }

    /// An error in a script that the tool has written itself, whose lines would tell the user nothing.
    pub fn without_place(error: &Error) -> Self {
        Self { status: error.kind.into(), ..Self::bad_input(&error.cause) }
    }

    /// Prints the message, and returns the exit status.
    pub fn report(self) -> Status {
        // If standard error is closed, there is nowhere left to complain.
        let _ = writeln!(anstream::stderr(), "{}", self.message);
        self.status
    }
}

/// Writes to standard output. It is no error if the reader stops early, as `head` does.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("standard output", &error))
        }
        _ => Ok(()),
    }
}
