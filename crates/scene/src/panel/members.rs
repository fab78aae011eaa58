//! The groups of members, and how near each is to a majority.

use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect, Within};
use raft_core::{ServerId, ServerSet, majority};
use raftlab_run::Frame;
use raftlab_words::{Phrase, phrase};

const ROW_HEIGHT: f32 = 32.0;
const BOLD: Font = Font::bold(16.0);

struct Group {
    title: &'static str,
    servers: ServerSet,
    /// A majority of it is needed. Newcomers that are still catching up have no vote.
    has_vote: bool,
}

fn groups(frame: &Frame) -> Vec<Group> {
    let configuration = frame.configuration();
    let voters = |title, servers| Group { title, servers, has_vote: true };
    if configuration.is_joint() {
        return vec![
            voters("members-old", configuration.old),
            voters("members-new", configuration.members),
        ];
    }
    let mut groups = vec![voters("members-now", configuration.members)];
    let joining =
        frame.best_informed().requested_members().unwrap_or_default() - configuration.members;
    if !joining.is_empty() {
        groups.push(Group { title: "members-joining", servers: joining, has_vote: false });
    }
    groups
}

/// The servers that count towards a majority at present, and what they have done to count: they
/// hold the leader's last entry, or else have voted for the newest candidate.
fn counted(frame: &Frame) -> (ServerSet, Option<Phrase>) {
    if let Some(leader) = frame.newest_leader() {
        let last = leader.last_index();
        let holds_last =
            |id| id == leader.id || leader.progress(id).is_some_and(|it| it.match_index >= last);
        return (
            frame.servers_where(|server| holds_last(server.id)),
            Some(phrase!("members-hold", index = last)),
        );
    }
    let candidates = frame.servers.iter().filter(|server| server.votes.is_some());
    match candidates.max_by_key(|server| server.epoch()) {
        Some(candidate) => (
            candidate.votes.unwrap_or_default(),
            Some(phrase!("members-vote", server = candidate.id)),
        ),
        None => (ServerSet::default(), None),
    }
}

/// The groups take no room until the members are changed. A trace does not say what counts for them.
pub(super) fn height(frame: &Frame) -> f32 {
    if frame.has_changed_members() && frame.traced.is_none() { 2.0 * ROW_HEIGHT + 4.0 } else { 0.0 }
}

pub(super) fn draw(pen: &mut Pen, area: Rect, frame: &Frame) {
    let groups = groups(frame);
    let (counted, merit) = counted(frame);
    let title_widths = groups.iter().map(|group| pen.width(pen.word(group.title), BOLD));
    let titles_width = title_widths.fold(0.0, f32::max) + 10.0;
    let largest = f32::from(groups.iter().map(|group| group.servers.count()).max().unwrap_or(1));
    let pitch = ((area.w * 0.58 - titles_width) / largest).within(1.0, 46.0);
    for (nth, group) in groups.iter().enumerate() {
        let y = area.y + ROW_HEIGHT * (nth as f32 + 0.5);
        pen.text(point(area.x, y), pen.word(group.title), BOLD, Align::Left, pen.theme.ink);
        for (place, id) in group.servers.iter().enumerate() {
            let chip = Rect::new(
                area.x + titles_width + pitch * place as f32,
                y - 13.0,
                pitch - 4.0,
                26.0,
            );
            draw_chip(pen, chip, id, counted.contains(id));
        }
        let at = point(area.x + titles_width + pitch * largest + 8.0, y);
        draw_tally(pen, at, area.right() - at.x - 20.0, group, counted, merit.as_ref());
    }
}

fn draw_chip(pen: &mut Pen, chip: Rect, id: ServerId, counts: bool) {
    let theme = pen.theme;
    let (paint, ink) = if counts {
        (Paint::fill(theme.ink), theme.paper)
    } else {
        (Paint::line(theme.muted, 1.5).dashed(), theme.muted)
    };
    pen.rect(chip, 13.0, paint);
    let text = pen.first_fit(&[&id.to_string(), &id.0.to_string(), ""], BOLD, chip.w - 2.0);
    pen.centered(chip.center(), &text, BOLD, ink);
}

/// How many of a group count, with a tick once they are a majority.
fn draw_tally(
    pen: &mut Pen,
    at: Point,
    room: f32,
    group: &Group,
    counted: ServerSet,
    merit: Option<&Phrase>,
) {
    let has = (counted & group.servers).count();
    let size = group.servers.count();
    let needed = majority(size);
    let is_reached = group.has_vote && has >= needed;
    let color = if is_reached { pen.theme.good } else { pen.theme.muted };
    if is_reached {
        pen.glyph(Glyph::Tick, point(at.x + 7.0, at.y), 7.0, color);
    }
    let short = pen.say(if group.has_vote {
        phrase!("members-count", has = has, size = size, needed = needed)
    } else {
        phrase!("members-noVote")
    });
    let long = merit.filter(|_| group.has_vote).map(|merit| {
        pen.say(
            phrase!("members-long", has = has, size = size, needed = needed)
                .with("what", merit.clone()),
        )
    });
    let font = Font { bold: is_reached, ..BOLD };
    let text = pen.first_fit(&[long.as_ref().unwrap_or(&short), &short], font, room);
    pen.text(point(at.x + 20.0, at.y), &text, font, Align::Left, color);
}
