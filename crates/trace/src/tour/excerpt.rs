//! Some events of a test, with the servers' state at each.

use super::portrait::{HIGHEST_INDEX, Portrait};
use crate::replay::{Cluster, Happening, Member, Setting};
use raft_core::{Configuration, ServerId};
use raftlab_run::{Panel, Recording, Role, TracedCluster};
use raftlab_script::{MAX_SERVERS, Micros};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The room on the timeline before each cut, and for a message's way.
const PAUSE: Micros = 5000;
const FLIGHT: Micros = 18_000;
/// No tour has nearly so many cuts, and each costs a frame's memory.
const MOST_CUTS: usize = 2000;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Excerpt {
    pub cluster: TracedCluster,
    /// One for each position. The first is a scene.
    pub cuts: Vec<Cut>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Cut {
    pub kind: CutKind,
    /// The trace's own time.
    pub clock: Micros,
    pub panel: Panel,
    /// The servers that differ from the cut before, each with its number.
    pub changed: Vec<(u8, Portrait)>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum CutKind {
    /// A moment that does not follow from the cut before.
    Scene,
    /// The state after some events that are left out.
    Skip,
    /// One event. The places in it are those of cuts.
    Event(Happening),
}

impl Excerpt {
    /// Whether it can be played. One that has come in a link can hold anything.
    pub fn is_sound(&self) -> bool {
        let size = self.cluster.names.len().min(usize::from(u8::MAX)) as u8;
        let exists = |number: u8| (1..=size).contains(&number);
        let is_sound = |cut: &Cut| {
            let is_drawable = |(number, it): &(u8, Portrait)| exists(*number) && it.is_sound(size);
            let can_happen = match &cut.kind {
                CutKind::Scene | CutKind::Skip => true,
                CutKind::Event(Happening { server, sent, applied, .. }) => {
                    exists(*server)
                        && sent.is_none_or(|letter| exists(letter.to))
                        && applied.is_none_or(|index| index <= HIGHEST_INDEX)
                }
            };
            can_happen && cut.changed.iter().all(is_drawable)
        };
        (1..=MAX_SERVERS).contains(&size)
            && (1..=MOST_CUTS).contains(&self.cuts.len())
            && self.cuts.iter().all(is_sound)
    }

    /// Each cut's place on the timeline. However long the trace waits, a tour does not.
    fn travels(&self) -> Vec<Micros> {
        let mut travels: Vec<Micros> = vec![0];
        for cut in &self.cuts[1..] {
            let sent = match &cut.kind {
                CutKind::Event(happening) => happening.arrived.and_then(|at| travels.get(at)),
                CutKind::Scene | CutKind::Skip => None,
            };
            let pause = if matches!(cut.kind, CutKind::Skip) { PAUSE / 2 } else { PAUSE };
            let next = travels[travels.len() - 1] + pause;
            travels.push(next.max(sent.map_or(0, |sent| sent + FLIGHT)));
        }
        travels
    }

    pub fn recording(&self) -> Recording {
        let traced = Rc::new(self.cluster.clone());
        let size = traced.names.len();
        let travels = self.travels();
        let blank = Member::new(Role::Down, Configuration::of_size(size as u8));
        let mut cluster = Cluster::new(vec![blank; size]);
        let frames = self.cuts.iter().enumerate().map(|(at, cut)| {
            let before = cluster.members.clone();
            for (number, portrait) in &cut.changed {
                cluster.members[ServerId(*number).slot()] = portrait.member();
            }
            match &cut.kind {
                CutKind::Scene => cluster = Cluster::new(std::mem::take(&mut cluster.members)),
                CutKind::Skip => cluster.idle(),
                CutKind::Event(happening) => {
                    cluster.carry(happening, at, &travels);
                    cluster.observe(&before[ServerId(happening.server).slot()], happening);
                }
            }
            let Cut { clock, panel, .. } = *cut;
            let travel = travels[at];
            cluster.owned_frame(Setting {
                cluster: traced.clone(),
                travel,
                clock,
                line: None,
                panel,
            })
        });
        Recording::new(frames.collect()).expect("the timeline starts at 0, and never goes back")
    }
}
