//! One server: a disc with its timer, name and term, a badge above it, and its label.

use super::focus::Emphasis;
use super::labels::Labels;
use super::ring::{LEAST_WITH_TERM, Ring};
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Align, Color, Font, Motion, Paint, Point, Rect, Shape, Target, Within};
use raft_core::{ServerSet, majority};
use raftlab_run::{Epoch, Frame, Role, Server};
use raftlab_words::phrase;

pub(super) fn draw(
    pen: &mut Pen,
    ring: &Ring,
    labels: &Labels,
    frame: &Frame,
    server: &Server,
    motion: &Motion,
) {
    let target = Target::Server(server.id);
    let center = ring.center(server.id);
    let radius = ring.radius;
    let disc = Rect::around(center, radius * 2.0, radius * 2.0);
    let emphasis = Emphasis::of(motion, target);
    emphasis.glow(pen, disc.inset(1.0, 1.0), radius);
    pen.mark(target, disc, radius);

    let first_shape = pen.shapes.len();
    let ink = draw_disc(pen, ring, frame, server, motion.servers[server.id.slot()].timer_share);
    draw_name(pen, ring, frame, server, ink, labels.tells_role_of(server.id));
    if server.paused {
        let corner = center - point(radius * 0.78, radius * 0.62);
        draw_pause_sign(pen, corner, (radius * 0.34).within(7.0, 19.0));
    }
    draw_badge(pen, ring, server);
    labels.draw(pen, ring, server.id);
    emphasis.quieten(pen, first_shape, server.is_leader());
    pen.regions.push((target, disc));
}

fn timer_thickness(ring: &Ring) -> f32 {
    (ring.radius * 0.135).max(3.0)
}

/// Returns the colour for text on the disc.
fn draw_disc(
    pen: &mut Pen,
    ring: &Ring,
    frame: &Frame,
    server: &Server,
    timer_share: f32,
) -> Color {
    let theme = pen.theme;
    let colors = theme.epoch(server.epoch());
    let center = ring.center(server.id);
    let thickness = timer_thickness(ring);
    match server.role {
        Role::Down => {
            let paint = Paint::fill(theme.lane).edge(theme.muted, 2.0).dashed();
            pen.circle(center, ring.radius - thickness, paint);
            theme.muted
        }
        Role::Leader => {
            // The edge keeps the disc apart from a host page of the same colour.
            pen.circle(center, ring.radius - 2.0, Paint::fill(colors.solid).edge(colors.deep, 2.0));
            colors.on_solid
        }
        Role::Follower | Role::PreCandidate | Role::Candidate | Role::Acceptor | Role::Proposer => {
            let radius = ring.radius - thickness / 2.0;
            // A server whose vote does not count is hollow.
            let is_voter = frame.configuration().voters().contains(server.id);
            let fill = if is_voter { colors.tint } else { theme.paper };
            // A trace shows no timers, and an empty ring would say that one has run out.
            let paint = match frame.traced {
                Some(_) => Paint::fill(fill).edge(theme.paper.mix(colors.deep, 0.5), 1.5),
                None => Paint::fill(fill).edge(theme.paper.mix(theme.line, 0.7), thickness),
            };
            pen.circle(center, radius, paint);
            if timer_share > 0.0 {
                let paint = Paint::line(colors.deep, thickness);
                pen.shapes.push(Shape::Arc { center, radius, share: timer_share, paint });
            }
            theme.ink
        }
    }
}

/// The name, and below it the term or ballot if the disc is large enough.
fn draw_name(
    pen: &mut Pen,
    ring: &Ring,
    frame: &Frame,
    server: &Server,
    ink: Color,
    has_label: bool,
) {
    let center = ring.center(server.id);
    let radius = ring.radius;
    let name = frame.name_of(server.id);
    let mut large = Font::bold((radius * 0.52).within(16.0, 38.0).min(radius * 0.73).floor());
    if frame.traced.is_some() {
        // A trace's own name can be longer than `S15`.
        large.size *= (1.45 * radius / pen.width(&name, large)).min(1.0);
    }
    let has_no_ballot = server.paxos().is_some() && server.epoch().is_initial();
    if radius < f32::from(LEAST_WITH_TERM) || has_no_ballot {
        return pen.centered(center, &name, large, ink);
    }
    let small = Font::plain(ring.font_size());
    pen.centered(center - point(0.0, small.size * 0.56), &name, large, ink);

    // A leader has no timer, but leaves room for one so that its term is worded like the others'.
    let room = (radius - timer_thickness(ring)) * 1.72;
    let [long, short] = epoch_words(pen, server.epoch());
    // Where no label says that it is down, that matters more than its term.
    let down = Some(pen.word("role-down")).filter(|_| !has_label && !server.is_up());
    // A language with a long word for a term abbreviates it before it leaves it out.
    let abbreviated = match server.epoch() {
        Epoch::Term(term) if pen.width(&long, small) > room => {
            Some(pen.say(phrase!("stage-termShort", term = term)))
        }
        _ => None,
    };
    let mut wordings = down.into_iter().chain([long.as_str()]).chain(abbreviated.as_deref());
    let (text, widest) = match wordings.find(|text| pen.width(text, small) <= room) {
        Some(text) => (text, room),
        // Below a name that is a number, a bare number could not be told from it.
        None if name.parse::<u64>().is_ok() => {
            (abbreviated.as_deref().unwrap_or(&long), 1.1 * room)
        }
        None => (&*short, 2.3 * radius),
    };
    // It is set smaller rather than cut short.
    let size = small.size.min(small.size * widest / pen.width(text, small));
    pen.centered(center + point(0.0, large.size * 0.56), text, Font::plain(size), ink);
}

/// A term or a ballot, in full and in short.
pub(crate) fn epoch_words(pen: &Pen, epoch: Epoch) -> [String; 2] {
    match epoch {
        Epoch::Term(term) => [pen.say(phrase!("stage-term", term = term)), term.to_string()],
        Epoch::Ballot(_) if epoch.is_initial() => ["–".to_owned(), String::new()],
        Epoch::Ballot(ballot) => [ballot.to_string(), ballot.to_string()],
    }
}

fn draw_pause_sign(pen: &mut Pen, center: Point, radius: f32) {
    let theme = pen.theme;
    pen.circle(center, radius, Paint::fill(theme.ink).edge(theme.paper, 2.0));
    for side in [-0.25, 0.25] {
        let bar = Rect::around(center + point(side * radius, 0.0), radius * 0.28, radius);
        pen.rect(bar, 1.0, Paint::fill(theme.paper));
    }
}

/// A leader's crown, or a candidate's votes.
fn draw_badge(pen: &mut Pen, ring: &Ring, server: &Server) {
    let rect = ring.badge(server.id);
    if server.is_leader() {
        // The outline of a lit server is gold too, so the crown keeps clear of it.
        let lift = if pen.lit.contains(&Target::Server(server.id)) { 5.0 } else { 0.0 };
        pen.glyph(Glyph::Crown, rect.center() - point(0.0, lift), rect.h * 0.72, pen.theme.crown);
    } else if let Some(voters) = server.votes {
        draw_votes(pen, rect, server, voters);
    }
}

/// The count of votes. If there is room, also a dot for each vote needed, filled if it is given.
fn draw_votes(pen: &mut Pen, rect: Rect, server: &Server, voters: ServerSet) {
    let color = pen.theme.epoch(server.epoch()).deep;
    let font = Font::bold((rect.h / 1.48).floor().max(16.0));
    let dot_pitch = font.size + 1.0;
    let configuration = server.configuration;
    let (votes, needed) = configuration.tally(voters);
    // Joint consensus needs two majorities. If only one count fits, it is the one that lacks more.
    let shows_both = configuration.is_joint() && rect.w > 80.0;
    let count_in =
        |group: ServerSet| format!("{}/{}", (voters & group).count(), majority(group.count()));
    let text = if shows_both {
        format!("{} + {}", count_in(configuration.old), count_in(configuration.members))
    } else {
        format!("{votes}/{needed}")
    };

    let text_width = pen.width(&text, font) + 12.0;
    let dots_fit = !shows_both && text_width + dot_pitch * f32::from(needed) + 4.0 <= rect.w + 6.0;
    let dots = if dots_fit { needed } else { 0 };
    let dots_width = if dots_fit { dot_pitch * f32::from(dots) + 4.0 } else { 0.0 };
    let pill = Rect::around(rect.center(), text_width + dots_width, rect.h - 1.0);
    let paint = Paint::fill(pen.theme.card).edge(color, 1.5);
    pen.rect(pill, rect.h, if server.role == Role::PreCandidate { paint.dashed() } else { paint });
    for dot in 0..dots {
        let center = point(pill.x + 5.0 + dot_pitch * (f32::from(dot) + 0.5), pill.center().y);
        let fill = if dot < votes { color } else { pen.theme.card };
        pen.circle(center, font.size * 0.375, Paint::fill(fill).edge(color, 1.5));
    }
    pen.text(point(pill.right() - 6.0, pill.center().y), &text, font, Align::Right, color);
}
