//! Collects the findings. One bug shows many times, so only the first of each rule and kind is kept.

use crate::{Call, EventKind, Finding, Index, Kind, Rule, Step, Test};
use raft_core::ServerSet;
use raftlab_words::Phrase;
use std::collections::BTreeMap;

/// A finding in the making.
pub struct Proof {
    text: Phrase,
    cause: Option<Phrase>,
    entry: Option<Index>,
    /// An event with no caption of its own gets the usual one.
    steps: BTreeMap<usize, Option<Phrase>>,
    is_by_lost_reply: bool,
}

impl Proof {
    pub fn new(text: Phrase) -> Self {
        Self { text, cause: None, entry: None, steps: BTreeMap::new(), is_by_lost_reply: false }
    }

    /// Names the entry that a picture should point at.
    pub fn about(mut self, entry: Index) -> Self {
        self.entry = Some(entry);
        self
    }

    /// Adds the events at these positions.
    pub fn by(mut self, positions: impl IntoIterator<Item = usize>) -> Self {
        for position in positions {
            self.steps.entry(position).or_default();
        }
        self
    }

    /// Adds a request and its reply.
    pub fn by_call(self, call: &Call) -> Self {
        self.by([call.sent]).by(call.replied).by_lost_reply(call.returned.is_none())
    }

    /// A reply that never returned convicts too, but only with the help of the `start` and `crash`
    /// lines. So a proof that needs no such reply is preferred, even if it comes later.
    pub fn by_lost_reply(mut self, is_lost: bool) -> Self {
        self.is_by_lost_reply |= is_lost;
        self
    }

    /// Adds an event, with a caption that picks out what matters in it.
    pub fn showing(mut self, position: usize, caption: Phrase) -> Self {
        self.steps.insert(position, Some(caption));
        self
    }

    /// Adds a restart, if there was one, which makes a forgetful disk the likelier cause.
    pub fn across(mut self, restart: Option<usize>) -> Self {
        self.cause = restart.map(|_| Rule::PersistTerm.usual_cause());
        self.by(restart)
    }

    /// Of two proofs, the one with the lower rank is kept.
    fn rank(&self) -> (bool, usize) {
        (self.is_by_lost_reply, self.steps.last_key_value().map_or(0, |(position, _)| *position))
    }
}

#[derive(Default)]
pub struct Findings(BTreeMap<(Kind, Rule), (Proof, u64)>);

impl Findings {
    pub fn violation(&mut self, rule: Rule, proof: Proof) {
        self.add(Kind::Violation, rule, proof);
    }

    pub fn deviation(&mut self, rule: Rule, proof: Proof) {
        self.add(Kind::Deviation, rule, proof);
    }

    pub fn add(&mut self, kind: Kind, rule: Rule, proof: Proof) {
        let kept = match self.0.remove(&(kind, rule)) {
            Some((first, count)) if first.rank() <= proof.rank() => (first, count + 1),
            Some((_, count)) => (proof, count + 1),
            None => (proof, 1),
        };
        self.0.insert((kind, rule), kept);
    }

    pub fn is_violated(&self, rule: Rule) -> bool {
        self.0.contains_key(&(Kind::Violation, rule))
    }

    pub fn finish(self, test: &Test) -> Vec<Finding> {
        let servers_at = |position: &usize| match &test.events[*position].kind {
            EventKind::Call(_, call) => [test.calls[*call].from, test.calls[*call].to],
            EventKind::Server(server, _) => [*server; 2],
        };
        let step = |(position, caption): (usize, Option<Phrase>)| Step {
            position,
            caption: caption.unwrap_or_else(|| test.caption(position)),
        };
        let finding = |((kind, rule), (proof, count)): ((Kind, Rule), (Proof, u64))| Finding {
            kind,
            rule,
            text: proof.text,
            cause: proof.cause.unwrap_or_else(|| rule.usual_cause()),
            entry: proof.entry,
            servers: ServerSet::from_iter(proof.steps.keys().flat_map(servers_at)),
            steps: proof.steps.into_iter().map(step).collect(),
            count,
        };
        let mut findings: Vec<_> = self.0.into_iter().map(finding).collect();
        findings.sort_by_key(|finding| (finding.kind, finding.position()));
        findings
    }
}
