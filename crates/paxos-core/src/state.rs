//! What survives a crash, and what does not.

use crate::{Ballot, ServerId, Slot, Slots, Voters};

/// A value under a proposal number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Proposal<C> {
    /// The number under which the value was offered.
    pub ballot: Ballot,
    /// `None` is the no-op with which a new leader fills a gap.
    pub value: Option<C>,
}

/// One instance of Paxos. `chosen` is the learner's, and no acceptor's decision looks at it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Instance<C> {
    promised: Ballot,
    accepted: Option<Proposal<C>>,
    chosen: Option<Proposal<C>>,
}

impl<C> Default for Instance<C> {
    fn default() -> Self {
        Self { promised: Ballot::default(), accepted: None, chosen: None }
    }
}

/// All that survives a crash.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Persistent<C> {
    /// The highest seen. Were it lost, a proposer could use one number for two values.
    round: u32,
    /// A leader's, which covers all slots.
    promised_all: Ballot,
    top_promise: Ballot,
    instances: Slots<Instance<C>>,
}

impl<C> Default for Persistent<C> {
    fn default() -> Self {
        let none = Ballot::default();
        Self { round: 0, promised_all: none, top_promise: none, instances: Slots::default() }
    }
}

/// A change to [`Persistent`] state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Write<C> {
    /// Raises the highest round seen.
    Round(u32),
    /// For one slot, or for all.
    Promise(Option<Slot>, Ballot),
    /// The acceptor has accepted this proposal in this slot.
    Accept(Slot, Proposal<C>),
    /// The learner knows this proposal to be chosen in this slot.
    Chosen(Slot, Proposal<C>),
}

impl<C: Clone> Persistent<C> {
    /// Carries out one write. A host can keep its disk by applying each [`crate::Output::Persist`].
    pub fn apply(&mut self, write: Write<C>) {
        match write {
            Write::Round(round) => self.round = round,
            Write::Promise(slot, ballot) => {
                self.top_promise = self.top_promise.max(ballot);
                match slot {
                    Some(slot) => self.instances.get_mut(slot).promised = ballot,
                    None => self.promised_all = ballot,
                }
            }
            Write::Accept(slot, it) => self.instances.get_mut(slot).accepted = Some(it),
            Write::Chosen(slot, it) => self.instances.get_mut(slot).chosen = Some(it),
        }
    }

    /// What a crash does without [`crate::Safeguard::PersistPromise`].
    pub fn forget_promises(&mut self) {
        let none = Ballot::default();
        (self.promised_all, self.top_promise) = (none, none);
        for slot in 1..self.last_slot() + 1 {
            self.instances.get_mut(slot).promised = none;
        }
    }

    /// What a crash does if accepted proposals are kept only in memory. Tells whether there were any.
    pub fn forget_accepted(&mut self) -> bool {
        let mut had_any = false;
        for slot in 1..self.last_slot() + 1 {
            had_any |= self.instances.get_mut(slot).accepted.take().is_some();
        }
        had_any
    }

    /// The highest round that the server has seen or used.
    pub fn round(&self) -> u32 {
        self.round
    }

    /// The promise that binds one slot; with `None`, the highest for any.
    pub fn promised(&self, slot: Option<Slot>) -> Ballot {
        let own = |slot| self.instances.get(slot).map(|it| it.promised).unwrap_or_default();
        slot.map_or(self.top_promise, |slot| own(slot).max(self.promised_all))
    }

    /// The last proposal that it accepted in a slot.
    pub fn accepted(&self, slot: Slot) -> Option<&Proposal<C>> {
        self.instances.get(slot)?.accepted.as_ref()
    }

    /// What it knows to be chosen there.
    pub fn chosen(&self, slot: Slot) -> Option<&Proposal<C>> {
        self.instances.get(slot)?.chosen.as_ref()
    }

    /// The highest for which it holds anything, if only a promise.
    pub fn last_slot(&self) -> Slot {
        self.instances.last()
    }
}

/// Each role owns its volatile state, so none outlives the role.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Role<C> {
    /// Acceptor and learner only.
    Follower {
        /// In Multi-Paxos, once heard from.
        leader: Option<ServerId>,
    },
    /// In phase 1: for one slot, or as a would-be leader for all from that one on.
    Preparing(Attempt<C>),
    /// In phase 2 for one slot.
    Offering(Ballot, Offer<C>),
    /// In Multi-Paxos, it has finished phase 1 for all slots, and needs only phase 2 for each
    /// command.
    Leader(Leadership<C>),
}

/// A Prepare, and the answers so far.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Attempt<C> {
    /// The number in the Prepare.
    pub ballot: Ballot,
    /// The slot that the Prepare is for, or the first of them.
    pub slot: Slot,
    /// The acceptors that have promised.
    pub promises: Voters,
    /// The highest proposal reported for `slot`, and for each after it.
    pub reported: Vec<Option<Proposal<C>>>,
}

/// An Accept, and the answers so far.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Offer<C> {
    /// The slot that the Accept is for.
    pub slot: Slot,
    /// The value offered. `None` is a no-op.
    pub value: Option<C>,
    /// The acceptors that have accepted.
    pub acceptances: Voters,
}

/// The volatile state of a leader in Multi-Paxos.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Leadership<C> {
    /// The number that a majority has promised for all slots.
    pub ballot: Ballot,
    /// Not yet chosen, in the order of their slots.
    pub offers: Vec<Offer<C>>,
    /// For the next command.
    pub next_slot: Slot,
}
