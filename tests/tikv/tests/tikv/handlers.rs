//! Gives tikv's server and ours the same state and the same requests.

use crate::{Dice, silence};
use raft::eraftpb::{self, MessageType};
use raft::storage::MemStorage;
use raft::{Config, Raft};
use raft_core::{
    AppendEntries, AppendOutcome, Configuration, Content, Entry, LogEnd, Message, Options, Output,
    Persistent, RequestVote, Role, Server, ServerId, Timer, VoteReply, Write,
};
use std::collections::BTreeMap;

const SEEDS: u64 = 20_000;
const STEPS: u64 = 6;

/// Where the two differ on purpose. `docs/traces.md` has the same list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Difference {
    /// Ours refuses a request of an older term aloud, as Figure 2 says. Theirs ignores it, so that a
    /// removed server cannot use the reply to raise its term and disturb the cluster.
    StaleRequest,
    /// A follower that has heard this term's leader, and has not voted. Ours may still vote, as
    /// Figure 2 says. Theirs refuses, since that candidate cannot win.
    LeaderKnown,
    /// `prevLogIndex` is below the follower's commit index. Ours handles it as any other. Theirs only
    /// answers with its commit index, since it may have compacted that entry.
    BelowCommit,
}

/// The term, the vote, the terms of the log, and the commit index.
type Summary = (u64, u64, Vec<u64>, u64);
/// Whether it accepts, and the term in its reply.
type Answer = Option<(bool, u64)>;

/// Server 1 of three, twice.
struct Pair {
    ours: Server<()>,
    theirs: Raft<MemStorage>,
}

/// Extends a log with entries up to a term.
fn grow(mut log: Vec<u64>, top: u64, dice: &mut Dice) -> Vec<u64> {
    for _ in 0..dice.below(5) {
        let term = log.last().unwrap_or(&1) + dice.below(5) / 3;
        log.extend((term <= top).then_some(term));
    }
    log
}

fn our_entry(term: &u64) -> Entry<()> {
    Entry { term: *term, content: Content::Command(()) }
}

fn their_entries(after: u64, terms: &[u64]) -> Vec<eraftpb::Entry> {
    let entry = |(index, &term)| eraftpb::Entry { index, term, ..Default::default() };
    (after + 1..).zip(terms).map(entry).collect()
}

impl Pair {
    fn new(dice: &mut Dice) -> Self {
        let term = 1 + dice.below(4);
        let vote = dice.below(6).saturating_sub(2);
        let log = grow(Vec::new(), term, dice);
        let commit = dice.below(log.len() as u64 + 1);

        let mut disk = Persistent::new(Configuration::of_size(3));
        disk.apply(Write::TermAndVote(term, (vote > 0).then_some(ServerId(vote as u8))));
        log.iter().for_each(|term| disk.apply(Write::Append(our_entry(term))));
        let mut ours = Server::new(ServerId(1), disk);
        // Their leader always appends a no-op.
        ours.configure(Options { no_op: true, ..Options::default() }, &mut Vec::new());
        ours.commit_through(commit, &mut Vec::new());

        let disk = MemStorage::new_with_conf_state((vec![1, 2, 3], vec![]));
        disk.wl().append(&their_entries(0, &log)).unwrap();
        disk.wl().set_hardstate(eraftpb::HardState { term, vote, commit, ..Default::default() });
        Self { ours, theirs: Raft::new(&Config::new(1), disk, &silence()).unwrap() }
    }

    fn our_summary(&self) -> Summary {
        let vote = self.ours.voted_for().map_or(0, |id| id.0.into());
        let log = self.ours.log().from(1).map(|entry| entry.term).collect();
        (self.ours.term(), vote, log, self.ours.commit_index())
    }

    fn their_summary(&self) -> Summary {
        let log = &self.theirs.raft_log;
        let terms = (1..=log.last_index()).map(|index| log.term(index).unwrap()).collect();
        (self.theirs.term, self.theirs.vote, terms, log.committed)
    }

    fn ask(&mut self, from: u8, ours: Message<()>, theirs: eraftpb::Message) -> (Answer, Answer) {
        let mut out = Vec::new();
        self.ours.receive(ServerId(from), &ours, &mut out);
        let our_answer = out.iter().find_map(|output| match output {
            Output::Send { message: Message::VoteReply(it), .. } => {
                Some((it.vote_granted, it.term))
            }
            Output::Send { message: Message::AppendReply(it), .. } => {
                Some((matches!(it.outcome, AppendOutcome::Matched(_)), it.term))
            }
            _ => None,
        });
        self.theirs.msgs.clear();
        self.theirs
            .step(eraftpb::Message { from: from.into(), to: 1, term: ours.term(), ..theirs })
            .unwrap();
        self.save();
        (our_answer, self.theirs.msgs.first().map(|reply| (!reply.reject, reply.term)))
    }

    /// Their server may not lead before its new entries are on its disk.
    fn save(&mut self) {
        let entries = self.theirs.raft_log.unstable_entries().to_vec();
        if let Some(last) = entries.last() {
            self.theirs.raft_log.stable_entries(last.index, last.term);
            self.theirs.store().wl().append(&entries).unwrap();
            self.theirs.on_persist_entries(last.index, last.term);
        }
    }

    /// Makes both a candidate, and perhaps the leader.
    fn campaign(&mut self, wins: bool) {
        let of_type = |msg_type| eraftpb::Message { msg_type, ..Default::default() };
        self.ours.timeout(Timer::Election, &mut Vec::new());
        self.theirs.step(of_type(MessageType::MsgHup)).unwrap();
        if wins {
            let vote = VoteReply { term: self.ours.term(), vote_granted: true };
            self.ask(2, Message::VoteReply(vote), of_type(MessageType::MsgRequestVoteResponse));
        }
    }

    /// Sends both a random request, and compares. Returns what came of it.
    fn compare(&mut self, dice: &mut Dice) -> Result<&'static str, Difference> {
        let before = self.our_summary();
        let (own_term, vote, own_log, commit) = before.clone();
        let mut term = (own_term + dice.below(4) / 2 + dice.below(2)).max(2) - 1;
        let is_vote = dice.one_in(2);
        // A term has one leader.
        term += u64::from(!is_vote && term == own_term && self.ours.is_leader());
        // A sender shares at least the committed entries.
        let shared = commit + dice.below(own_log.len() as u64 - commit + 1);
        let log = grow(own_log[..shared as usize].to_vec(), term, dice);
        let term_at = |index: u64| index.checked_sub(1).map_or(0, |at| log[at as usize]);
        let last = log.len() as u64;
        let mut difference = (term < own_term).then_some(Difference::StaleRequest);
        let (ours, theirs) = if is_vote {
            let index = last - dice.below(2).min(last);
            let last_log = LogEnd { term: term_at(index), index };
            let follows = matches!(self.ours.role(), Role::Follower { leader: Some(_) });
            if term == own_term && vote == 0 && follows && last_log >= self.ours.log().end() {
                difference = Some(Difference::LeaderKnown);
            }
            let msg_type = MessageType::MsgRequestVote;
            let theirs =
                eraftpb::Message { msg_type, index, log_term: last_log.term, ..Default::default() };
            let ours = Message::RequestVote(RequestVote { term, last_log, transfer: false });
            self.ask(2 + dice.below(2) as u8, ours, theirs)
        } else {
            let prev = dice.below(last + 1).max(dice.below(last + 1));
            let entries = &log[prev as usize..(prev + dice.below(last - prev + 1)) as usize];
            let leader_commit = dice.below(last + 1);
            difference = difference.or((prev < commit).then_some(Difference::BelowCommit));
            let theirs = eraftpb::Message {
                msg_type: MessageType::MsgAppend,
                index: prev,
                log_term: term_at(prev),
                entries: their_entries(prev, entries).into(),
                commit: leader_commit,
                ..Default::default()
            };
            let ours = Message::AppendEntries(AppendEntries {
                term,
                prev_log_index: prev,
                prev_log_term: term_at(prev),
                entries: entries.iter().map(our_entry).collect(),
                leader_commit,
                round: 0,
            });
            self.ask(2 + (term % 2) as u8, ours, theirs)
        };
        let after = self.their_summary();
        match difference {
            None => {
                assert_eq!((ours, self.our_summary()), (theirs, after), "from {before:?}");
                let outcomes =
                    [["append refused", "append taken"], ["vote refused", "vote granted"]];
                return Ok(outcomes[usize::from(is_vote)][usize::from(ours.unwrap().0)]);
            }
            Some(Difference::StaleRequest) => {
                assert_eq!((ours, theirs), (Some((false, own_term)), None));
                assert_eq!((&self.our_summary(), &after), (&before, &before));
            }
            Some(Difference::LeaderKnown) => {
                assert_eq!(
                    (ours, theirs, after),
                    (Some((true, term)), Some((false, term)), before)
                );
            }
            Some(Difference::BelowCommit) => {
                assert_eq!((ours, theirs), (Some((true, term)), Some((true, term))));
                assert_eq!((after.0, after.2, after.3), (self.ours.term(), own_log, commit));
            }
        }
        Err(difference.unwrap())
    }
}

#[test]
fn both_decide_alike_but_for_the_listed_differences() {
    let mut counts = BTreeMap::<_, u64>::new();
    for seed in 0..SEEDS {
        let mut dice = Dice::new(seed);
        let mut pair = Pair::new(&mut dice);
        for _ in 0..STEPS {
            if dice.one_in(6) && !pair.ours.is_leader() {
                pair.campaign(dice.one_in(2));
                assert_eq!(pair.our_summary(), pair.their_summary(), "seed {seed}");
            }
            *counts.entry(pair.compare(&mut dice)).or_default() += 1;
            // Only a listed difference gets here with the two apart.
            if pair.our_summary() != pair.their_summary() {
                break;
            }
        }
    }
    println!("{} requests: {counts:?}", counts.values().sum::<u64>());
    assert!(counts.len() == 7 && counts.values().all(|&count| count > 100), "{counts:?}");
}
