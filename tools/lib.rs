//! Empty: Cargo needs a target, but only the programs that this package depends on are built.
