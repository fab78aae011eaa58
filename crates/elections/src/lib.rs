//! The election lab. A trial is a script with a seed, run until it has a leader, so any trial can
//! be played again on the stage.
//!
//! ```
//! let lab = raftlab_elections::Lab::new("servers 5\nlatency 15ms\ncrash S5")?;
//! assert!(lab.trial(7)?.time >= 180_000);
//! # Ok::<(), raftlab_script::Error>(())
//! ```

mod summary;

pub use summary::Summary;

use raftlab_script::{Error, ErrorKind, Line, Micros, Range, Setup, Statement, parse};
use raftlab_sim::{Host, Sim};
use raftlab_words::{Phrase, phrase};

/// A trial is given up after this many events: about a thousand terms of five servers.
const PATIENCE: u32 = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trial {
    /// From fresh timers to the winning vote.
    pub time: Micros,
    /// The first candidate did not win its term.
    pub split: bool,
}

pub struct Lab {
    lines: Vec<Line>,
    servers: u8,
    running: u8,
    latency: Range,
    timeout: Range,
}

fn refusal(kind: ErrorKind, cause: Phrase) -> Error {
    Error { line: 1, column: 1, kind, cause }
}

impl Lab {
    /// `script` sets a cluster up and crashes those that are down. It has no `seed` line.
    pub fn new(script: &str) -> Result<Self, Error> {
        let sim = Sim::load(script)?;
        let world = sim.world();
        let running = world.hosts().iter().filter(|host| host.is_running()).count() as u8;
        let (servers, needed) = (world.size(), world.size() / 2 + 1);
        if running < needed {
            let cause = phrase!("lab.tooFew", running = running, size = servers, needed = needed);
            return Err(refusal(ErrorKind::BadInput, cause));
        }
        let (latency, timeout) = (world.network().latency, world.settings().election_timeout);
        Ok(Self { lines: parse(script)?, servers, running, latency, timeout })
    }

    pub fn trial(&self, seed: u64) -> Result<Trial, Error> {
        let mut lines = vec![Line::from(Statement::Setup(Setup::Seed(seed)))];
        lines.extend_from_slice(&self.lines);
        let mut sim = Sim::default();
        sim.inject_lines(&lines)?;
        let (mut first, mut time, mut split) = (None, None, None);
        for _ in 0..PATIENCE {
            sim.extend(&mut (self.timeout.max + self.latency.max))?;
            let world = sim.world();
            first = first.or_else(|| world.hosts().iter().position(|host| host.term() > 0));
            if world.hosts().iter().any(Host::is_leader) {
                time.get_or_insert(world.time());
            }
            // Its votes may still be on their way when another has won a later term.
            if let Some(host) = first.map(|at| &world.hosts()[at])
                && (host.is_leader() || host.term() > 1 || host.votes().is_none())
            {
                split.get_or_insert(!host.is_leader());
            }
            if let Some((time, split)) = time.zip(split) {
                return Ok(Trial { time, split });
            }
        }
        Err(refusal(ErrorKind::Failed, phrase!("lab.noWinner", terms = sim.world().top_epoch())))
    }

    /// The share of first candidates that fail, by the formula in chapter 9 of Ongaro's
    /// dissertation; or why it does not apply.
    pub fn formula(&self) -> Result<f64, &'static str> {
        let (latency, width) = (self.latency.min, self.timeout.max - self.timeout.min);
        match () {
            () if self.servers < 2 => Err("lab.unfit.alone"),
            () if latency != self.latency.max => Err("lab.unfit.jitter"),
            () if 2 * latency >= self.timeout.min => Err("lab.unfit.slow"),
            () if latency >= width => Err("lab.unfit.narrow"),
            () => Ok(self.formula_at(latency as f64 / width as f64)),
        }
    }

    /// For `l` = latency ÷ width of the timeout range: the chance that so many time out before the
    /// first candidate's request reaches them that the rest are no majority.
    pub fn formula_at(&self, l: f64) -> f64 {
        let mut chances = [0.0; 17];
        chances[0] = 1.0;
        // The binomial distribution, a server at a time.
        for _ in 0..self.running {
            for k in (0..16).rev() {
                chances[k + 1] += chances[k] * l;
                chances[k] *= 1.0 - l;
            }
        }
        chances[usize::from(self.running - self.servers / 2)..].iter().sum()
    }
}
