//! Raft's answers to "why?".

pub(super) mod entries;
pub(super) mod leadership;
pub(super) mod prospects;
pub(super) mod unsettled;
