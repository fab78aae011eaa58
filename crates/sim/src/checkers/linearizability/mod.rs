//! Linearizability: every operation must seem to take effect at one instant between its call and its
//! answer. One with no answer may take effect at any instant after its call, or never.
//!
//! Finding such an order is hard, and checking one is easy. So the order in which entries were first
//! committed is tried on a store of the checker's own, with each read at any point while it was open.
//! That proves a correct run right at a fixed cost for each operation. Only where it fails does
//! [`search()`] try all other orders, and only that can find a violation.

mod search;

use crate::Store;
use raftlab_run::{Answer, Instant, Operation, Pile, Request, Verdict};
use raftlab_script::{Command, Micros, Text};
use std::rc::Rc;

pub use search::search;

/// The steps of search that a whole run may take.
const BUDGET: u64 = 1_000_000;

/// A client's operation that has no answer yet.
#[derive(Clone)]
struct Open {
    /// Its place in [`History::operations`].
    place: usize,
    request: Rc<Request>,
    /// The answers that the committed order allows it.
    possible: Vec<Answer>,
}

/// The operations on the store, and whether they are linearizable.
#[derive(Clone)]
pub struct History {
    /// Clients' operations, in the order called.
    operations: Pile<Operation>,
    /// The operations that no client waits for: those of `propose` and `state` lines, and expiries.
    unattended: Pile<Operation>,
    /// How many calls and answers there have been. This puts those of one instant in order.
    order: u64,
    open: Vec<Open>,
    /// The store after all committed entries that the checker has been told of.
    model: Store,
    /// The keys and leases with an answer that the committed order does not explain.
    suspects: Vec<Text>,
    budget: u64,
    verdict: Verdict,
}

impl Default for History {
    fn default() -> Self {
        Self {
            operations: Pile::default(),
            unattended: Pile::default(),
            order: 0,
            open: Vec::new(),
            model: Store::default(),
            suspects: Vec::new(),
            budget: BUDGET,
            verdict: Verdict::Yes,
        }
    }
}

/// The keys and leases that a request reads or changes, the main one first. This leaves out the keys
/// that are deleted when a lease ends.
fn names(request: &Request) -> [Option<&Text>; 3] {
    let command = match request {
        Request::Command { command, .. } | Request::WithoutSession { command, .. } => command,
        Request::Expire { lease: name, .. } | Request::Poll { key: name, .. } => {
            return [Some(name), None, None];
        }
    };
    match &**command {
        Command::Set { key, lease, fence, .. } => {
            [Some(key), lease.as_ref(), fence.as_ref().map(|fence| &fence.lock)]
        }
        Command::Lock { key, lease } => [Some(key), Some(lease), None],
        Command::Unlock(fence) => [Some(&fence.lock), None, None],
        Command::Get { key: name }
        | Command::Del { key: name }
        | Command::Add { key: name, .. }
        | Command::Cas { key: name, .. }
        | Command::Watch { key: name }
        | Command::Unwatch { key: name }
        | Command::Lease { name, .. }
        | Command::Renew { name }
        | Command::Value(name)
        | Command::Revoke { name } => [Some(name), None, None],
    }
}

impl History {
    /// Whether the operations so far are linearizable.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Clients' operations, in the order called.
    pub fn operations(&self) -> &Pile<Operation> {
        &self.operations
    }

    /// All operations, including those that no client waits for.
    pub fn all(&self) -> impl Iterator<Item = &Operation> {
        self.operations.iter().chain(self.unattended.iter())
    }

    fn stamp(&mut self, time: Micros) -> Instant {
        self.order += 1;
        Instant { order: self.order, time }
    }

    /// A request has been made. Before a client's call, [`Self::commit`] must have been given all
    /// entries that are committed so far.
    pub(super) fn call(&mut self, request: Rc<Request>, time: Micros) {
        let operation =
            Operation { request: request.clone(), call: self.stamp(time), answer: None };
        if request.ticket().is_none() {
            return self.unattended.push(operation);
        }
        let possible = request.is_read().then(|| self.model.apply(&request)).into_iter().collect();
        self.open.push(Open { place: self.operations.len(), request, possible });
        self.operations.push(operation);
    }

    /// Applies the request of the next committed entry, and notes the answers that this allows.
    pub(super) fn commit(&mut self, request: &Request) {
        let is_first_copy = |open: &&mut Open| {
            open.request.ticket() == request.ticket() && open.possible.is_empty()
        };
        match self.open.iter_mut().find(is_first_copy) {
            Some(open) => open.possible.push(self.model.apply(request)),
            None if request.ticket().is_none() => drop(self.model.apply(request)),
            // The entry is a retry of an operation that has taken effect already.
            None => return,
        }
        for read in self.open.iter_mut().filter(|open| open.request.is_read()) {
            let answer = self.model.apply(&read.request);
            if read.possible.last() != Some(&answer) {
                read.possible.push(answer);
            }
        }
    }

    /// A client has got its answer. Returns the operation's place, if this answer is the first that
    /// no order can explain. As for a call, all committed entries must have been given first.
    pub(super) fn answer(
        &mut self,
        request: &Request,
        answer: Answer,
        time: Micros,
    ) -> Option<usize> {
        let open = self.open.iter().position(|open| open.request.ticket() == request.ticket())?;
        let Open { place, possible, .. } = self.open.swap_remove(open);
        let instant = self.stamp(time);
        if !possible.contains(&answer) {
            self.suspects.extend(names(request)[0].cloned());
        }
        self.operations.get_mut(place)?.answer = Some((instant, answer));
        if self.verdict != Verdict::Yes || self.suspects.is_empty() {
            return None;
        }
        let mut budget = self.budget;
        let (linked, part) = self.part_with(request, &mut budget);
        if linked.iter().any(|name| self.suspects.contains(name)) {
            self.verdict = search(&part, &mut budget);
            self.budget = budget;
        }
        (self.verdict == Verdict::No).then_some(place)
    }

    /// The part of the history that this request belongs to: its names, and its operations. Two
    /// names are in one part if an operation uses both. A history is linearizable if each part is.
    fn part_with(&self, request: &Request, budget: &mut u64) -> (Vec<Text>, Vec<Operation>) {
        let mut linked: Vec<Text> = names(request)[0].into_iter().cloned().collect();
        loop {
            let known = linked.len();
            let mut part = Vec::new();
            for operation in self.all() {
                *budget = budget.saturating_sub(1);
                let own_names = || names(&operation.request).into_iter().flatten();
                if own_names().any(|name| linked.contains(name)) {
                    let new: Vec<_> =
                        own_names().filter(|name| !linked.contains(name)).cloned().collect();
                    linked.extend(new);
                    part.push(operation.clone());
                }
            }
            if linked.len() == known {
                return (linked, part);
            }
        }
    }
}
