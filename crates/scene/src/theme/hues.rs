//! Which hue each term or ballot has.

use paxos_core::Ballot;
use raft_core::Term;
use raftlab_run::Epoch;
use raftlab_script::MAX_SERVERS;

/// How many hues there are. Readers could not tell more apart.
pub const HUE_COUNT: usize = 10;
/// This many exceptions are remembered, so that a term looks the same when it comes back into view.
const MOST_EXCEPTIONS: usize = 64;

/// The term whose colour an epoch has. A later ballot has a higher number.
///
/// Five servers' ballots take half of the hues in one round, and the other half in the next.
pub fn color_number(epoch: Epoch) -> Term {
    match epoch {
        Epoch::Term(term) => term,
        Epoch::Ballot(Ballot { round, server }) => {
            Term::from(round.saturating_sub(1)) * Term::from(MAX_SERVERS) + Term::from(server)
        }
    }
}

/// Terms take the hues in turn. A term whose hue is in use when it comes into view takes the next
/// free one, and keeps that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hues {
    /// The term in view that has each hue, or 0.
    holders: [Term; HUE_COUNT],
    /// Terms that are out of turn, each with its hue. The newest is first, and term 0 fills the rest.
    exceptions: [(Term, u8); MOST_EXCEPTIONS],
}

impl Default for Hues {
    fn default() -> Self {
        Self::IN_TURN
    }
}

impl Hues {
    pub(super) const IN_TURN: Self =
        Self { holders: [0; HUE_COUNT], exceptions: [(0, 0); MOST_EXCEPTIONS] };

    /// The hue of a term above 0.
    pub(super) fn of(&self, term: Term) -> usize {
        let mut exceptions = self.exceptions.iter().take_while(|(other, _)| *other != 0);
        match exceptions.find(|(other, _)| *other == term) {
            Some(&(_, hue)) => hue.into(),
            None => ((term - 1) % HUE_COUNT as Term) as usize,
        }
    }

    /// Gives each of the epochs in view a hue of its own. If there are more of them than hues, the
    /// first ones are served.
    pub fn show(&mut self, in_view: impl IntoIterator<Item = Epoch>) {
        let mut terms = Vec::with_capacity(HUE_COUNT);
        for term in in_view.into_iter().map(color_number) {
            if term != 0 && terms.len() < HUE_COUNT && !terms.contains(&term) {
                terms.push(term);
            }
        }
        for holder in self.holders.iter_mut().filter(|holder| !terms.contains(holder)) {
            *holder = 0;
        }
        // The older of two keeps its hue, as it would have done had they come one after the other.
        terms.sort_unstable();
        terms.retain(|&term| !self.claim(term, self.of(term)));
        for term in terms {
            let usual = self.of(term);
            let mut following = (1..HUE_COUNT).map(|step| (usual + step) % HUE_COUNT);
            if let Some(hue) = following.find(|&hue| self.claim(term, hue)) {
                self.exceptions.rotate_right(1);
                self.exceptions[0] = (term, hue as u8);
            }
        }
    }

    /// Takes a hue if it is free, and tells whether the term has it.
    fn claim(&mut self, term: Term, hue: usize) -> bool {
        if self.holders[hue] == 0 {
            self.holders[hue] = term;
        }
        self.holders[hue] == term
    }
}

#[test]
fn ballots_keep_their_order() {
    let ballot = |round, server| Epoch::Ballot(Ballot { round, server });
    let all = (1..40).flat_map(|round| (1..=15).map(move |server| ballot(round, server)));
    let numbers: Vec<_> = [ballot(0, 0)].into_iter().chain(all).map(color_number).collect();
    assert!(numbers.is_sorted_by(|a, b| a < b));
}
