//! The first states of a script's clusters.

use super::{Replay, Sim};
use raftlab_run::Start;
use raftlab_script::{Side, Statement};
use std::rc::Rc;

impl Sim {
    /// What `state` lines have set up in each scene, and on each of its sides.
    pub fn starts(&self) -> Vec<Rc<Start>> {
        let scenes = self.records.split(|record| record.statement == Statement::Scene);
        let staged = scenes.filter_map(|records| {
            // Captions among the set-up lines make earlier, unfinished clusters.
            records.iter().rev().find_map(|record| match (&record.replay, &record.statement) {
                (_, Statement::Rewind(_)) => None,
                (Replay::Replace(sides), _) => Some(sides),
                _ => None,
            })
        });
        let worlds = staged.flat_map(|sides| Side::ALL.iter().filter_map(|side| sides.get(*side)));
        worlds.filter_map(|world| world.start().cloned()).collect()
    }
}
