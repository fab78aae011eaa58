//! The event at the cursor, as JavaScript's `step` returns it.

use super::{MessageView, milliseconds};
use crate::{Sim, trace};
use raftlab_run::{Cause, Fate, Node};
use serde::Serialize;

/// What happened at one position.
#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct SimulationEvent {
    time: f64,
    position: u64,
    #[serde(rename = "type")]
    kind: EventType,
    server: Option<String>,
    client: Option<String>,
    message: Option<MessageView>,
    /// Its lines in the output of `raftlab run`.
    trace: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
enum EventType {
    Timer,
    Message,
    Held,
    Lost,
    Action,
}

impl Sim {
    /// The event at the cursor. With two sides, it is that of the first side on which something
    /// happened.
    pub fn event_view(&self) -> SimulationEvent {
        SimulationEvent::of(self)
    }
}

// A draft build links a module's TypeScript types only if it calls a method of one of those types.
impl SimulationEvent {
    fn of(sim: &Sim) -> Self {
        let mut causes = sim.worlds().map(|(_, world)| world.journal().cause());
        let cause = causes.find(|cause| !matches!(cause, Cause::Idle(_)));
        let (kind, node, envelope) = match cause {
            Some(Cause::Alarm(alarm)) => (EventType::Timer, Some(alarm.owner()), None),
            Some(Cause::Message(envelope, fate)) => {
                let kind = match fate {
                    Fate::Delivered | Fate::Unknown => EventType::Message,
                    Fate::Held => EventType::Held,
                    Fate::Lost(_) => EventType::Lost,
                };
                (kind, Some(envelope.to), Some(envelope))
            }
            Some(Cause::Action(_, subject)) => (EventType::Action, *subject, None),
            Some(Cause::Start | Cause::Rewind { .. } | Cause::Idle(_) | Cause::Unknown) | None => {
                (EventType::Action, None, None)
            }
        };
        Self {
            time: milliseconds(sim.world().time()),
            position: sim.now().position,
            kind,
            server: node.and_then(Node::server).map(|id| id.to_string()),
            client: node.and_then(Node::client).map(|id| id.to_string()),
            message: envelope.map(MessageView::of),
            trace: trace(sim),
        }
    }
}
