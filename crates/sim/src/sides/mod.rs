//! One world, or two side by side.
//!
//! Two worlds share a clock and a script. What both do at the same moment is one position of the
//! run. A line that only one of them can carry out is skipped by the other.

mod deliveries;
mod difference;

use crate::refusal::Refusal;
use crate::staging::default_world;
use crate::{World, conditions};
use raftlab_run::{Cause, Comparison, Epoch, Moment, Parting};
use raftlab_script::{Condition, Micros, Side, Statement, Text};
use raftlab_words::phrase;

/// The worlds at one instant.
#[derive(Clone)]
pub(crate) struct Sides {
    left: World,
    right: Option<Box<RightSide>>,
}

/// The second world, and all else that exists only while two are compared.
#[derive(Clone)]
struct RightSide {
    world: World,
    /// The title of each [`Side`].
    titles: [Text; 2],
    parting: Option<Parting>,
    /// For each [`Side`], the last line of the current step that it could not carry out.
    skipped: [Option<Text>; 2],
}

impl Default for Sides {
    fn default() -> Self {
        Self::new(default_world(), None)
    }
}

impl Sides {
    /// `right` is the second world, with the titles of both.
    pub fn new(left: World, right: Option<(World, [Text; 2])>) -> Self {
        let right = right.map(|(world, titles)| {
            Box::new(RightSide { world, titles, parting: None, skipped: [None, None] })
        });
        Self { left, right }
    }

    /// The left world, or the only one.
    pub fn left(&self) -> &World {
        &self.left
    }

    pub fn get(&self, side: Side) -> Option<&World> {
        match side {
            Side::Left => Some(&self.left),
            Side::Right => self.right.as_ref().map(|right| &right.world),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Side, &World)> {
        let right = self.get(Side::Right).map(|world| (Side::Right, world));
        [(Side::Left, &self.left)].into_iter().chain(right)
    }

    /// The worlds that a line is meant for: `only` that side, or with `None` all.
    fn meant(&self, only: Option<Side>) -> impl Iterator<Item = (Side, &World)> {
        self.iter().filter(move |&(side, _)| only.is_none_or(|only| only == side))
    }

    fn worlds_mut(&mut self) -> impl Iterator<Item = &mut World> {
        [&mut self.left].into_iter().chain(self.right.as_mut().map(|right| &mut right.world))
    }

    pub fn are_two(&self) -> bool {
        self.right.is_some()
    }

    pub fn comparison(&self) -> Option<Comparison<'_>> {
        let right = self.right.as_ref()?;
        Some(Comparison { titles: &right.titles, parting: right.parting, skipped: &right.skipped })
    }

    /// The highest epoch of each side. With one side, both are the same.
    pub fn top_epochs(&self) -> [Epoch; 2] {
        let right = self.get(Side::Right).unwrap_or(&self.left);
        [self.left.journal().top_epoch(), right.journal().top_epoch()]
    }

    /// How much a clone has to copy beyond the usual, in units of one message.
    pub fn copy_cost(&self) -> u64 {
        self.iter().map(|(_, world)| world.copy_cost()).sum()
    }

    pub fn time(&self) -> Micros {
        self.left.time()
    }

    /// The time of the next event on any side.
    pub fn next_time(&self) -> Option<Micros> {
        self.iter().filter_map(|(_, world)| world.next_event()).map(|(time, _)| time).min()
    }

    /// Moves the clock on. No event may be due before this time.
    pub fn advance_to(&mut self, time: Micros) {
        self.worlds_mut().for_each(|world| world.advance_to(time));
    }

    pub fn end_setup(&mut self) {
        self.worlds_mut().for_each(World::end_setup);
    }

    /// Records that these worlds have been brought back from an earlier position.
    pub fn record_rewind(&mut self, position: u64) {
        for world in self.worlds_mut() {
            world.end_setup();
            world.record_empty_event(Cause::Rewind { to: position });
        }
    }

    /// Lets the next event happen if it is due by the deadline, and returns whether it was. If both
    /// sides have an event at that time, both happen.
    pub fn next_event_by(&mut self, deadline: Micros) -> bool {
        if !self.are_two() {
            let next = self.left.next_event().filter(|(time, _)| *time <= deadline);
            let Some((time, event)) = next else { return false };
            self.left.advance_to(time);
            self.left.handle(event);
            return true;
        }
        let Some(time) = self.next_time().filter(|time| *time <= deadline) else { return false };
        for world in self.worlds_mut() {
            world.advance_to(time);
            match world.next_event().filter(|(due, _)| *due == time) {
                Some((_, event)) => world.handle(event),
                None => world.record_empty_event(Cause::Idle(None)),
            }
        }
        true
    }

    /// Carries out an action, a setting or a `sides` line. It is refused only if no side can.
    pub fn apply(&mut self, statement: &Statement) -> Result<(), Refusal> {
        let (only, line) = statement.scoped();
        if let Statement::Sides(titles) = line {
            let right = titles.clone().map(|titles| (self.left.clone(), titles));
            *self = Self::new(self.left.clone(), right);
            return Ok(());
        }
        let Some(right) = &mut self.right else { return apply_to(&mut self.left, line) };

        let mut first_refusal = None;
        let mut any_succeeded = false;
        for (side, world) in [(Side::Left, &mut self.left), (Side::Right, &mut right.world)] {
            let mut skipped = None;
            if only.is_none_or(|only| only == side) {
                // A refusal can leave a world half changed, so the line is tried on a copy.
                let mut changed = world.clone();
                let Err(refusal) = apply_to(&mut changed, line) else {
                    *world = changed;
                    any_succeeded = true;
                    continue;
                };
                first_refusal.get_or_insert(refusal);
                skipped = Some(Text::from(line.to_string()));
                right.skipped[side as usize] = skipped.clone();
            }
            if matches!(line, Statement::Action(_)) {
                world.record_empty_event(Cause::Idle(skipped));
            }
        }
        match first_refusal {
            Some(refusal) if !any_succeeded => Err(refusal),
            _ => Ok(()),
        }
    }

    /// A caption begins a new step of a lesson, in which nothing has been skipped yet.
    pub fn begin_step(&mut self) {
        if let Some(right) = &mut self.right {
            right.skipped = [None, None];
        }
    }

    /// The first side on which a condition does not hold, among those that it is meant for.
    pub fn first_failing(
        &self,
        only: Option<Side>,
        condition: &Condition,
    ) -> Result<Option<Side>, Refusal> {
        for (side, world) in self.meant(only) {
            if !conditions::holds(world, condition)? {
                return Ok(Some(side));
            }
        }
        Ok(None)
    }

    /// Refuses a line that names a side while there is only one.
    pub fn check_scope(&self, only: Option<Side>) -> Result<(), Refusal> {
        if only.is_some() && !self.are_two() {
            return Err(phrase!("error-noSides").into());
        }
        Ok(())
    }

    /// Notes this moment if it is the first at which the sides differ. Call it after each event.
    #[inline]
    pub fn compare(&mut self, now: Moment) {
        if let Some(right) = &mut self.right
            && right.parting.is_none()
            && let Some(servers) = difference::between(&self.left, &right.world)
        {
            right.parting = Some(Parting { position: now.position, travel: now.travel, servers });
        }
    }
}

fn apply_to(world: &mut World, line: &Statement) -> Result<(), Refusal> {
    match line {
        Statement::Action(action) => world.act(action),
        Statement::Setting(setting) => world.set(*setting),
        _ => Ok(()),
    }
}
