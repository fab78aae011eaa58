//! The configurations, and how near each is to a majority.

use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Within};
use raft_core::{ServerSet, majority};
use raftlab_sim::{Host, World};
use raftlab_words::phrase;

const ROW: f32 = 32.0;

/// Each row's title, its servers, and whether they must make a majority.
fn groups(world: &World) -> Vec<(&'static str, ServerSet, bool)> {
    let authority = world.authority();
    let configuration = authority.configuration();
    match authority.requested_members() {
        _ if configuration.is_joint() => vec![
            ("members.old", configuration.old, true),
            ("members.new", configuration.members, true),
        ],
        Some(wanted) if !(wanted - configuration.members).is_empty() => {
            vec![
                ("members.now", configuration.members, true),
                ("members.joining", wanted - configuration.members, false),
            ]
        }
        _ => vec![("members.now", configuration.members, true)],
    }
}

/// Nothing until the members have been changed.
pub(super) fn height(world: &World) -> f32 {
    if world.has_changed_members() { 2.0 * ROW + 4.0 } else { 0.0 }
}

pub(super) fn draw(pen: &mut Pen, area: Rect, world: &World) {
    let (theme, groups) = (pen.theme, groups(world));
    let candidate = world
        .hosts()
        .iter()
        .filter(|host| host.votes().is_some())
        .max_by_key(|host| host.packed_term());
    // Who counts at present: those with the leader's last entry, or else a candidate's voters.
    let (counted, what) = match (world.top_leader(Host::is_up), candidate) {
        (Some(leader), _) => {
            let last = leader.log().last_index();
            let holds = |&id: &_| {
                id == leader.id || leader.progress(id).is_some_and(|it| it.match_index >= last)
            };
            (
                world.servers().iter().filter(holds).collect(),
                Some(phrase!("members.hold", index = last)),
            )
        }
        (None, Some(candidate)) => (
            candidate.votes().unwrap_or_default(),
            Some(phrase!("members.vote", server = candidate.id)),
        ),
        (None, None) => (ServerSet::default(), None),
    };
    let bold = Font::bold(16.0);
    let titles =
        groups.iter().map(|(title, ..)| pen.width(pen.word(title), bold)).fold(0.0, f32::max)
            + 10.0;
    let most = groups.iter().map(|(_, group, _)| group.count()).max().unwrap_or(1);
    let pitch = ((area.w * 0.58 - titles) / f32::from(most)).within(1.0, 46.0);
    for (nth, &(title, group, decides)) in groups.iter().enumerate() {
        let y = area.y + ROW * (nth as f32 + 0.5);
        pen.text(point(area.x, y), pen.word(title), bold, Align::Left, theme.ink);
        for (place, id) in group.iter().enumerate() {
            let chip =
                Rect::new(area.x + titles + pitch * place as f32, y - 13.0, pitch - 4.0, 26.0);
            let (paint, ink) = match counted.contains(id) {
                true => (Paint::fill(theme.ink), theme.paper),
                false => (Paint::line(theme.muted, 1.5).dashed(), theme.muted),
            };
            pen.rect(chip, 13.0, paint);
            let text = pen.first_fit(&[&id.to_string(), &id.0.to_string(), ""], bold, chip.w - 2.0);
            pen.centered(chip.center(), &text, bold, ink);
        }
        let (has, size) = ((counted & group).count(), group.count());
        let (reached, x) =
            (decides && has >= majority(size), area.x + titles + pitch * f32::from(most) + 8.0);
        let color = if reached { theme.good } else { theme.muted };
        if reached {
            pen.glyph(Glyph::Tick, point(x + 7.0, y), 7.0, color);
        }
        let count = phrase!("members.count", has = has, size = size, needed = majority(size));
        let short = pen.say(if decides { count.clone() } else { phrase!("members.noVote") });
        let long = what.clone().filter(|_| decides).map(|what| {
            pen.say(
                phrase!("members.long", has = has, size = size, needed = majority(size))
                    .with("what", what),
            )
        });
        let font = Font { bold: reached, ..bold };
        let text = pen.first_fit(
            &[long.as_ref().unwrap_or(&short), &short],
            font,
            area.right() - x - 20.0,
        );
        pen.text(point(x + 20.0, y), &text, font, Align::Left, color);
    }
}
