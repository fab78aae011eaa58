//! Describes a [`World`] as a [`Frame`], which borrows all that can grow long.

use super::World;
use crate::client::Client;
use raft_core::ServerId;
use raftlab_run::{Counts, Frame, Server};
use std::borrow::Cow;

impl World {
    /// The whole cluster, with the event that led to this state.
    pub fn frame(&self) -> Frame<'_> {
        let env = &self.env;
        let counts = env.journal.shown_counts().map(|stats| Counts {
            messages: stats.sent,
            entries: stats.entries,
            commit_latency: stats.commit_latency(),
        });
        Frame {
            time: self.time(),
            settings: env.settings,
            servers: self.hosts.iter().map(|host| self.server(host.id())).collect(),
            first_members: self.hosts.first_members(),
            start: self.start.clone(),
            top_epoch: env.journal.top_epoch(),
            clients: self.clients.iter().map(|client| self.describe_client(client)).collect(),
            links: Cow::Borrowed(env.network.describe()),
            messages: Cow::Borrowed(env.network.messages()),
            alarms: Cow::Borrowed(env.clock.alarms()),
            cause: Cow::Borrowed(env.journal.cause()),
            effects: Cow::Borrowed(env.journal.effects()),
            violations: Cow::Borrowed(env.checkers.violations()),
            operations: Cow::Borrowed(env.checkers.history().operations()),
            linearizable: env.checkers.history().verdict(),
            chosen: Cow::Borrowed(env.checkers.agreement().all_chosen()),
            counts,
            traced: None,
        }
    }

    /// One server as a frame shows it. The id must be one of [`Hosts::ids`](crate::Hosts::ids).
    pub fn server(&self, id: ServerId) -> Server<'_> {
        self.hosts[id].describe(self.time(), self.hosts.ids())
    }

    fn describe_client(&self, client: &Client) -> raftlab_run::Client {
        let mut described = client.describe();
        if let Some(call) = &mut described.call
            && let Some(core) = self.hosts[call.target].raft_core()
        {
            call.confirmations = core.confirmations(&Some(call.request.clone()));
        }
        described
    }
}
