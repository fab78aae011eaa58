#![no_main]

#[path = "../traces.rs"]
mod traces;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    traces::trace(bytes);
});
