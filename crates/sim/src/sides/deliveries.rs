//! The `deliver` and `settle` lines, which make messages arrive with the clock stopped.

use super::Sides;
use crate::refusal::Refusal;
use crate::world::{Event, Names};
use raftlab_run::{Cause, Delivery, Node};
use raftlab_script::{Selection, Side, Statement, Text, Who};

/// In a [`Delivery`], the id for a side that delivers nothing.
const NO_MESSAGE: u64 = 0;

/// The nodes on one side whose messages to each other a `settle` line delivers.
pub(crate) enum Group {
    Everyone,
    Only(Vec<Node>),
}

impl Group {
    fn contains(&self, node: Node) -> bool {
        match self {
            Self::Everyone => true,
            Self::Only(nodes) => nodes.contains(&node),
        }
    }
}

impl Sides {
    /// The messages that a `deliver` line selects. It is refused only if no side has any.
    pub fn select(
        &self,
        only: Option<Side>,
        selection: Selection,
    ) -> Result<Vec<Delivery>, Refusal> {
        let mut ids = [Vec::new(), Vec::new()];
        let mut first_refusal = None;
        for (side, world) in self.meant(only) {
            let own_selection = match selection {
                Selection::Ids(one_each) => Selection::Id(one_each[side as usize]),
                _ => selection,
            };
            match Names(world).messages(own_selection) {
                Ok(found) => ids[side as usize] = found,
                Err(refusal) => first_refusal = first_refusal.or(Some(refusal)),
            }
        }
        let deliveries = pair_up(&ids);
        match first_refusal {
            Some(refusal) if deliveries.is_empty() => Err(refusal),
            _ => Ok(deliveries),
        }
    }

    /// Whom a `settle` line names on each side. A name is refused only if no side knows it.
    pub fn groups(&self, only: Option<Side>, names: &[Who]) -> Result<[Group; 2], Refusal> {
        let is_known = |who| self.meant(only).any(|(_, world)| Names(world).node(who).is_ok());
        let mut groups = [Group::Only(Vec::new()), Group::Only(Vec::new())];
        for (side, world) in self.meant(only) {
            let mut nodes = Vec::new();
            for &who in names {
                match Names(world).node(who) {
                    Ok(node) => nodes.push(node),
                    Err(_) if is_known(who) => {}
                    Err(refusal) => return Err(refusal),
                }
            }
            groups[side as usize] =
                if names.is_empty() { Group::Everyone } else { Group::Only(nodes) };
        }
        Ok(groups)
    }

    /// All messages that are in flight within each side's group.
    pub fn in_flight_within(&self, groups: &[Group; 2]) -> Vec<Delivery> {
        let mut ids = [Vec::new(), Vec::new()];
        for (side, world) in self.iter() {
            let group = &groups[side as usize];
            let messages = world.network().messages().iter();
            let within =
                messages.filter(|sent| group.contains(sent.from) && group.contains(sent.to));
            ids[side as usize] = within.map(|envelope| envelope.id).collect();
        }
        pair_up(&ids)
    }

    /// Makes the `nth` of a line's deliveries, as one event.
    pub fn deliver(&mut self, statement: &Statement, deliveries: &[Delivery], nth: usize) {
        let ids = deliveries[nth];
        let Some(right) = &mut self.right else { return self.left.handle(Event::Arrival(ids[0])) };
        for (side, world) in [&mut self.left, &mut right.world].into_iter().enumerate() {
            if ids[side] != NO_MESSAGE {
                world.handle(Event::Arrival(ids[side]));
            } else if nth == 0 && matches!(statement, Statement::Deliver(_)) {
                // This side has no message for the line at all.
                let line = Some(Text::from(statement.to_string()));
                right.skipped[side] = line.clone();
                world.record_empty_event(Cause::Idle(line));
            } else {
                world.record_empty_event(Cause::Idle(None));
            }
        }
    }
}

/// Pairs the first id of each side, then the second of each, and so on.
fn pair_up([left, right]: &[Vec<u64>; 2]) -> Vec<Delivery> {
    let id = |ids: &[u64], nth: usize| ids.get(nth).copied().unwrap_or(NO_MESSAGE);
    (0..left.len().max(right.len())).map(|nth| [id(left, nth), id(right, nth)]).collect()
}
