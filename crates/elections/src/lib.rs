//! The election lab: times many elections, and compares their split votes with the theory.
//!
//! A [`Lab`] holds a script that sets a cluster up. A [`Trial`] runs that script with one seed until
//! a server wins, in the same simulator that the page shows, so any trial can be played again there.
//! [`Lab::measure`] condenses many trials into a [`Summary`]. [`Lab::formula`] gives the rate of
//! split votes that chapter 9 of Ongaro's dissertation predicts for the same settings.
//!
//! Every trial starts with fresh timers and empty logs. The time that it takes to notice a leader's
//! crash is left out, and so are candidates that lose because their logs are behind.
//!
//! ```
//! let lab = raftlab_elections::Lab::new("servers 5\nlatency 15ms\ncrash S5")?;
//! assert!(lab.trial(7)?.time >= 180_000);
//! # Ok::<(), raftlab_script::Error>(())
//! ```

#![warn(missing_docs)]

mod formula;
mod summary;

pub use summary::Summary;

use raftlab_run::{Role, Run, Server};
use raftlab_script::{Error, ErrorKind, Line, Micros, Range, Setup, Side, Statement, parse};
use raftlab_sim::{Host, Sim};
use raftlab_words::{Phrase, phrase};

/// A trial is given up after this many events, which is about a thousand terms of five servers.
const MOST_EVENTS: u32 = 50_000;

/// How one election went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trial {
    /// The time from the start until the first server won.
    pub time: Micros,
    /// Whether the first candidate failed to win its term.
    pub split: bool,
}

/// A cluster in which to hold elections.
pub struct Lab {
    setup: Vec<Line>,
    cluster_size: u8,
    running: u8,
    latency: Range,
    timeout: Range,
}

/// An error that concerns the script as a whole.
fn error(kind: ErrorKind, cause: Phrase) -> Error {
    Error { line: 1, column: 1, kind, cause }
}

impl Lab {
    /// `script` sets a cluster up and crashes the servers that are to be down. It must have no
    /// `seed` line.
    ///
    /// # Errors
    /// If the script fails, or leaves less than a majority running.
    pub fn new(script: &str) -> Result<Self, Error> {
        let sim = Sim::load(script)?;
        let frame = sim.frame(Side::Left);
        let cluster_size = frame.cluster_size();
        let running = frame.servers_where(Server::is_running).count();
        let needed = cluster_size / 2 + 1;
        if running < needed {
            let cause =
                phrase!("lab-tooFew", running = running, size = cluster_size, needed = needed);
            return Err(error(ErrorKind::BadInput, cause));
        }
        Ok(Self {
            setup: parse(script)?,
            cluster_size,
            running,
            latency: frame.links.latency.expect("a simulator knows its latency"),
            timeout: frame.settings.election_timeout,
        })
    }

    /// Holds one election.
    ///
    /// # Errors
    /// If nobody has won after about a thousand terms.
    pub fn trial(&self, seed: u64) -> Result<Trial, Error> {
        let mut lines = vec![Line::from(Statement::Setup(Setup::Seed(seed)))];
        lines.extend_from_slice(&self.setup);
        let mut sim = Sim::default();
        sim.inject_lines(&lines)?;

        let mut first_candidate = None;
        let mut won_at = None;
        let mut split = None;
        for _ in 0..MOST_EVENTS {
            let mut longest_silence = self.timeout.max + self.latency.max;
            sim.extend(&mut longest_silence)?;
            // This runs after every event, where building a frame would cost more than the event.
            let world = sim.world();
            if first_candidate.is_none() {
                first_candidate =
                    world.hosts().iter().find(|host| !host.epoch().is_initial()).map(Host::id);
            }
            if won_at.is_none() && world.hosts().iter().any(Host::is_leader) {
                won_at = Some(world.time());
            }
            if split.is_none() {
                split = first_candidate.and_then(|id| lost_first_term(&world.hosts()[id]));
            }
            // The first candidate's votes may still be on their way when another wins a later
            // term, so the trial goes on until both are known.
            if let Some((time, split)) = won_at.zip(split) {
                return Ok(Trial { time, split });
            }
        }
        let terms = sim.frame(Side::Left).top_epoch.round();
        Err(error(ErrorKind::Failed, phrase!("lab-noWinner", terms = terms)))
    }
}

/// Whether a candidate of term 1 has lost that term. Returns `None` while it could still win.
fn lost_first_term(candidate: &Host) -> Option<bool> {
    if candidate.is_leader() {
        return Some(false);
    }
    let has_given_up = candidate.epoch().round() > 1
        || !matches!(candidate.role(), Role::Candidate | Role::PreCandidate | Role::Proposer);
    has_given_up.then_some(true)
}
