//! Reading and checking another implementation's trace, in pieces that the page spaces out.

use crate::Engine;
use crate::panels::Panels;
use raftlab_player::Chapter;
use raftlab_trace::{Checking, Error, Reader, Trace, Unpacker, is_trace};
use wasm_bindgen::prelude::*;

/// Whether a file that begins with these bytes holds a trace.
#[wasm_bindgen(js_name = isTrace)]
pub fn starts_trace(start: &[u8]) -> bool {
    is_trace(start)
}

/// The files of a trace, as far as they have been read.
#[wasm_bindgen]
pub struct TraceReading(Unpacker);

/// A trace that has been read, as far as it has been checked.
#[wasm_bindgen]
pub struct TraceChecking(Checking);

impl Engine {
    fn refuse_trace(&self, error: Error) -> JsError {
        JsError::new(&self.words.say(&error.cause))
    }

    fn checked(&self, checking: TraceChecking) -> Result<Trace, JsError> {
        checking.0.finish().map_err(|error| self.refuse_trace(error))
    }
}

#[wasm_bindgen]
impl Engine {
    /// Begins to read files of so many bytes together. Throws if that is too many.
    #[wasm_bindgen(js_name = beginTrace)]
    pub fn begin_trace(&self, bytes: f64) -> Result<TraceReading, JsError> {
        Reader::admit(bytes as u64).map_err(|error| self.refuse_trace(error))?;
        Ok(TraceReading(Unpacker::new(Reader::default())))
    }

    /// Goes on to the next file.
    #[wasm_bindgen(js_name = beginTraceFile)]
    pub fn begin_trace_file(&self, reading: &mut TraceReading, name: &str) -> Result<(), JsError> {
        reading.0.begin_file(name).map_err(|error| self.refuse_trace(error))
    }

    /// Reads that file's next bytes.
    #[wasm_bindgen(js_name = feedTrace)]
    pub fn feed_trace(&self, reading: &mut TraceReading, bytes: &[u8]) -> Result<(), JsError> {
        reading.0.feed(bytes).map_err(|error| self.refuse_trace(error))
    }

    /// Ends the last file.
    #[wasm_bindgen(js_name = endTrace)]
    pub fn end_trace(&self, reading: TraceReading) -> Result<TraceChecking, JsError> {
        reading.0.end().map(TraceChecking).map_err(|error| self.refuse_trace(error))
    }

    /// Does the next part of the checks, and tells what share is done. That is exactly 1 at the end.
    #[wasm_bindgen(js_name = checkTrace)]
    pub fn check_trace(&self, checking: &mut TraceChecking) -> Result<f64, JsError> {
        checking.0.work().map_err(|error| self.refuse_trace(error))
    }

    /// The result of the checks, as `raftlab trace --json` prints it.
    #[wasm_bindgen(js_name = traceJson)]
    pub fn trace_json(&self, checking: TraceChecking) -> Result<String, JsError> {
        Ok(self.checked(checking)?.to_json(&self.words).to_string())
    }

    /// Replaces the run with the trace's first violation or its summary.
    #[wasm_bindgen(js_name = adoptTrace)]
    pub fn adopt_trace(&mut self, checking: TraceChecking) -> Result<(), JsError> {
        let trace = self.checked(checking)?;
        self.player.open_trace(trace).map_err(|error| self.refuse_trace(error))?;
        self.panels = Panels::default();
        Ok(())
    }

    /// Turns to a chapter of the trace that was last opened: a finding, or a test's summary or
    /// whole run, each counted from 0. With no `kind`, returns to the chapter last on show.
    #[wasm_bindgen(js_name = showChapter)]
    pub fn show_chapter(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = r#""finding" | "summary" | "whole" | undefined"#)]
        kind: Option<String>,
        nth: usize,
    ) -> Result<(), JsError> {
        let Some(open) = self.player.trace() else { return Ok(()) };
        let chapter = match kind.as_deref() {
            Some("finding") => Chapter::Finding(nth),
            Some("summary") => Chapter::Summary(nth),
            Some(_) => Chapter::Whole(nth),
            None => open.chapter,
        };
        self.player.show_chapter(chapter).map_err(|error| self.refuse_trace(error))?;
        self.panels = Panels::default();
        Ok(())
    }
}
