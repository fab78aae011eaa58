//! What must hold for any bytes that are opened as a trace.
//!
//! `fuzz/seeds/` has a folder for each format, to start the fuzzer in that format's parser.
//! `crates/trace/tests/fuzzed.rs` runs the same checks on those seeds.

use raftlab_trace::{Error, Reader, Trace};
use raftlab_words::Words;

/// A form feed begins another file, so that merging is tried too.
const NEXT_FILE: u8 = 0x0c;

fn read(bytes: &[u8], chunk: usize) -> Result<Trace, Error> {
    let mut reader = Reader::default();
    for file in bytes.split(|&byte| byte == NEXT_FILE) {
        reader.begin_file("run")?;
        file.chunks(chunk).try_for_each(|chunk| reader.feed(chunk))?;
    }
    reader.finish()
}

/// Reading does not panic, does not depend on how the bytes arrive, and all that it gives can be
/// shown. Returns whether the bytes were a trace.
pub fn trace(bytes: &[u8]) -> bool {
    thread_local!(static WORDS: Words = Words::default());
    let report = |trace: &Trace| WORDS.with(|words| trace.to_json(words));
    let whole = read(bytes, usize::MAX);
    assert_eq!(whole.as_ref().map(report), read(bytes, 7).as_ref().map(report));
    for test in whole.iter().flat_map(|trace| &trace.tests) {
        assert!(test.events.is_sorted_by_key(|event| event.time));
        (0..test.events.len()).for_each(|position| drop(test.caption(position)));
        for call in &test.calls {
            let steps = [Some(call.sent), call.received, call.replied, call.returned];
            assert!(steps.into_iter().flatten().is_sorted());
        }
        assert!(test.health.symptoms.iter().all(|it| it.from <= it.to));
    }
    whole.is_ok()
}
