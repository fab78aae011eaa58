//! A cluster's first state, from its set-up lines.

use crate::refusal::{Done, Refusal};
use crate::sides::Sides;
use crate::{Cause, Content, Entry, Request, World, Write, meaning};
use raft_core::{ServerId, majority};
use raftlab_script::{DEFAULT_SERVERS, Protocol, Setup, Side, State, Statement, Who};
use raftlab_words::phrase;
use std::rc::Rc;

const DEFAULT_SEED: u64 = 1;

impl Default for World {
    fn default() -> Self {
        let mut world = Self::new(Protocol::Raft, DEFAULT_SERVERS, DEFAULT_SEED);
        ServerId::all(DEFAULT_SERVERS).for_each(|id| world.boot(id));
        world
    }
}

/// A refusal comes with the place in `statements` of the one at fault.
pub(crate) fn stage(statements: &[&Statement]) -> Result<Sides, (usize, Refusal)> {
    let last_sides = statements
        .iter()
        .rev()
        .find_map(|it| if let Statement::Sides(titles) = it { Some(titles) } else { None });
    let one_side = |side| {
        // The other side's lines keep their places, as lines that set nothing up.
        let own = statements.iter().map(|it| match it.scoped() {
            (only, line) if only.is_none_or(|it| it == side) => line,
            _ => &Statement::Scene,
        });
        stage_side(&own.collect::<Vec<_>>())
    };
    let right = match (last_sides, statements.iter().position(|it| it.scoped().0.is_some())) {
        (Some(Some(titles)), _) => Some((one_side(Side::Right)?, titles.clone())),
        (None, Some(at)) => return Err((at, phrase!("error.noSides").into())),
        _ => None,
    };
    Ok(Sides::new(one_side(Side::Left)?, right))
}

fn stage_side(statements: &[&Statement]) -> Result<World, (usize, Refusal)> {
    let (mut protocol, mut size, mut seed) = (Protocol::Raft, DEFAULT_SERVERS, DEFAULT_SEED);
    for statement in statements {
        match statement {
            Statement::Setup(Setup::Protocol(it)) => protocol = *it,
            Statement::Setup(Setup::Servers(count)) => size = *count,
            Statement::Setup(Setup::Seed(number)) => seed = *number,
            _ => {}
        }
    }
    let mut world = World::new(protocol, size, seed);
    let mut lines: Vec<(usize, &State)> = Vec::new();
    for (at, statement) in statements.iter().enumerate() {
        match statement {
            Statement::Setting(setting) => world.set(*setting).map_err(|refusal| (at, refusal))?,
            Statement::Setup(Setup::State(state)) => {
                meaning::of_state(protocol).map_err(|refusal| (at, refusal))?;
                for number in [state.server].into_iter().chain(state.voted) {
                    world.resolve(Who::Server(number)).map_err(|refusal| (at, refusal))?;
                }
                lines.retain(|(_, earlier)| earlier.server != state.server);
                lines.push((at, state));
            }
            _ => {}
        }
    }

    let cluster = Cluster::new(size, lines.iter().map(|&(_, state)| state).collect());
    for (earlier, &(at, state)) in lines.iter().enumerate() {
        cluster.judge_alone(state, earlier).map_err(|refusal| (at, refusal))?;
    }
    for &(at, state) in &lines {
        cluster.judge_majorities(state).map_err(|refusal| (at, refusal))?;
    }
    ServerId::all(size).for_each(|id| cluster.install(id, &mut world));
    world.begin(Cause::Start);
    Ok(world)
}

struct Cluster<'a> {
    size: u8,
    states: Vec<&'a State>,
    default_term: u64,
}

impl<'a> Cluster<'a> {
    fn new(size: u8, states: Vec<&'a State>) -> Self {
        let logged = states.iter().flat_map(|state| &state.log).map(|(term, _)| *term);
        Self { size, default_term: logged.max().unwrap_or(0), states }
    }

    fn state(&self, id: ServerId) -> Option<&State> {
        self.states.iter().find(|state| state.server == id.0).copied()
    }

    fn term(&self, id: ServerId) -> u64 {
        self.state(id).and_then(|state| state.term).unwrap_or(self.default_term)
    }

    /// By itself, and against the first `earlier` states.
    fn judge_alone(&self, state: &State, earlier: usize) -> Done {
        let server = ServerId(state.server);
        if let Some(at) = state.log.windows(2).position(|pair| pair[1].0 < pair[0].0) {
            return Err(phrase!("error.state.falls", server = server, index = at + 2).into());
        }
        let (term, last) = (self.term(server), last_term(state));
        if term < last {
            return Err(
                phrase!("error.state.term", server = server, term = term, last = last).into()
            );
        }
        for other in &self.states[..earlier] {
            let pairs = || state.log.iter().zip(&other.log);
            let differs = pairs().position(|(mine, theirs)| mine != theirs);
            let agrees = pairs().rposition(|(mine, theirs)| mine.0 == theirs.0);
            if let Some((differs, agrees)) = differs.zip(agrees).filter(|(d, a)| d <= a) {
                let (other, index, differs) = (ServerId(other.server), agrees + 1, differs + 1);
                let key = "error.state.matching";
                return Err(phrase!(
                    key,
                    server = server,
                    other = other,
                    index = index,
                    differs = differs
                )
                .into());
            }
        }
        Ok(())
    }

    fn judge_majorities(&self, state: &State) -> Done {
        let (server, needed) = (ServerId(state.server), majority(self.size).into());
        let term = last_term(state);
        if ServerId::all(self.size).filter(|&id| self.term(id) >= term).count() < needed {
            return Err(phrase!("error.state.unreached", server = server, term = term).into());
        }
        if state.commit > 0 {
            let at = usize::try_from(state.commit - 1).unwrap_or(usize::MAX);
            let holds =
                |other: &&&State| other.log.get(at).is_some_and(|it| Some(it) == state.log.get(at));
            if self.states.iter().filter(holds).count() < needed {
                return Err(
                    phrase!("error.state.commit", server = server, index = state.commit).into()
                );
            }
        }
        Ok(())
    }

    fn install(&self, id: ServerId, world: &mut World) {
        let blank = State::default();
        let state = self.state(id).unwrap_or(&blank);
        world.write(id, Write::TermAndVote(self.term(id), state.voted.map(ServerId)));
        for (at, (term, command)) in state.log.iter().cloned().enumerate() {
            let request =
                command.map(|command| Rc::new(Request::Command { command, ticket: None }));
            // Copies of an entry are one operation.
            let is_copy = |other: &&State| {
                other.server < id.0 && other.log.get(at).is_some_and(|it| it.0 == term)
            };
            if let Some(request) = request.clone().filter(|_| !self.states.iter().any(is_copy)) {
                world.history.call(request, 0);
            }
            world.write(id, Write::Append(Entry { term, content: Content::Command(request) }));
        }
        world.boot(id);
        world.drive(id, |server, out| server.commit_through(state.commit, out));
    }
}

fn last_term(state: &State) -> u64 {
    state.log.last().map_or(0, |(term, _)| *term)
}
