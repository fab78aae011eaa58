//! All the servers of a cluster.

use super::Host;
use crate::environment::Environment;
use raft_core::{ServerId, ServerSet};
use std::ops::{Index, IndexMut};

/// The hosts of all servers, members or not.
///
/// Index it only by the [`ids`](Self::ids) that it has.
#[derive(Clone)]
pub struct Hosts {
    /// In the order of their ids, which may have gaps.
    hosts: Vec<Host>,
    ids: ServerSet,
    first_members: ServerSet,
}

impl Hosts {
    /// The ids of all servers.
    pub fn ids(&self) -> ServerSet {
        self.ids
    }

    /// The hosts in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = &Host> + Clone {
        self.hosts.iter()
    }

    /// The running leader with the highest epoch. This is whom a script means by `leader`.
    pub fn leader(&self) -> Option<&Host> {
        self.newest_leader_where(Host::is_running)
    }

    /// The hosts of a new cluster, all switched off.
    pub(crate) fn new(cluster_size: u8, env: &mut Environment) -> Self {
        let first_members = ServerId::all(cluster_size).collect();
        let mut hosts = Self { hosts: Vec::new(), ids: ServerSet::default(), first_members };
        for id in first_members.iter() {
            hosts.add(id, env);
        }
        hosts
    }

    /// The members that the cluster started with. No log holds that first configuration.
    pub(crate) fn first_members(&self) -> ServerSet {
        self.first_members
    }

    /// Adds a host that is switched off, with an empty disk.
    pub(crate) fn add(&mut self, id: ServerId, env: &mut Environment) {
        self.hosts.insert(self.ids.rank(id), Host::new(id, &env.settings, self.first_members));
        self.ids.insert(id);
        env.network.connect(id.into());
        env.checkers.invariants().add_server(id);
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Host> {
        self.hosts.iter_mut()
    }

    /// The leader with the highest epoch among those that pass a test.
    pub(crate) fn newest_leader_where(&self, test: fn(&Host) -> bool) -> Option<&Host> {
        self.iter().filter(|host| host.is_leader() && test(host)).max_by_key(|host| host.epoch())
    }

    fn place(&self, id: ServerId) -> usize {
        debug_assert!(self.ids.contains(id), "there is no {id}");
        // Ids seldom have gaps, and this is asked at every event.
        match self.hosts.get(id.slot()) {
            Some(host) if host.id == id => id.slot(),
            _ => self.ids.rank(id),
        }
    }
}

impl Index<ServerId> for Hosts {
    type Output = Host;

    fn index(&self, id: ServerId) -> &Host {
        &self.hosts[self.place(id)]
    }
}

impl IndexMut<ServerId> for Hosts {
    fn index_mut(&mut self, id: ServerId) -> &mut Host {
        let place = self.place(id);
        &mut self.hosts[place]
    }
}
