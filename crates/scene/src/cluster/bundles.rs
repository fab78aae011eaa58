//! Finds room for the messages' pills, and merges those that have none into labelled bundles.

use super::badges::Badge;
use super::pill::Pill;
use super::places::Places;
use super::wall::Wall;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Point, Rect, Within};
use raftlab_run::Node;

/// With more messages than this, all the copies of a broadcast travel as one, and so do the answers.
const CROWD: usize = 9;
/// A pill moves this far to make way for another. Further off, it would seem to be on another link.
const NEAR: f32 = 80.0;
/// It slides this far to get clear of servers and their words. Beyond that it jumps.
const FAR: f32 = 200.0;
/// The room between two pills, in which their arrows lie.
const GAP: f32 = 12.0;

/// A message, and where it would be if it were alone.
pub(super) struct Traveller {
    pub id: u64,
    pub from: Node,
    pub to: Node,
    /// Which of the pills it has. Messages that say the same share one.
    pub pill: usize,
    pub center: Point,
    pub opacity: f32,
    pub is_in_flight: bool,
    /// A cut lies ahead of it.
    pub is_blocked: bool,
    /// It has come to where it is lost.
    pub is_lost: bool,
    /// It has come to its receiver, and is fading away.
    pub has_arrived: bool,
    pub is_lit: bool,
}

impl Traveller {
    fn looks_like(&self, other: &Self) -> bool {
        let look = |it: &Self| (it.pill, it.is_blocked, it.is_lost, it.is_lit);
        look(self) == look(other)
    }
}

/// One or more messages under one pill.
pub(super) struct Bundle {
    pub members: Vec<Traveller>,
    pub pill: Pill,
    pub rect: Rect,
}

impl Bundle {
    /// Messages that say the same keep their words, with a count. Any others are only counted.
    fn new(pen: &Pen, pills: &[Pill], members: Vec<Traveller>, scale: f32) -> Self {
        let count = members.len();
        let first = &pills[members[0].pill];
        let size = (first.font.size * scale).round();
        let pill = if count == 1 && scale == 1.0 {
            first.clone()
        } else if members.iter().all(|member| member.pill == members[0].pill) {
            Pill::new(pen, first.badge.clone(), size, count)
        } else {
            Pill::new(pen, Badge::of_mixture(pen.theme, count), size, 1)
        };
        let sum = members.iter().fold(Point::default(), |sum, member| sum + member.center);
        let rect = Rect::around(sum * (1.0 / count as f32), pill.size.x, pill.size.y);
        Self { members, pill, rect }
    }

    /// The bundle at the nearest place that is clear of servers, clients and labels. In a ring that
    /// has no such place, it is made smaller.
    fn fitted(pen: &Pen, pills: &[Pill], members: Vec<Traveller>, room: &Room) -> Self {
        let mut bundle = Self::new(pen, pills, members, 1.0);
        for smaller in [0.8, 0.65, 0.5] {
            if let Some(rect) = room.find_anywhere(bundle.rect, &[]) {
                return Self { rect, ..bundle };
            }
            bundle = Self::new(pen, pills, bundle.members, smaller);
        }
        let rect = room.find_anywhere(bundle.rect, &[]).unwrap_or(room.inside(bundle.rect));
        Self { rect, ..bundle }
    }

    pub fn is_lit(&self) -> bool {
        self.members.iter().any(|member| member.is_lit)
    }
}

/// Returns bundles that cover no server, no client, no `taken` area and no other bundle, with the
/// most important first.
pub(super) fn arrange(
    pen: &Pen,
    places: &Places,
    wall: Option<&Wall>,
    taken: &[Rect],
    pills: &[Pill],
    mut travellers: Vec<Traveller>,
) -> Vec<Bundle> {
    travellers.sort_by_key(|it| {
        (it.has_arrived, !it.is_lit, it.is_lost, pills[it.pill].badge.quiet, it.id)
    });
    let mut placed: Vec<Bundle> = Vec::new();
    for mut members in group(travellers, pills) {
        // Each round either places the bundle, or merges it with one that was placed before.
        loop {
            // A client's link may lead through the wall. Any other message stays on its side.
            let keeps_to_side = |wall: &&Wall| {
                let is_in_way = |it: &Traveller| {
                    wall.crossing(places.center(it.from), places.center(it.to)).is_some()
                };
                members.iter().all(|member| member.is_blocked || !is_in_way(member))
            };
            let room = Room { places, taken, wall: wall.filter(keeps_to_side) };
            let bundle = Bundle::fitted(pen, pills, members, &room);
            let wanted = bundle.rect;
            let as_it_is = || room.is_free(wanted, &placed).then_some(wanted);
            // A message that has arrived gives its place to the answer, and does not move aside.
            let may_move = !bundle.members.iter().all(|member| member.has_arrived);
            let mut rect =
                as_it_is().or_else(|| may_move.then(|| room.find(wanted, &placed, NEAR))?);
            // A message that is fading away is not worth disturbing the others for.
            if rect.is_none() && bundle.members.iter().all(|member| !member.is_in_flight) {
                break;
            }
            let mut partner = None;
            if rect.is_none() {
                let may_merge = |other: &Bundle| {
                    other.is_lit() == bundle.is_lit()
                        && !other.members[0].is_lost
                        && other.rect.overlaps(wanted.inset(-NEAR / 2.0, -NEAR / 2.0))
                };
                partner = best_partner(&bundle, &placed, may_merge);
            }
            if rect.is_none() && partner.is_none() {
                rect = room.find_anywhere(wanted, &placed);
                partner = best_partner(&bundle, &placed, |_| rect.is_none());
            }
            let Some(partner) = partner else {
                placed.push(Bundle { rect: rect.unwrap_or(wanted), ..bundle });
                break;
            };
            members = placed.remove(partner).members;
            members.extend(bundle.members);
        }
    }
    placed
}

/// Puts together the messages that look alike and lie on top of each other, or in a crowd come
/// from one sender or go to one receiver.
fn group(travellers: Vec<Traveller>, pills: &[Pill]) -> Vec<Vec<Traveller>> {
    let is_crowded = travellers.iter().filter(|it| !it.is_lost).count() > CROWD;
    let mut groups: Vec<Vec<Traveller>> = Vec::new();
    for traveller in travellers {
        let size = pills[traveller.pill].size;
        let belongs = |group: &&mut Vec<Traveller>| {
            let offset = group[0].center - traveller.center;
            let covers = offset.x.abs() < 0.5 * size.x && offset.y.abs() < 0.8 * size.y;
            let shares_an_end = || {
                group.iter().all(|it| it.from == traveller.from)
                    || group.iter().all(|it| it.to == traveller.to)
            };
            group[0].looks_like(&traveller) && (covers || is_crowded && shares_an_end())
        };
        match groups.iter_mut().find(belongs) {
            Some(group) => group.push(traveller),
            None => groups.push(vec![traveller]),
        }
    }
    groups
}

/// The nearest bundle that says the same, or else the nearest of all.
fn best_partner(
    bundle: &Bundle,
    placed: &[Bundle],
    is_allowed: impl Fn(&Bundle) -> bool,
) -> Option<usize> {
    (0..placed.len()).filter(|&nth| is_allowed(&placed[nth])).min_by_key(|&nth| {
        let other = &placed[nth];
        (other.pill.badge != bundle.pill.badge, other.rect.distance(bundle.rect.center()) as u32)
    })
}

/// Where a pill may be.
struct Room<'a> {
    places: &'a Places,
    taken: &'a [Rect],
    /// A wall that the pill must not slide onto or across.
    wall: Option<&'a Wall>,
}

impl Room<'_> {
    fn inside(&self, rect: Rect) -> Rect {
        let bounds = self.places.bounds;
        let x = rect.x.within(bounds.x, bounds.right() - rect.w);
        Rect { x, y: rect.y.within(bounds.y, bounds.bottom() - rect.h), ..rect }
    }

    fn is_free(&self, rect: Rect, others: &[Bundle]) -> bool {
        let spaced = rect.inset(-GAP, -GAP);
        let snug = rect.inset(-3.0, -2.0);
        !others.iter().any(|other| other.rect.overlaps(spaced))
            && !self.places.ring.touches(rect, 5.0)
            && !self.taken.iter().any(|area| area.overlaps(snug))
            && !self.places.clients.iter().any(|(_, client)| client.overlaps(snug))
    }

    fn find_anywhere(&self, wanted: Rect, others: &[Bundle]) -> Option<Rect> {
        const STEPS: u8 = 24;
        self.find(wanted, others, FAR).or_else(|| {
            let bounds = self.places.bounds;
            let shares = || (0..=STEPS).map(|step| f32::from(step) / f32::from(STEPS));
            let place = |across: f32, down: f32| Rect {
                x: bounds.x + across * (bounds.w - wanted.w),
                y: bounds.y + down * (bounds.h - wanted.h),
                ..wanted
            };
            let grid = shares().flat_map(|across| shares().map(move |down| place(across, down)));
            let free = grid.filter(|rect| wanted.w <= bounds.w && self.is_free(*rect, others));
            free.min_by_key(|rect| rect.center().distance(wanted.center()) as u32)
        })
    }

    /// The nearest free place within `reach`. The inside of the ring is preferred, since that is
    /// where the room is.
    fn find(&self, wanted: Rect, others: &[Bundle], reach: f32) -> Option<Rect> {
        const STEP: f32 = 16.0;
        let moved =
            |by: Point| self.inside(Rect { x: wanted.x + by.x, y: wanted.y + by.y, ..wanted });
        let is_past_wall = |rect: Rect| {
            let center = rect.center();
            let half = point((rect.w - rect.h) / 2.0, 0.0);
            self.wall.is_some_and(|wall| {
                wall.crossing(center - half, center + half).is_some()
                    || wall.crossing(wanted.center(), center).is_some_and(|at| at > 0.0 && at < 1.0)
            })
        };
        let is_free = |by: Point| self.is_free(moved(by), others) && !is_past_wall(moved(by));
        if is_free(Point::default()) {
            return Some(moved(Point::default()));
        }
        let inwards = wanted.center().towards(self.places.ring.middle);
        let sideways = [(0.0, 1.0), (0.0, -1.0), (1.0, 0.0), (-1.0, 0.0)];
        let diagonal = [(0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7)];
        let directions = || {
            let others = sideways.into_iter().chain(diagonal).map(|(x, y)| point(x, y) * 0.6);
            std::iter::once(inwards).chain(others)
        };
        let distances = (1..=(reach / STEP) as u8).map(|step| f32::from(step) * STEP);
        let mut tries = distances.flat_map(|far| directions().map(move |along| (along, far)));
        let (along, mut far) = tries.find(|&(along, far)| is_free(along * far))?;
        // The pill closes up to what it avoids, so that it slides past and does not move in steps.
        for closer in [STEP / 2.0, STEP / 4.0, STEP / 8.0, STEP / 16.0] {
            if is_free(along * (far - closer)) {
                far -= closer;
            }
        }
        Some(moved(along * far))
    }
}
