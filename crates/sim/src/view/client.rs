//! A client and its operations in the view.

use super::{Pairs, milliseconds};
use crate::Client;
use serde::Serialize;

/// One client.
#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub(super) struct ClientView<'a> {
    id: String,
    /// Its commands that have no answer, the oldest first.
    waiting: Vec<String>,
    /// The server that it is waiting for.
    target: Option<String>,
    /// The answer to its last command, once that has come.
    result: Option<String>,
    /// The values that each watch has reported. `null` is a deletion.
    #[cfg_attr(target_family = "wasm", tsify(type = "Record<string, (string | null)[]>"))]
    watches: Pairs<&'a str, Vec<Option<&'a str>>>,
    /// The leases that it keeps alive.
    renewing: Vec<&'a str>,
}

/// A client's command, from its call to its answer.
#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub(super) struct Operation {
    client: String,
    command: String,
    called_at: f64,
    answered_at: Option<f64>,
    answer: Option<String>,
}

impl<'a> ClientView<'a> {
    pub fn of(client: &'a Client, most: usize) -> Self {
        let watches = client.watches().iter().map(|watch| {
            let seen = watch.seen();
            let last_places = seen.len().saturating_sub(most)..seen.len();
            (&**watch.key(), last_places.map(|place| seen[place].as_deref()).collect())
        });
        Self {
            id: client.id().to_string(),
            waiting: client.waiting().take(most).map(ToString::to_string).collect(),
            target: client.describe().call.map(|call| call.target.to_string()),
            result: client.result().map(ToString::to_string),
            watches: Pairs(watches.collect()),
            renewing: client.renewing().map(|lease| &**lease).collect(),
        }
    }
}

impl Operation {
    pub fn of(operation: &raftlab_run::Operation) -> Self {
        let raftlab_run::Operation { request, call, answer } = operation;
        Self {
            client: request.client().expect("a frame lists only clients' operations").to_string(),
            command: request.to_string(),
            called_at: milliseconds(call.time),
            answered_at: answer.as_ref().map(|(instant, _)| milliseconds(instant.time)),
            answer: answer.as_ref().map(|(_, answer)| answer.to_string()),
        }
    }
}
