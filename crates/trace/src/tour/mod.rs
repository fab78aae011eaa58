//! A few captioned steps through a test: the events that prove a finding, or else its symptoms.
//!
//! A tour holds copies of all that it shows, and so can be saved in a link without its trace.
//!
//! | file | job |
//! |---|---|
//! | `excerpt.rs` | The chosen events as plain data, and the run that plays them |
//! | `portrait.rs` | One server in an excerpt |
//! | `cutting.rs` | Copies events out of a replay |
//! | `proof.rs`, `summary.rs`, `choosing.rs` | Which events and captions a finding or a summary gets |
//! | `saving.rs` | A tour as text, and back |

mod choosing;
mod cutting;
mod excerpt;
mod portrait;
mod proof;
mod saving;
mod summary;

use crate::Rule;
use excerpt::Excerpt;
use raft_core::Index;
use raftlab_run::{Recording, SourceLine};
use raftlab_words::Phrase;
use serde::{Deserialize, Serialize};

/// A lesson made from a trace.
#[derive(Clone)]
pub struct Tour {
    /// The name of the test or of its file.
    pub title: String,
    /// There is at least one, and each has its caption.
    pub steps: Vec<(Phrase, TourStep)>,
    /// What it finds, and then some paragraphs about that.
    pub report: Vec<Phrase>,
    /// The rule, if it is about a finding.
    pub rule: Option<Rule>,
    excerpt: Excerpt,
}

/// A stretch of a tour's run.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct TourStep {
    /// The position at which it ends. It starts where the step before has ended.
    pub end: u64,
    /// The line of the file that it is about.
    pub line: Option<SourceLine>,
    /// The numbers of the servers that it is about.
    pub servers: Vec<u8>,
    /// The entry that it is about, as frames count.
    pub entry: Option<Index>,
}

impl Tour {
    /// The run that its steps divide.
    pub fn recording(&self) -> Recording {
        self.excerpt.recording()
    }
}
