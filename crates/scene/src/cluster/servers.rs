//! One server: a disc with its timer, name and term, a badge above it, and a label for its role.

use super::ring::Ring;
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Align, Color, Font, Paint, Point, Rect, Shape, Target, Within};
use raft_core::{ServerId, ServerSet, majority};
use raftlab_run::{Epoch, Frame, Role, Server};
use raftlab_script::Decimal;
use raftlab_words::{Phrase, phrase};

/// `timer_share` is how full the timer ring is, from 0 to 1.
pub(super) fn draw(pen: &mut Pen, ring: &Ring, frame: &Frame, server: &Server, timer_share: f32) {
    let center = ring.center(server.id);
    let radius = ring.radius;
    let disc = Rect::around(center, radius * 2.0, radius * 2.0);
    pen.mark(Target::Server(server.id), disc, radius);
    let ink = draw_disc(pen, ring, frame, server, timer_share);
    draw_name(pen, ring, server, ink);
    if server.paused {
        draw_pause_sign(
            pen,
            center - point(radius * 0.78, radius * 0.62),
            (radius * 0.34).max(7.0),
        );
    }
    draw_badge(pen, ring, server);
    if ring.has_labels() {
        draw_label(pen, ring, frame, server);
    }
    pen.regions.push((Target::Server(server.id), disc));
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
            pen.circle(center, ring.radius - 1.0, Paint::fill(colors.solid));
            colors.on_solid
        }
        Role::Follower | Role::PreCandidate | Role::Candidate | Role::Acceptor | Role::Proposer => {
            let radius = ring.radius - thickness / 2.0;
            // A server whose vote does not count is hollow.
            let is_voter = frame.configuration().voters().contains(server.id);
            let fill = if is_voter { colors.tint } else { theme.paper };
            pen.circle(
                center,
                radius,
                Paint::fill(fill).edge(theme.paper.mix(theme.line, 0.7), thickness),
            );
            if timer_share > 0.0 {
                let paint = Paint::line(colors.deep, thickness);
                pen.shapes.push(Shape::Arc { center, radius, share: timer_share, paint });
            }
            theme.ink
        }
    }
}

/// The name, and below it the term if the disc is large enough.
fn draw_name(pen: &mut Pen, ring: &Ring, server: &Server, ink: Color) {
    let center = ring.center(server.id);
    let radius = ring.radius;
    let name = server.id.to_string();
    let large = Font::bold((radius * 0.52).within(16.0, 30.0).min(radius * 0.72));
    if radius < 24.0 {
        return pen.centered(center, &name, large, ink);
    }
    let small = Font::plain(if radius >= 50.0 { 18.0 } else { (radius * 0.56).min(16.0) });
    pen.centered(center - point(0.0, small.size * 0.58), &name, large, ink);

    // A leader has no timer, but leaves room for one so that its term is worded like the others'.
    let inside_timer = radius - timer_thickness(ring);
    let room = match server.role {
        _ if server.is_running() => inside_timer * 1.72,
        Role::Leader => (radius - 2.0) * 1.8,
        _ => inside_timer * 1.8,
    };
    let text = if ring.has_labels() || server.is_running() {
        let [long, short] = epoch_words(pen, server.epoch());
        pen.first_fit(&[&long, &short], small, room)
    } else {
        // There is no label to say that it is not running, and that matters more than its term.
        pen.fit(pen.word(if server.is_up() { "role-paused" } else { "role-down" }), small, room)
    };
    pen.centered(center + point(0.0, large.size * 0.56), &text, small, ink);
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

fn shows_clock_rate(ring: &Ring, server: &Server) -> bool {
    ring.has_labels() && server.is_up() && server.clock_rate != Server::TRUE_RATE
}

fn has_badge(ring: &Ring, server: &Server) -> bool {
    server.is_leader() || server.votes.is_some() || shows_clock_rate(ring, server)
}

/// Where servers have words or badges outside their discs. Nothing else may be drawn there.
pub(super) fn label_areas(ring: &Ring, frame: &Frame) -> Vec<Rect> {
    let mut areas = Vec::new();
    for server in &frame.servers {
        let has_badge = has_badge(ring, server);
        areas.extend(ring.has_labels().then(|| ring.label(server.id, has_badge).inset(8.0, 2.0)));
        areas.extend(has_badge.then(|| ring.badge(server.id)));
    }
    areas
}

fn draw_label(pen: &mut Pen, ring: &Ring, frame: &Frame, server: &Server) {
    let rect = ring.label(server.id, has_badge(ring, server));
    let stands_out = match server.role {
        Role::Down => false,
        Role::Follower | Role::Acceptor => server.paused,
        Role::PreCandidate | Role::Candidate | Role::Leader | Role::Proposer => true,
    };
    // A long word is set smaller, and may reach a little past its box.
    let text = pen.say(label_words(frame, server));
    let large = Font { size: 18.0, bold: stands_out };
    let font = if pen.width(&text, large) <= rect.w { large } else { Font { size: 16.0, ..large } };
    let text = pen.fit(&text, font, rect.w + 10.0);
    let color = if stands_out { pen.theme.epoch(server.epoch()).deep } else { pen.theme.muted };
    if ring.is_alone_at_top(server.id) {
        pen.text(point(rect.x, rect.center().y), &text, font, Align::Left, color);
    } else {
        pen.centered(rect.center(), &text, font, color);
    }
    pen.regions.push((Target::Details(server.id), rect));
}

fn label_words(frame: &Frame, server: &Server) -> Phrase {
    match server.role {
        Role::Down => phrase!("role-down"),
        _ if server.paused => phrase!("role-paused"),
        Role::Leader if server.is_handing_over() => phrase!("stage-handingOver"),
        Role::Leader => phrase!("role-leader"),
        Role::Candidate => phrase!("role-candidate"),
        Role::PreCandidate => phrase!("role-pre-candidate"),
        Role::Proposer => phrase!("role-proposer"),
        Role::Acceptor => phrase!("role-acceptor"),
        Role::Follower => {
            membership_words(frame, server.id).unwrap_or_else(|| match server.voted_for() {
                // Until its term has a leader, a follower's vote is the news.
                Some(candidate) if server.leader.is_none() => {
                    phrase!("stage-voted", server = candidate)
                }
                _ => phrase!("role-follower"),
            })
        }
    }
}

/// A server's part in a change of members. An ordinary member has none.
fn membership_words(frame: &Frame, id: ServerId) -> Option<Phrase> {
    let configuration = frame.configuration();
    let is_joining =
        frame.best_informed().requested_members().is_some_and(|members| members.contains(id));
    Some(match (configuration.old.contains(id), configuration.members.contains(id)) {
        (true, true) => phrase!("stage-inBoth"),
        (true, false) => phrase!("stage-inOld"),
        (false, true) if configuration.is_joint() => phrase!("stage-inNew"),
        (false, true) => return None,
        (false, false) if is_joining => phrase!("stage-nonVoter"),
        (false, false) => phrase!("stage-outsider"),
    })
}

/// A leader's crown, a candidate's votes, or the rate of a clock that does not run true.
fn draw_badge(pen: &mut Pen, ring: &Ring, server: &Server) {
    let rect = ring.badge(server.id);
    if server.is_leader() {
        // The outline of a lit server is gold too, so the crown keeps clear of it.
        let lift = if pen.lit.contains(&Target::Server(server.id)) { 5.0 } else { 0.0 };
        pen.glyph(Glyph::Crown, rect.center() - point(0.0, lift), rect.h * 0.72, pen.theme.crown);
    } else if let Some(voters) = server.votes {
        draw_votes(pen, rect, server, voters);
    } else if shows_clock_rate(ring, server) {
        let text = pen.say(phrase!("stage-clock", rate = Decimal(server.clock_rate.into(), 3)));
        let text = pen.fit(&text, Font::SMALL, rect.w);
        pen.centered(rect.center(), &text, Font::SMALL, pen.theme.muted);
    }
}

/// The count of votes. If there is room, also a dot for each vote needed, filled if it is given.
fn draw_votes(pen: &mut Pen, rect: Rect, server: &Server, voters: ServerSet) {
    const DOT_PITCH: f32 = 17.0;
    let color = pen.theme.epoch(server.epoch()).deep;
    let font = Font::bold(16.0);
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
    let dots_fit = !shows_both && text_width + DOT_PITCH * f32::from(needed) + 4.0 <= rect.w + 8.0;
    let dots = if dots_fit { needed } else { 0 };
    let dots_width = if dots_fit { DOT_PITCH * f32::from(dots) + 4.0 } else { 0.0 };
    let pill = Rect::around(rect.center(), text_width + dots_width, rect.h - 1.0);
    let paint = Paint::fill(pen.theme.card).edge(color, 1.5);
    pen.rect(pill, rect.h, if server.role == Role::PreCandidate { paint.dashed() } else { paint });
    for dot in 0..dots {
        let center = point(pill.x + 5.0 + DOT_PITCH * (f32::from(dot) + 0.5), pill.center().y);
        let fill = if dot < votes { color } else { pen.theme.card };
        pen.circle(center, 6.0, Paint::fill(fill).edge(color, 1.5));
    }
    pen.text(point(pill.right() - 6.0, pill.center().y), &text, font, Align::Right, color);
}
