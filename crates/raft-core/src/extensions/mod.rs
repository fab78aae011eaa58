//! What goes beyond Figure 2, a file for each. Section numbers here are those of Ongaro's
//! dissertation, "Consensus: Bridging Theory and Practice".

mod abort_catch_up;
mod check_quorum;
mod fast_backtrack;
mod lease_read;
mod membership;
mod no_op;
mod pipeline;
mod pre_vote;
mod read_index;
mod reject_duplicates;
mod snapshot;
mod stickiness;
mod stop_and_wait;
mod transfer;

pub use abort_catch_up::Laggard;
pub use fast_backtrack::Hint;
pub(crate) use lease_read::Lease;
pub(crate) use membership::CatchUp;
pub(crate) use read_index::Reads;
pub use reject_duplicates::Placed;
pub use snapshot::Snapshot;
pub(crate) use stop_and_wait::Awaited;
