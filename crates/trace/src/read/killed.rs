//! Marks the calls that a killed instance may have sent, for the picture and the symptoms. The
//! checks have stricter rules of their own.

use crate::{Body, EventKind, Phase, Report, Test};
use raft_core::ServerSet;
use raftlab_script::Micros;
use std::collections::BTreeMap;

/// The requests of one broadcast leave within this long.
const BROADCAST: Micros = 50_000;

/// Nothing that a killed instance sends arrives. So once a server has been killed, a request is taken
/// for its successor's only if one like it has arrived by then, or is in the same broadcast and does.
pub fn mark_doubtful(test: &mut Test) {
    let mut lives = vec![0_u32; test.servers.len()];
    let mut has_run = ServerSet::default();
    let mut campaigns = Vec::with_capacity(test.calls.len());
    let mut first_heard = BTreeMap::new();
    for event in &test.events {
        match event.kind {
            EventKind::Server(id, Report::Start | Report::Crash) if has_run.contains(id) => {
                lives[id.slot()] += 1;
            }
            // A test's first lines may kill a server that has yet to start.
            EventKind::Server(_, Report::Crash) => {}
            EventKind::Server(id, _) => has_run = has_run | id.into(),
            EventKind::Call(Phase::Send, call) => {
                let call = &test.calls[call];
                // Both instances may stand in the same term, but seldom with the same log.
                let log_end = if let Body::Vote(end) = call.request.body { end } else { None };
                let campaign = (call.from, lives[call.from.slot()], call.request.term, log_end);
                has_run = has_run | call.from.into();
                campaigns.push((campaign, event.time));
                if call.is_delivered() {
                    first_heard.entry(campaign).or_insert(event.time);
                }
            }
            EventKind::Call(..) => {}
        }
    }
    for (call, (campaign @ (_, life, ..), time)) in test.calls.iter_mut().zip(campaigns) {
        let is_heard = |first: &Micros| first.saturating_sub(time) <= BROADCAST;
        call.is_doubtful = life > 0 && !first_heard.get(&campaign).is_some_and(is_heard);
    }
}
