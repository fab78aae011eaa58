//! One server: its timer, name, term and role.

use super::ring::Ring;
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect, Shape, Target, Within};
use raft_core::{ServerSet, Term, majority};
use raftlab_script::{Decimal, Protocol, Standing};
use raftlab_sim::{Host, World};
use raftlab_words::phrase;

pub(super) fn draw(pen: &mut Pen, ring: &Ring, world: &World, host: &Host, fullness: f32) {
    let (theme, colors) = (pen.theme, pen.theme.term(host.packed_term()));
    let (center, radius) = (ring.center(host.id), ring.radius);
    let band = (radius * 0.135).max(3.0);
    let disc = Rect::around(center, radius * 2.0, radius * 2.0);
    pen.mark(Target::Server(host.id), disc, radius);
    let (ink, inner) = match host.standing() {
        Standing::Down => {
            pen.circle(
                center,
                radius - band,
                Paint::fill(theme.lane).edge(theme.muted, 2.0).dashed(),
            );
            (theme.muted, radius - band)
        }
        Standing::Leader => {
            pen.circle(center, radius - 1.0, Paint::fill(colors.solid));
            (colors.on_solid, radius - 2.0)
        }
        Standing::Follower | Standing::Candidate | Standing::PreCandidate => {
            let track = radius - band / 2.0;
            // A server with no vote is hollow.
            let fill = if world.authority().configuration().voters().contains(host.id) {
                colors.tint
            } else {
                theme.paper
            };
            pen.circle(
                center,
                track,
                Paint::fill(fill).edge(theme.paper.mix(theme.line, 0.7), band),
            );
            if fullness > 0.0 {
                let paint = Paint::line(colors.deep, band);
                pen.shapes.push(Shape::Arc { center, radius: track, share: fullness, paint });
            }
            (theme.ink, radius - band)
        }
    };

    let name = Font::bold((radius * 0.52).within(16.0, 30.0).min(radius * 0.72));
    if radius < 24.0 {
        pen.centered(center, &host.id.to_string(), name, ink);
    } else {
        let small = Font::plain(if radius >= 50.0 { 18.0 } else { (radius * 0.56).min(16.0) });
        pen.centered(center - point(0.0, small.size * 0.58), &host.id.to_string(), name, ink);
        // A term must clear the timer, and reads alike on a leader, which has none.
        let room = if host.is_running() { (radius - band) * 1.72 } else { inner * 1.8 };
        let text = second_line(pen, ring, world, host, small, room);
        pen.centered(center + point(0.0, name.size * 0.56), &text, small, ink);
    }

    if host.is_paused() {
        pause_sign(pen, center - point(radius * 0.78, radius * 0.62), (radius * 0.34).max(7.0));
    }
    badge(pen, ring, host);
    if ring.roomy {
        label(pen, ring.label(host.id, has_badge(ring, host)), ring.is_apex(host.id), world, host);
    }
    pen.regions.push((Target::Server(host.id), disc));
}

fn pause_sign(pen: &mut Pen, center: Point, radius: f32) {
    let (paper, ink) = (pen.theme.paper, pen.theme.ink);
    pen.circle(center, radius, Paint::fill(ink).edge(paper, 2.0));
    for side in [-0.25, 0.25] {
        let bar = Rect::around(center + point(side * radius, 0.0), radius * 0.28, radius);
        pen.rect(bar, 1.0, Paint::fill(paper));
    }
}

fn has_badge(ring: &Ring, host: &Host) -> bool {
    match host.standing() {
        Standing::Leader | Standing::Candidate | Standing::PreCandidate => true,
        Standing::Follower => ring.roomy && host.odd_rate().is_some(),
        Standing::Down => false,
    }
}

/// Where the server has words or a badge outside its disc.
pub(super) fn extras(ring: &Ring, host: &Host) -> impl Iterator<Item = Rect> + use<> {
    let badged = has_badge(ring, host);
    let label = ring.roomy.then(|| ring.label(host.id, badged).inset(8.0, 2.0));
    label.into_iter().chain(badged.then(|| ring.badge(host.id)))
}

/// The term; or, with no room for a label, that the server is not running.
fn second_line(
    pen: &Pen,
    ring: &Ring,
    world: &World,
    host: &Host,
    font: Font,
    room: f32,
) -> String {
    if !ring.roomy && !host.is_running() {
        let state = pen.word(if host.is_up() { "role.paused" } else { "role.down" });
        return pen.fit(state, font, room);
    }
    let [long, short] = term_words(pen, world, host.packed_term());
    pen.first_fit(&[&long, &short], font, room)
}

/// In full, and in short. A proposal number needs no word.
pub(crate) fn term_words(pen: &Pen, world: &World, term: Term) -> [String; 2] {
    let name = world.term_name(term);
    match world.protocol() {
        Protocol::Raft => [pen.say(phrase!("stage.term", term = name)), name],
        _ if term == 0 => ["–", ""].map(str::to_owned),
        _ => [name.clone(), name],
    }
}

fn label(pen: &mut Pen, rect: Rect, beside: bool, world: &World, host: &Host) {
    let (plain, strong) = (pen.theme.muted, pen.theme.term(host.packed_term()).deep);
    let membership = membership(world, host);
    let (phrase, loud) = match (host.standing(), host.voted_for()) {
        (Standing::Down, _) => (phrase!("role.down"), false),
        _ if host.is_paused() => (phrase!("role.paused"), true),
        _ if host.is_leader() && !host.takes_requests() => (phrase!("stage.handingOver"), true),
        _ if host.role_name() == "proposer" => (phrase!("role.proposer"), true),
        _ if host.role_name() == "acceptor" => (phrase!("role.acceptor"), false),
        (Standing::Leader, _) => (phrase!("role.leader"), true),
        (Standing::Candidate, _) => (phrase!("role.candidate"), true),
        (Standing::PreCandidate, _) => (phrase!("role.pre-candidate"), true),
        _ if membership.is_some() => (phrase!(membership.unwrap_or_default()), false),
        // Until the term has a leader, its vote is the news.
        (_, Some(choice)) if host.followed().is_none() => {
            (phrase!("stage.voted", server = choice), false)
        }
        _ => (phrase!("role.follower"), false),
    };
    // A long word is set smaller, and may reach a little past its box.
    let (text, large) = (pen.say(phrase), Font { size: 18.0, bold: loud });
    let font = if pen.width(&text, large) <= rect.w { large } else { Font { size: 16.0, ..large } };
    let text = pen.fit(&text, font, rect.w + 10.0);
    let (at, align) = if beside {
        (point(rect.x, rect.center().y), Align::Left)
    } else {
        (rect.center(), Align::Center)
    };
    pen.text(at, &text, font, align, if loud { strong } else { plain });
    pen.regions.push((Target::Details(host.id), rect));
}

/// What there is to say about a server's part in a change of members.
fn membership(world: &World, host: &Host) -> Option<&'static str> {
    let (authority, id) = (world.authority(), host.id);
    let configuration = authority.configuration();
    Some(match (configuration.old.contains(id), configuration.members.contains(id)) {
        (true, true) => "stage.inBoth",
        (true, false) => "stage.inOld",
        (false, true) if configuration.is_joint() => "stage.inNew",
        (false, true) => return None,
        (false, false) if authority.requested_members().is_some_and(|it| it.contains(id)) => {
            "stage.nonVoter"
        }
        (false, false) => "stage.outsider",
    })
}

fn badge(pen: &mut Pen, ring: &Ring, host: &Host) {
    let rect = ring.badge(host.id);
    match (host.votes(), host.odd_rate()) {
        _ if host.is_leader() => {
            // Clear of the outline of a lit server, which is gold too.
            let lift = if pen.lit.contains(&Target::Server(host.id)) { 5.0 } else { 0.0 };
            let center = rect.center() - point(0.0, lift);
            pen.glyph(Glyph::Crown, center, rect.h * 0.72, pen.theme.crown);
        }
        (Some(votes), _) => tally(pen, rect, host, votes),
        (_, Some(rate)) if ring.roomy && host.is_up() => {
            let text = pen.say(phrase!("stage.clock", rate = Decimal(rate.into(), 3)));
            pen.centered(
                rect.center(),
                &pen.fit(&text, Font::SMALL, rect.w),
                Font::SMALL,
                pen.theme.muted,
            );
        }
        _ => {}
    }
}

/// A slot for each vote that the candidate needs, filled for each that it has.
fn tally(pen: &mut Pen, rect: Rect, host: &Host, voters: ServerSet) {
    const SLOT: f32 = 17.0;
    let (colors, font, configuration) =
        (pen.theme.term(host.packed_term()), Font::bold(16.0), host.configuration());
    let (votes, needed) = configuration.tally(voters);
    // Under C(old,new) it needs two majorities. Where only one fits, it is the one further off.
    let both = configuration.is_joint() && rect.w > 80.0;
    let share =
        |group: ServerSet| format!("{}/{}", (voters & group).count(), majority(group.count()));
    let text = if both {
        format!("{} + {}", share(configuration.old), share(configuration.members))
    } else {
        format!("{votes}/{needed}")
    };
    let count = pen.width(&text, font) + 12.0;
    let slots =
        if !both && count + SLOT * f32::from(needed) + 4.0 <= rect.w + 8.0 { needed } else { 0 };
    let width = count + if slots > 0 { SLOT * f32::from(slots) + 4.0 } else { 0.0 };
    let pill = Rect::around(rect.center(), width, rect.h - 1.0);
    let paint = Paint::fill(pen.theme.card).edge(colors.deep, 1.5);
    pen.rect(
        pill,
        rect.h,
        if host.standing() == Standing::PreCandidate { paint.dashed() } else { paint },
    );
    for slot in 0..slots {
        let center = point(pill.x + 5.0 + SLOT * (f32::from(slot) + 0.5), pill.center().y);
        let fill = if slot < votes { colors.deep } else { pen.theme.card };
        pen.circle(center, 6.0, Paint::fill(fill).edge(colors.deep, 1.5));
    }
    pen.text(point(pill.right() - 6.0, pill.center().y), &text, font, Align::Right, colors.deep);
}
