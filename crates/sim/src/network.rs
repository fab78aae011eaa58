//! The links between servers, and their faults.

use crate::Loss;
use crate::random::Stream;
use raft_core::ServerId;
use raftlab_script::{Micros, Range};

#[derive(Clone)]
pub struct Network {
    pub latency: Range,
    /// In parts per million, as is `duplication`.
    pub loss: u32,
    pub duplication: u32,
    pub fifo: bool,
    size: usize,
    links: Vec<Link>,
}

/// One direction.
#[derive(Clone)]
pub(crate) struct Link {
    pub cut: bool,
    pub latency: Option<Range>,
    last_arrival: Micros,
    random: Stream,
}

impl Network {
    pub(crate) fn new(size: u8, seed: u64) -> Self {
        let link = |from, to| {
            let random = Stream::for_link(seed, from, to);
            Link { cut: false, latency: None, last_arrival: 0, random }
        };
        let ids = ServerId::all(size);
        Self {
            latency: Range { min: 10_000, max: 15_000 },
            loss: 0,
            duplication: 0,
            fifo: false,
            size: size.into(),
            links: ids.clone().flat_map(|from| ids.clone().map(move |to| link(from, to))).collect(),
        }
    }

    pub(crate) fn link(&mut self, from: ServerId, to: ServerId) -> &mut Link {
        &mut self.links[from.slot() * self.size + to.slot()]
    }

    pub fn is_cut(&self, from: ServerId, to: ServerId) -> bool {
        self.links[from.slot() * self.size + to.slot()].cut
    }

    /// Every ordered pair of two servers.
    pub fn pairs(&self) -> impl Iterator<Item = (ServerId, ServerId)> + use<> {
        let ids = ServerId::all(self.size as u8);
        let all = ids.clone().flat_map(move |from| ids.clone().map(move |to| (from, to)));
        all.filter(|(from, to)| from != to)
    }

    pub fn cuts(&self) -> impl Iterator<Item = (ServerId, ServerId)> {
        self.pairs().filter(|&(from, to)| self.is_cut(from, to))
    }

    /// Whether a message that leaves now is lost on the spot.
    pub(crate) fn loses(&mut self, from: ServerId, to: ServerId) -> Option<Loss> {
        let loss = self.loss;
        let link = self.link(from, to);
        if link.cut { Some(Loss::Cut) } else { link.random.chance(loss).then_some(Loss::Chance) }
    }

    pub(crate) fn duplicates(&mut self, from: ServerId, to: ServerId) -> bool {
        let duplication = self.duplication;
        self.link(from, to).random.chance(duplication)
    }

    /// When a message that leaves now arrives.
    pub(crate) fn arrival(&mut self, from: ServerId, to: ServerId, now: Micros) -> Micros {
        let (usual, fifo) = (self.latency, self.fifo);
        let link = self.link(from, to);
        let arrival = now + link.random.within(link.latency.unwrap_or(usual));
        link.last_arrival = link.last_arrival.max(arrival);
        if fifo { link.last_arrival } else { arrival }
    }
}
