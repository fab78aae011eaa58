//! Finds out which servers a test has, and numbers them.

use super::MAX_SERVERS;
use super::record::{Context, Name, Record, What};
use crate::{Error, Report, State};
use raft_core::ServerId;
use raftlab_words::phrase;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// A file's name leads to an address, and that to an id.
const LONGEST_ALIAS_CHAIN: usize = 3;

pub struct Roster {
    pub names: Vec<Rc<str>>,
    ids: HashMap<Name, ServerId>,
}

impl Roster {
    /// After the first test, the threads of an earlier one may still be sending. Their requests
    /// never arrive, so only one that does shows that its two servers are of this test.
    pub fn of(records: &[Record], context: &Context, is_first: bool) -> Result<Self, Error> {
        let arrival = |record: &Record| match record.what {
            What::Recv(key, _) | What::Reply(key, ..) if !is_first => Some(key),
            _ => None,
        };
        let arrived: HashSet<_> = records.iter().filter_map(arrival).collect();
        let mut named = BTreeSet::new();
        // Between two tests, the crashes of the old servers may stand after the new test's title.
        let mut crashed = BTreeSet::new();
        for record in records {
            match &record.what {
                What::Send(key, sent) if arrived.is_empty() || arrived.contains(key) => {
                    named.extend([sent.from, sent.to]);
                }
                What::Server(server, Report::Crash) => crashed.extend([*server]),
                What::Server(server, report) => {
                    named.insert(*server);
                    match report {
                        Report::Vote { candidate, .. } => named.extend([*candidate]),
                        Report::State(state) => {
                            named.extend(state.members.iter().flatten());
                            named.extend(state.leader.iter().chain(state.vote.iter().flatten()));
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        if is_first {
            named.append(&mut crashed);
        }
        let best_name = |name: Name| {
            let follow = |name, _| context.aliases.get(&name).copied().unwrap_or(name);
            context.texts.text((0..LONGEST_ALIAS_CHAIN).fold(name, follow))
        };
        let mut names: Vec<_> = named.iter().map(|&name| best_name(name)).collect();
        // Shorter names come first, so that n2 is before n10.
        names.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        names.dedup();
        if names.len() > MAX_SERVERS {
            let cause = phrase!("trace-tooManyServers", count = names.len(), most = MAX_SERVERS);
            return Err(cause.into());
        }
        let id = |name: Name| {
            let best = best_name(name);
            Some((name, ServerId(names.iter().position(|it| *it == best)? as u8 + 1)))
        };
        let ids = named.into_iter().filter_map(id).collect();
        Ok(Self { names, ids })
    }

    pub fn id(&self, name: Name) -> Option<ServerId> {
        self.ids.get(&name).copied()
    }

    /// The same report, with ids for names.
    pub fn report(&self, report: Report<Name>) -> Option<Report> {
        Some(match report {
            Report::Start => Report::Start,
            Report::Crash => Report::Crash,
            Report::Vote { candidate, term, counted } => {
                Report::Vote { candidate: self.id(candidate)?, term, counted }
            }
            Report::Apply { index, command, snapshot } => {
                Report::Apply { index, command, snapshot }
            }
            Report::State(state) => {
                let State { term, role, vote, leader, commit, last_index, tail, members } = *state;
                let id = |name| self.id(name);
                let ids = |group: Vec<Name>| group.into_iter().filter_map(id).collect();
                Report::State(Box::new(State {
                    vote: vote.map(|vote| vote.and_then(id)),
                    leader: leader.and_then(id),
                    members: members.into_iter().map(ids).collect(),
                    term,
                    role,
                    commit,
                    last_index,
                    tail,
                }))
            }
        })
    }
}
