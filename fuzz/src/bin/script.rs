#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| raftlab_fuzz::script(bytes));
