//! What must hold for any bytes that are opened as a trace.
//!
//! `fuzz/seeds/` has a folder for each format, to start the fuzzer in that format's parser.
//! `crates/trace/tests/fuzzed.rs` runs the same checks on those seeds.

use raftlab_run::Run;
use raftlab_trace::{Error, Reader, Replay, Tour, Trace};
use raftlab_words::Words;
use std::rc::Rc;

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
    let Ok(trace) = whole.map(Rc::new) else { return false };
    let replays = (0..trace.tests.len()).filter_map(|nth| Replay::new(trace.clone(), nth).ok());
    WORDS.with(|words| replays.for_each(|replay| play(replay, words)));
    true
}

/// Every event can be played, and every tour can be saved and opened again.
fn play(mut replay: Replay, words: &Words) {
    let findings = replay.test().verdict.findings.iter().map(|it| Tour::of_finding(&replay, it));
    for tour in findings.chain([Tour::of_summary(&replay)]) {
        let saved = tour.save(words);
        let opened = Tour::restore(&saved).unwrap_or_else(|| panic!("{saved}"));
        assert_eq!(opened.save(words), saved);
        assert_eq!(opened.recording().end(), tour.recording().end());
    }
    while replay.replay_event() {}
}
