//! Terms and ballots as one number, for the code that does not read frames yet.

use paxos_core::Ballot;
use raft_core::{Index, ServerSet, Term};
use raftlab_run::{Epoch, LogEntry, Proposal};
use raftlab_script::Protocol;
use raftlab_sim::{Entry, Host, World};

pub fn term_of(Ballot { round, server }: Ballot) -> Term {
    Term::from(round.saturating_sub(1)) * 25 + Term::from(server + server / 5)
}
pub fn packed(epoch: Epoch) -> Term {
    match epoch {
        Epoch::Term(term) => term,
        Epoch::Ballot(ballot) => term_of(ballot),
    }
}
pub fn entry_of(proposal: &Proposal) -> Entry {
    Entry { term: term_of(proposal.ballot), content: LogEntry::of_paxos(proposal, false).content }
}
pub struct Backing {
    pub term: Term,
    pub backers: ServerSet,
}
pub trait PackedHost {
    fn packed_term(&self) -> Term;
    fn packed_entry(&self, index: Index) -> Option<(Entry, bool)>;
    fn backing(&self) -> Option<Backing>;
}
impl PackedHost for Host {
    fn packed_term(&self) -> Term {
        packed(self.epoch())
    }
    fn packed_entry(&self, index: Index) -> Option<(Entry, bool)> {
        let held = self.entry(index)?;
        Some((Entry { term: packed(held.epoch), content: held.content }, held.committed))
    }
    fn backing(&self) -> Option<Backing> {
        Some(Backing { term: self.packed_term(), backers: self.votes()? })
    }
}
pub trait PackedWorld {
    fn top_term(&self) -> Term;
    fn term_name(&self, term: Term) -> String;
}
impl PackedWorld for World {
    fn top_term(&self) -> Term {
        packed(self.top_epoch())
    }
    fn term_name(&self, term: Term) -> String {
        if self.protocol() == Protocol::Raft {
            return term.to_string();
        }
        let place = (term % 25) as u8;
        Ballot { round: term.div_ceil(25) as u32, server: place - place / 6 }.to_string()
    }
}
