//! A server's state machine, as far as it is shown.

use raftlab_script::Text;

/// A key-value store with leases. It can be large, so a frame reads it where it lies.
pub trait Store {
    /// How many keys it holds.
    fn key_count(&self) -> usize;

    /// The keys, in order.
    fn keys(&self) -> Box<dyn Iterator<Item = StoredKey<'_>> + '_>;

    /// The names of the leases that have not ended.
    fn lease_names(&self) -> Vec<Text>;
}

/// One key of a [`Store`].
#[derive(Clone, Copy, Debug)]
pub struct StoredKey<'a> {
    /// The key.
    pub key: &'a str,
    /// Its value. For a lock, this is the name of the lease that holds it.
    pub value: &'a str,
    /// The lease whose end deletes the key.
    pub lease: Option<&'a str>,
    /// The fencing number, if the key is a lock that is held.
    pub fence: Option<u64>,
}
