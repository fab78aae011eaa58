//! The state machines.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::captions::brief;
use crate::{Body, Index, Report, Rule};
use raft_core::ServerId;
use raftlab_words::phrase;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Default)]
struct Machine {
    /// What the running instance applied last, and where.
    last: Option<(Index, usize)>,
    /// A snapshot has reached it, which an `apply` line need not show.
    may_jump: bool,
}

/// An `apply` line is true when it is written, so one instance's lines are in order. Two commands at
/// one index are wrong in any order. A state machine may pass over a no-op, so a gap counts only if
/// another has applied a command in it.
pub fn check(basis: &Basis, findings: &mut Findings) {
    let mut machines = vec![Machine::default(); basis.test.servers.len()];
    let mut applied = BTreeMap::<Index, (ServerId, &str, usize)>::new();
    for (at, seen) in basis.events() {
        match seen {
            Seen::Turn(server) => machines[server.slot()].last = None,
            Seen::Call(_, call) if matches!(call.request.body, Body::Snapshot(_)) => {
                machines[call.to.slot()].may_jump = true;
            }
            Seen::Other(server, Report::Apply { index, command, snapshot }) => {
                let machine = &mut machines[server.slot()];
                let name = basis.name(server);
                if let Some((last, last_at)) = machine.last.filter(|_| !snapshot) {
                    let next = applied.range(last + 1..).next();
                    let skips = !machine.may_jump && next.is_some_and(|(next, _)| next < index);
                    if *index <= last || skips {
                        let text = phrase!(
                            "trace-foundApplyOrder",
                            server = name,
                            index = index,
                            last = last
                        );
                        findings.violation(
                            Rule::ApplyOrder,
                            Proof::new(text).about(*index).by([last_at, at]),
                        );
                    }
                }
                machine.last = Some((*index, at));
                let Some(command) = command.as_deref().filter(|_| !snapshot) else { continue };
                let (other, known, known_at) =
                    *applied.entry(*index).or_insert((server, command, at));
                if known != command {
                    let text = phrase!(
                        "trace-foundAppliedOther",
                        server = name,
                        command = brief(command),
                        index = index,
                        other = basis.name(other),
                        known = brief(known),
                    );
                    findings.violation(
                        Rule::StateMachineSafety,
                        Proof::new(text).about(*index).by([known_at, at]),
                    );
                }
            }
            _ => {}
        }
    }
}
