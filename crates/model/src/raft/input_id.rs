//! The numbers of a server's inputs.
//!
//! The four inputs that are not messages come first. Messages follow in pairs: an even number is a
//! message from S2, and the next number is the same message from S3. The first pairs are the
//! *rumours*, one for each term. A rumour is a message that tells its receiver of a term and of
//! nothing else, as a refused vote does.

use raft_core::Term;

pub type InputId = u16;

pub const TIMEOUT: InputId = 0;
pub const HEARTBEAT: InputId = 1;
pub const PROPOSE: InputId = 2;
pub const RESTART: InputId = 3;
const FIRST_MESSAGE: InputId = 4;

/// The rumour of a term, from S2.
pub fn rumour(term: Term) -> InputId {
    FIRST_MESSAGE + 2 * term as InputId
}

/// The same input, with S2 and S3 swapped.
pub fn mirrored(input: InputId) -> InputId {
    if input < FIRST_MESSAGE { input } else { input ^ 1 }
}

/// How many places further round the ring a message's sender sits than its receiver.
pub fn sender_offset(message: InputId) -> u8 {
    1 + (message % 2) as u8
}
