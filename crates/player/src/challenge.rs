//! Whether a challenge is met, and how.

use crate::Player;
use raft_core::majority;
use raftlab_scene::legacy::*;
use raftlab_script::{Condition, Fact, Rule, ServerFact, Setting, Statement};
use raftlab_sim::{Message, RaftMessage, Sim, World};
use raftlab_words::{Phrase, phrase};

impl Player {
    fn goals(&self) -> impl Iterator<Item = &Condition> {
        let own =
            self.lesson.iter().flat_map(|it| it.parked.as_ref().unwrap_or(&self.sim).statements());
        own.filter_map(
            |it| if let Statement::Goal(condition) = it { Some(condition) } else { None },
        )
    }

    /// Whether all of the script's `goal` lines hold now. `None` if it has none.
    pub fn goal(&self) -> Option<bool> {
        self.goals().fold(None, |met, goal| Some(met != Some(false) && self.sim.holds(goal)))
    }

    /// For a goal that holds. It names a safety rule that the viewer has switched off on the way.
    pub fn praise(&self) -> Phrase {
        let own = self.lesson.as_ref().and_then(|it| it.parked.as_ref()).unwrap_or(&self.sim);
        let given = switched_off(own, usize::MAX);
        match switched_off(&self.sim, self.sim.now().line).iter().find(|it| !given.contains(it)) {
            Some(rule) => phrase!("course.solvedWithout", rule = rule),
            None => phrase!("course.solved"),
        }
    }

    /// If a goal names an entry that can never be again. Other dead ends go unnoticed.
    pub(crate) fn dead_end(&self) -> Option<Phrase> {
        self.goals().filter(|goal| !goal.negated).find_map(|goal| {
            let Fact::Server(_, ServerFact::Log(terms)) = &goal.fact else { return None };
            let (index, term) =
                (1..).zip(terms).find(|&(index, term)| is_gone(self.sim.world(), index, *term))?;
            Some(phrase!("course.gone", index = index, term = term))
        })
    }
}

/// The safety rules that the first so many lines disable.
fn switched_off(sim: &Sim, lines: usize) -> Vec<Rule> {
    let rule = |statement: &Statement| match *statement.scoped().1 {
        Statement::Setting(Setting::Rule(rule, false)) if rule.is_safeguard() => Some(rule),
        _ => None,
    };
    sim.statements().take(lines).filter_map(rule).collect()
}

/// It is in no log or message, not even further on, where a later snapshot could bring it to this place,
/// and its term can have no leader any more.
fn is_gone(world: &World, index: u64, term: u64) -> bool {
    let carries = |message: &Message| matches!(message, Message::Raft(RaftMessage::AppendEntries(it)) if it.entries.iter().any(|entry| entry.term == term));
    let mut behind = 0;
    for host in world.hosts() {
        behind += u8::from(host.packed_term() <= term);
        // A frozen server's messages, and a snapshot, may hide it.
        if host.is_paused()
            || host.log().start().index >= index
            || host.log().from(index).any(|entry| entry.term == term)
            || host.packed_term() == term && (host.is_leader() || host.votes().is_some())
        {
            return false;
        }
    }
    !world.has_changed_members()
        && behind < majority(world.size())
        && !world.messages().any(|it| carries(&it.message))
}
