//! One world, or two side by side. Two share a clock and a script, and what both do at the same
//! moment is one position.

use crate::refusal::{Done, Refusal};
use crate::{Cause, Delivery, Effect, Epoch, Host, Node, Parting, World};
use raft_core::ServerSet;
use raftlab_run::LogEntry;
use raftlab_script::{Condition, Micros, Selection, Side, Statement, Text, Who};
use raftlab_words::phrase;

#[derive(Clone, Default)]
pub(crate) struct Sides {
    pub left: World,
    pub comparison: Option<Box<Comparison>>,
}

#[derive(Clone)]
pub struct Comparison {
    pub right: World,
    /// By [`Side`], as is `skipped`.
    pub titles: [Text; 2],
    pub parting: Option<Parting>,
    /// The last line of this step that the side could not carry out.
    pub skipped: [Option<Text>; 2],
}

impl Sides {
    pub fn new(left: World, right: Option<(World, [Text; 2])>) -> Self {
        let compare = |(right, titles)| {
            Box::new(Comparison { right, titles, parting: None, skipped: [None, None] })
        };
        Self { left, comparison: right.map(compare) }
    }

    pub fn get(&self, side: Side) -> Option<&World> {
        if side == Side::Left {
            Some(&self.left)
        } else {
            self.comparison.as_ref().map(|it| &it.right)
        }
    }

    /// Those that a line is meant for.
    pub fn each(&self, only: Option<Side>) -> impl Iterator<Item = (Side, &World)> {
        let meant = Side::ALL.iter().copied().filter(move |side| only.is_none_or(|it| it == *side));
        meant.filter_map(|side| Some((side, self.get(side)?)))
    }

    pub fn worlds_mut(&mut self) -> impl Iterator<Item = &mut World> {
        [&mut self.left].into_iter().chain(self.comparison.as_mut().map(|it| &mut it.right))
    }

    /// The highest epoch on each side.
    pub fn top_epochs(&self) -> [Epoch; 2] {
        let right = self.comparison.as_ref().map_or(&self.left, |it| &it.right);
        [self.left.top_epoch(), right.top_epoch()]
    }

    pub fn next_time(&self) -> Option<Micros> {
        self.each(None).filter_map(|(_, world)| Some(world.next_event()?.0)).min()
    }

    /// Lets the next event happen, on both sides if both have one then. Returns the time that passed.
    pub fn fire_by(&mut self, deadline: Micros) -> Option<Micros> {
        let before = self.left.time;
        if self.comparison.is_none() {
            let (time, next) = self.left.next_event().filter(|(time, _)| *time <= deadline)?;
            self.left.time = time;
            self.left.happen(next);
            return Some(time - before);
        }
        let time = self.next_time().filter(|time| *time <= deadline)?;
        for world in self.worlds_mut() {
            world.time = time;
            match world.next_event().filter(|(due, _)| *due == time) {
                Some((_, next)) => world.happen(next),
                None => world.begin(Cause::Idle(None)),
            }
        }
        Some(time - before)
    }

    /// Carries out an action, a setting or a `sides` line.
    pub fn apply(&mut self, statement: &Statement) -> Done {
        let (only, line) = statement.scoped();
        let change = |world: &mut World| match line {
            Statement::Action(action) => world.act(action),
            Statement::Setting(setting) => world.set(*setting),
            _ => Ok(()),
        };
        if let Statement::Sides(titles) = line {
            *self = Self::new(
                self.left.clone(),
                titles.clone().map(|titles| (self.left.clone(), titles)),
            );
        }
        let Some(comparison) = &mut self.comparison else { return change(&mut self.left) };
        let (mut refusal, mut done) = (None, false);
        for (side, world) in Side::ALL.iter().zip([&mut self.left, &mut comparison.right]) {
            let mut changed = world.clone();
            let skipped = match only.is_none_or(|it| it == *side).then(|| change(&mut changed)) {
                Some(Ok(())) => {
                    (*world, done) = (changed, true);
                    continue;
                }
                Some(Err(cause)) => {
                    refusal.get_or_insert(cause);
                    Some(comparison.skipped[*side as usize].insert(line.to_string().into()).clone())
                }
                None => None,
            };
            if matches!(line, Statement::Action(_)) {
                world.begin(Cause::Idle(skipped));
            }
        }
        refusal.filter(|_| !done).map_or(Ok(()), Err)
    }

    /// What one side lacks is skipped there.
    pub fn select(&self, only: Option<Side>, selection: Selection) -> Done<Vec<Delivery>> {
        let (mut lists, mut refusal) = ([Vec::new(), Vec::new()], None);
        for (side, world) in self.each(only) {
            let own = if let Selection::Ids(ids) = selection {
                Selection::Id(ids[side as usize])
            } else {
                selection
            };
            match world.select(own) {
                Ok(ids) => lists[side as usize] = ids,
                Err(cause) => refusal = refusal.or(Some(cause)),
            }
        }
        let deliveries = pair(lists);
        refusal.filter(|_| deliveries.is_empty()).map_or(Ok(deliveries), Err)
    }

    /// Whom a `settle` names on each side; `None` is anyone. A name that means nobody on one side is
    /// left out there.
    pub fn groups(&self, only: Option<Side>, names: &[Who]) -> Done<[Option<Vec<Node>>; 2]> {
        let mut groups = [Some(Vec::new()), Some(Vec::new())];
        for (side, world) in self.each(only) {
            let mut group = Vec::new();
            for &who in names {
                match world.node(who) {
                    Err(cause) if self.each(only).all(|(_, other)| other.node(who).is_err()) => {
                        return Err(cause);
                    }
                    found => group.extend(found.ok()),
                }
            }
            groups[side as usize] = (!names.is_empty()).then_some(group);
        }
        Ok(groups)
    }

    /// All that is in flight within the groups.
    pub fn wave(&self, groups: &[Option<Vec<Node>>; 2]) -> Vec<Delivery> {
        let mut lists = [Vec::new(), Vec::new()];
        for (side, world) in self.each(None) {
            let named =
                |node| groups[side as usize].as_ref().is_none_or(|group| group.contains(&node));
            lists[side as usize] = world
                .messages()
                .filter(|it| named(it.from) && named(it.to))
                .map(|it| it.id)
                .collect();
        }
        pair(lists)
    }

    /// One position of a `deliver` or `settle` line, all of which are in `all`.
    pub fn deliver(&mut self, statement: &Statement, all: &[Delivery], nth: usize) {
        let Some(comparison) = &mut self.comparison else { return self.left.deliver(all[nth][0]) };
        for (side, world) in [&mut self.left, &mut comparison.right].into_iter().enumerate() {
            if all[nth][side] > 0 {
                world.deliver(all[nth][side]);
                continue;
            }
            let skips = nth == 0 && matches!(statement, Statement::Deliver(_));
            world
                .begin(Cause::Idle(skips.then(|| {
                    comparison.skipped[side].insert(statement.to_string().into()).clone()
                })));
        }
    }

    pub fn begin_step(&mut self) {
        self.comparison.iter_mut().for_each(|it| it.skipped = [None, None]);
    }

    /// The first side on which the condition does not hold.
    pub fn doubter(&self, only: Option<Side>, condition: &Condition) -> Done<Option<Side>> {
        for (side, world) in self.each(only) {
            if !world.holds(condition)? {
                return Ok(Some(side));
            }
        }
        Ok(None)
    }

    pub fn check_scope(&self, only: Option<Side>) -> Done {
        if only.is_some() && self.comparison.is_none() {
            Err(Refusal::from(phrase!("error.noSides")))
        } else {
            Ok(())
        }
    }

    /// After each position.
    pub fn compare(&mut self, position: u64, travel: u64) {
        let Some(comparison) = self.comparison.as_mut().filter(|it| it.parting.is_none()) else {
            return;
        };
        let (left, right) = (&self.left, &comparison.right);
        let state = |it: &Host| {
            (
                it.standing(),
                it.epoch(),
                it.voted_for(),
                it.log().end(),
                it.paxos().map(|own| {
                    (
                        it.entry(it.last_index()),
                        own.disk.accepted(1).map(|it| LogEntry::of_paxos(it, false)),
                    )
                }),
                it.log().start(),
                it.commit_index(),
            )
        };
        let differs = |host: &&Host| {
            let twin = right.servers().contains(host.id).then(|| right.host(host.id));
            twin.is_none_or(|twin| {
                state(host) != state(twin) || host.store().size() != twin.store().size()
            })
        };
        let servers: ServerSet = left.hosts().iter().filter(differs).map(|host| host.id).collect();
        let traffic = |world: &World| {
            (world.stats().sent, world.stats().entries, world.stats().delivered, world.size())
        };
        // Only what is new, so that the cost does not grow with the run.
        let news = |world: &World| {
            let of_effect = |effect: &Effect| match effect {
                Effect::Sent(id) => {
                    world.message(*id).map(|it| Ok((it.to, it.message.name(), it.message.epoch())))
                }
                Effect::Applied { answer, .. } => Some(Err(answer.clone())),
                _ => None,
            };
            world.effects().iter().filter_map(of_effect).collect::<Vec<_>>()
        };
        let told = |world: &World| {
            world.clients().iter().map(|it| it.result().cloned()).collect::<Vec<_>>()
        };
        if !servers.is_empty()
            || traffic(left) != traffic(right)
            || news(left) != news(right)
            || told(left) != told(right)
        {
            comparison.parting = Some(Parting { position, travel, servers });
        }
    }
}

/// The first of each together, then the second of each, and so on.
fn pair(lists: [Vec<u64>; 2]) -> Vec<Delivery> {
    let length = lists[0].len().max(lists[1].len());
    (0..length).map(|nth| [0, 1].map(|side| lists[side].get(nth).copied().unwrap_or(0))).collect()
}
