//! Builds a cluster's first state from its set-up lines.

mod acceptors;
mod leaders;
mod snapshots;

use crate::driver::FirstState;
use crate::refusal::Refusal;
use crate::sides::Sides;
use crate::world::Names;
use crate::{World, meaning};
use raft_core::{Content, Entry, ServerId, Term, majority};
use raftlab_run::{Cause, Request, Settings, Start};
use raftlab_script::{DEFAULT_SERVERS, Protocol, Setup, Side, State, Statement, Who};
use raftlab_words::phrase;
use std::rc::Rc;

const DEFAULT_PROTOCOL: Protocol = Protocol::Raft;
const DEFAULT_SEED: u64 = 1;

/// A refusal, with the place among the staged statements of the one at fault.
pub(crate) type Fault = (usize, Refusal);

/// The cluster of a script that has no set-up lines.
pub(crate) fn default_world() -> World {
    let mut world = switched_off(&[]);
    States::new(DEFAULT_SERVERS, Vec::new()).boot_all(&mut world);
    world
}

/// The cluster that these statements set up, or the two if they have a `sides` line.
pub(crate) fn stage(statements: &[&Statement]) -> Result<Sides, Fault> {
    let last_sides_line = statements.iter().rev().find_map(|statement| match statement {
        Statement::Sides(titles) => Some(titles),
        _ => None,
    });
    let first_one_sided = statements.iter().position(|statement| statement.scoped().0.is_some());
    let right = match (last_sides_line, first_one_sided) {
        (Some(Some(titles)), _) => Some((stage_side(statements, Side::Right)?, titles.clone())),
        (None, Some(place)) => return Err((place, phrase!("error-noSides").into())),
        _ => None,
    };
    Ok(Sides::new(stage_side(statements, Side::Left)?, right))
}

fn stage_side(statements: &[&Statement], side: Side) -> Result<World, Fault> {
    let for_this_side = |(place, statement)| match Statement::scoped(statement) {
        (Some(only), _) if only != side => None,
        (_, line) => Some((place, line)),
    };
    let lines: Vec<_> = statements.iter().copied().enumerate().filter_map(for_this_side).collect();

    let mut world = switched_off(&lines);
    let mut states: Vec<(usize, &State)> = Vec::new();
    for &(place, line) in &lines {
        match line {
            Statement::Setting(setting) => world.set(*setting).map_err(|why| (place, why))?,
            Statement::Setup(Setup::State(state)) => {
                check_names(&world, state).map_err(|why| (place, why))?;
                states.retain(|(_, earlier)| earlier.server != state.server);
                states.push((place, state));
            }
            _ => {}
        }
    }

    // From here on, each log begins at index 1.
    let compacted = snapshots::compacted_entries(&Vec::from_iter(states.iter().map(|it| it.1)));
    let mut unfolded = Vec::new();
    for (place, state) in states {
        unfolded.push((place, snapshots::unfold(state, &compacted).map_err(|why| (place, why))?));
    }
    let states: Vec<_> = unfolded.iter().map(|(place, state)| (*place, state)).collect();

    let cluster_size = world.hosts().ids().count();
    let all = States::new(cluster_size, states.iter().map(|&(_, state)| state).collect());
    for (nth, &(place, state)) in states.iter().enumerate() {
        all.check_terms(state).map_err(|why| (place, why))?;
        for (_, earlier) in &states[..nth] {
            check_log_matching(state, earlier).map_err(|why| (place, why))?;
        }
    }
    for &(place, state) in &states {
        all.check_majorities(state).map_err(|why| (place, why))?;
        all.check_acceptor(state).map_err(|why| (place, why))?;
        if state.leader {
            all.check_leader(state).map_err(|why| (place, why))?;
        }
    }
    all.boot_all(&mut world);
    if !states.is_empty() && world.settings().protocol == Protocol::Raft {
        world.set_start(all.start());
    }
    Ok(world)
}

/// A world with the protocol, size and seed that these lines give, wherever they stand.
fn switched_off(lines: &[(usize, &Statement)]) -> World {
    let mut settings = Settings::new(DEFAULT_PROTOCOL);
    settings.seed = DEFAULT_SEED;
    let mut cluster_size = DEFAULT_SERVERS;
    for (_, line) in lines {
        match line {
            Statement::Setup(Setup::Protocol(protocol)) => settings.protocol = *protocol,
            Statement::Setup(Setup::Servers(count)) => cluster_size = *count,
            Statement::Setup(Setup::Seed(seed)) => settings.seed = *seed,
            _ => {}
        }
    }
    World::new(settings, cluster_size)
}

fn check_names(world: &World, state: &State) -> Result<(), Refusal> {
    meaning::check_state_line(world.settings().protocol, state)?;
    let proposers = acceptors::numbers(state).map(|(_, proposer)| proposer);
    for number in [state.server].into_iter().chain(state.voted).chain(proposers) {
        Names(world).server(Who::Server(number))?;
    }
    Ok(())
}

/// Two logs that have an entry of the same index and term must be alike up to there.
fn check_log_matching(state: &State, other: &State) -> Result<(), Refusal> {
    let pairs = || state.log.iter().zip(&other.log);
    let first_difference = pairs().position(|(mine, theirs)| mine != theirs);
    let last_same_term = pairs().rposition(|((my_term, _), (their_term, _))| my_term == their_term);
    match first_difference.zip(last_same_term) {
        Some((difference, same_term)) if difference <= same_term => Err(phrase!(
            "error-state-matching",
            server = ServerId(state.server),
            other = ServerId(other.server),
            index = same_term + 1,
            differs = difference + 1
        )
        .into()),
        _ => Ok(()),
    }
}

fn last_term(state: &State) -> Term {
    state.log.last().map_or(0, |(term, _)| *term)
}

/// The `state` lines of one cluster, at most one for each server.
struct States<'a> {
    cluster_size: u8,
    states: Vec<&'a State>,
    /// The term of a server whose term no line gives: the highest of any entry or leader.
    default_term: Term,
}

impl<'a> States<'a> {
    fn new(cluster_size: u8, states: Vec<&'a State>) -> Self {
        let logged_terms = states.iter().flat_map(|state| &state.log).map(|(term, _)| *term);
        let led_terms = states.iter().filter(|state| state.leader).map(|it| it.term.unwrap_or(1));
        let default_term = logged_terms.chain(led_terms).max().unwrap_or(0);
        Self { cluster_size, default_term, states }
    }

    fn of(&self, id: ServerId) -> Option<&State> {
        self.states.iter().find(|state| state.server == id.0).copied()
    }

    fn current_term(&self, id: ServerId) -> Term {
        self.of(id).and_then(|state| state.term).unwrap_or(self.default_term)
    }

    /// The terms in a log never fall, and none is above the server's own.
    fn check_terms(&self, state: &State) -> Result<(), Refusal> {
        let server = ServerId(state.server);
        if let Some(place) = state.log.windows(2).position(|pair| pair[1].0 < pair[0].0) {
            return Err(phrase!("error-state-falls", server = server, index = place + 2).into());
        }
        let term = self.current_term(server);
        let last = last_term(state);
        if term < last {
            let cause = phrase!("error-state-term", server = server, term = term, last = last);
            return Err(cause.into());
        }
        Ok(())
    }

    /// A majority must have reached the term of any entry, and must hold any committed entry.
    fn check_majorities(&self, state: &State) -> Result<(), Refusal> {
        let server = ServerId(state.server);
        let quorum_size = usize::from(majority(self.cluster_size));
        let term = last_term(state);
        let in_term = ServerId::all(self.cluster_size).filter(|&id| self.current_term(id) >= term);
        if in_term.count() < quorum_size {
            return Err(phrase!("error-state-unreached", server = server, term = term).into());
        }
        if state.commit > state.snapshot_index() {
            let place = usize::try_from(state.commit - 1).unwrap_or(usize::MAX);
            let entry = state.log.get(place);
            let holders = self.states.iter().filter(|other| other.log.get(place) == entry);
            if entry.is_none() || holders.count() < quorum_size {
                let cause = phrase!("error-state-commit", server = server, index = state.commit);
                return Err(cause.into());
            }
        }
        Ok(())
    }

    /// Every server's state, with what the lines leave out filled in.
    fn start(&self) -> Start {
        let filled_in = |id: ServerId| {
            let mut state = self.of(id).cloned().unwrap_or_default();
            // The entries that were unfolded from a snapshot are only a guess.
            state.log.drain(..state.snapshot_index() as usize);
            State { server: id.0, term: Some(self.current_term(id)), ..state }
        };
        Start::new(ServerId::all(self.cluster_size).map(filled_in).collect())
    }

    fn boot_all(&self, world: &mut World) {
        for id in ServerId::all(self.cluster_size) {
            self.boot(id, world);
        }
        if !self.proposals_are_founded() {
            world.suspect_first_acceptors();
        }
        for id in self.leaders() {
            world.start_as_leader(id);
        }
        world.record_empty_event(Cause::Start);
    }

    fn boot(&self, id: ServerId, world: &mut World) {
        let empty = State::default();
        let state = self.of(id).unwrap_or(&empty);
        let mut log = Vec::new();
        let mut new_requests = Vec::new();
        for (place, (term, command)) in state.log.iter().cloned().enumerate() {
            let request =
                command.map(|command| Rc::new(Request::Command { command, ticket: None }));
            // All copies of an entry are one operation, which counts for the first server to have it.
            let had_it_first = |other: &&State| {
                other.server < id.0 && other.log.get(place).is_some_and(|(its, _)| *its == term)
            };
            if !self.states.iter().any(had_it_first) {
                new_requests.extend(request.clone());
            }
            log.push(Entry { term, content: Content::Command(request) });
        }
        let first = FirstState {
            term: self.current_term(id),
            voted_for: self.voted_for(id),
            log,
            snapshot_index: state.snapshot_index(),
            commit_index: state.commit,
            ..self.acceptor(state, id)
        };
        world.boot(id, first, new_requests);
    }
}
