//! Linearizability: every operation must seem to take effect at one instant between its call and its
//! answer. One with no answer may take effect at any instant after its call, or never.
//!
//! Finding such an order is hard, and checking one is easy. So the order in which entries were first
//! committed is tried on a store of the checker's own, with each read at any point while it was open.
//! That proves a correct run right at a fixed cost for each operation. Only where it fails does
//! [`search`] try all other orders, and only that can find a violation.

mod search;

use crate::{Answer, Pile, Request, Store};
use raftlab_script::{Command, Micros, Text};
use std::rc::Rc;

pub use raftlab_run::{Instant, Operation, Verdict};
pub use search::search;

/// Steps of search for a whole run.
const BUDGET: u64 = 1_000_000;

/// A client's operation that has no answer yet.
#[derive(Clone)]
struct Open {
    at: usize,
    request: Rc<Request>,
    /// What the committed order lets it answer.
    possible: Vec<Answer>,
}

#[derive(Clone)]
pub struct History {
    /// Clients' operations, in the order called.
    operations: Pile<Operation>,
    /// Those of `propose` and `state`, and expiries.
    unattended: Pile<Operation>,
    order: u64,
    open: Vec<Open>,
    /// The store after the first `followed` committed entries.
    model: Store,
    pub(crate) followed: usize,
    /// Names on which the committed order has failed.
    doubted: Vec<Text>,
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
            followed: 0,
            doubted: Vec::new(),
            budget: BUDGET,
            verdict: Verdict::Yes,
        }
    }
}

/// The keys and leases that a request reads or changes, but for the keys that a lease takes with it.
fn names(request: &Request) -> [Option<&Text>; 3] {
    let command = match request {
        Request::Command { command, .. } | Request::WithoutSession { command, .. } => command,
        Request::Expire { lease: name, .. } | Request::Poll { key: name, .. } => {
            return [Some(name), None, None];
        }
    };
    match &**command {
        Command::Set { key, lease, fence, .. } => {
            [Some(key), lease.as_ref(), fence.as_ref().map(|it| &it.lock)]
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
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Clients' operations, in the order called.
    pub fn operations(&self) -> &Pile<Operation> {
        &self.operations
    }

    /// With those that no client waits for.
    pub fn all(&self) -> impl Iterator<Item = &Operation> {
        self.operations.iter().chain(self.unattended.iter())
    }

    fn stamp(&mut self, time: Micros) -> Instant {
        self.order += 1;
        Instant { order: self.order, time }
    }

    /// A client's call and its answer must each follow all entries committed so far.
    pub(crate) fn call(&mut self, request: Rc<Request>, time: Micros) {
        let operation =
            Operation { request: request.clone(), call: self.stamp(time), answer: None };
        if request.ticket().is_none() {
            return self.unattended.push(operation);
        }
        let possible = request.is_read().then(|| self.model.apply(&request)).into_iter().collect();
        self.open.push(Open { at: self.operations.len(), request, possible });
        self.operations.push(operation);
    }

    /// The next committed entry's request.
    pub(crate) fn follow(&mut self, request: &Request) {
        let is_first = |open: &&mut Open| {
            open.request.ticket() == request.ticket() && open.possible.is_empty()
        };
        match self.open.iter_mut().find(is_first) {
            Some(open) => open.possible.push(self.model.apply(request)),
            None if request.ticket().is_none() => drop(self.model.apply(request)),
            // A retry: the operation has taken effect already.
            None => return,
        }
        for read in self.open.iter_mut().filter(|open| open.request.is_read()) {
            let answer = self.model.apply(&read.request);
            if read.possible.last() != Some(&answer) {
                read.possible.push(answer);
            }
        }
    }

    /// Returns the operation's place, if this answer is the first that no order can explain.
    pub(crate) fn answer(
        &mut self,
        request: &Request,
        answer: Answer,
        time: Micros,
    ) -> Option<usize> {
        let open = self.open.iter().position(|open| open.request.ticket() == request.ticket())?;
        let (Open { at, possible, .. }, instant) = (self.open.swap_remove(open), self.stamp(time));
        if !possible.contains(&answer) {
            self.doubted.extend(names(request)[0].cloned());
        }
        self.operations.get_mut(at)?.answer = Some((instant, answer));
        if self.verdict != Verdict::Yes || self.doubted.is_empty() {
            return None;
        }
        let mut budget = self.budget;
        let (linked, part) = self.part_with(request, &mut budget);
        if linked.iter().any(|name| self.doubted.contains(name)) {
            (self.verdict, self.budget) = (search(&part, &mut budget), budget);
        }
        (self.verdict == Verdict::No).then_some(at)
    }

    /// The names that operations link to this request's, and those operations. A history is
    /// linearizable if each such part is.
    fn part_with(&self, request: &Request, budget: &mut u64) -> (Vec<Text>, Vec<Operation>) {
        let mut linked: Vec<Text> = names(request)[0].into_iter().cloned().collect();
        loop {
            let (known, mut part) = (linked.len(), Vec::new());
            for operation in self.all() {
                *budget = budget.saturating_sub(1);
                let mine = || names(&operation.request).into_iter().flatten();
                if mine().any(|name| linked.contains(name)) {
                    let new: Vec<_> =
                        mine().filter(|name| !linked.contains(name)).cloned().collect();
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
