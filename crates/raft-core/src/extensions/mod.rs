//! What goes beyond Figure 2, a file for each. Section numbers here are those of Ongaro's
//! dissertation, "Consensus: Bridging Theory and Practice".

mod check_quorum;
mod fast_backtrack;
mod membership;
mod no_op;
mod pipeline;
mod pre_vote;
mod read_index;
mod snapshot;
mod stickiness;
mod transfer;

pub use fast_backtrack::Hint;
pub(crate) use membership::CatchUp;
pub(crate) use read_index::Reads;
pub use snapshot::Snapshot;
