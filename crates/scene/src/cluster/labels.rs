//! The words beside each server: its role, and the vote or promise that it has given.

use super::places::Places;
use super::ring::{LINE_HEIGHT, Ring};
use super::route::Route;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Color, Font, Paint, Point, Rect, Target, Within};
use raft_core::ServerId;
use raftlab_run::{Frame, Role, Server};
use raftlab_script::Decimal;
use raftlab_words::phrase;

/// A label is tried at this many places round its server.
const PLACES: u8 = 16;

#[derive(Clone)]
struct Line {
    text: String,
    font: Font,
    color: Color,
}

/// A label that has found its place.
struct Label {
    server: ServerId,
    lines: Vec<Line>,
    rect: Rect,
    tells_role: bool,
}

/// All labels of a cluster. A label is never cut short: it moves round its server until it has
/// room, and only then leaves out what matters least.
pub(super) struct Labels {
    labels: Vec<Label>,
    /// Where servers have words or badges outside their discs. Nothing else may be drawn there.
    pub areas: Vec<Rect>,
}

impl Labels {
    pub fn new(pen: &Pen, places: &Places, frame: &Frame) -> Self {
        let badges = frame.servers.iter().filter_map(|server| badge_area(&places.ring, server));
        let mut this = Self { labels: Vec::new(), areas: badges.collect() };
        // Those with most to say choose their places first.
        let mut servers: Vec<_> = frame.servers.iter().collect();
        servers.sort_by_key(|server| (!stands_out(server), vote_given(server).is_none()));
        for server in servers {
            if let Some(label) = this.place(pen, places, frame, server) {
                this.areas.push(label.rect);
                this.labels.push(label);
            }
        }
        this
    }

    fn place(&self, pen: &Pen, places: &Places, frame: &Frame, server: &Server) -> Option<Label> {
        let ring = &places.ring;
        let deep = pen.theme.epoch(server.epoch()).deep;
        let font = Font::plain(ring.font_size());
        let plain = |text: String| Line { text, font, color: pen.theme.muted };
        let mut role = plain(pen.word(role_key(frame, server)).to_owned());
        if stands_out(server) {
            role = Line { font: Font::bold(font.size), color: deep, ..role };
        }
        // A vote or a promise holds for one term or ballot, and so has its colour.
        // A leader's lease, which is what the others have pledged to it, takes the same line.
        let lease = || {
            let milliseconds = server.raft()?.lease_left? / 1000;
            Some(pen.say(phrase!("stage-readLease", time = milliseconds)))
        };
        let pledge = |is_short| {
            let text = lease().or_else(|| pledge(pen, frame, server, is_short))?;
            Some(Line { color: deep, ..plain(text) })
        };
        let clock = || {
            let rate = Decimal(server.clock_rate.into(), 3);
            let is_off = server.is_up() && server.clock_rate != Server::TRUE_RATE;
            is_off.then(|| plain(pen.say(phrase!("stage-clock", rate = rate))))
        };
        let try_lines = |lines: [Option<Line>; 3]| {
            let tells_role = lines[0].is_some();
            let lines: Vec<_> = lines.into_iter().flatten().collect();
            let rect = self.find_room(places, server, size_of(pen, &lines)?)?;
            Some(Label { server: server.id, lines, rect, tells_role })
        };

        let has_room_for_role = ring.has_label_room() || stands_out(server);
        let role = || has_room_for_role.then(|| role.clone());
        let vote = || vote_given(server).and_then(|_| pledge(true));
        let in_full = || try_lines([role(), pledge(false), clock()]);
        let in_short = || pledge(true).filter(|_| has_room_for_role).or_else(vote);
        ring.is_roomy()
            .then(in_full)
            .flatten()
            .or_else(|| try_lines([role(), in_short(), clock()]))
            .or_else(|| try_lines([role(), vote(), None]))
            .or_else(|| try_lines([None, vote(), None]))
            .or_else(|| {
                // A vote is never left out. At worst it lies on the rim of its server.
                let lines = vec![vote()?];
                let size = size_of(pen, &lines)?;
                let rim = ring.center(server.id) + point(0.0, ring.radius);
                let rect = Rect::around(rim, size.x, size.y);
                Some(Label { server: server.id, lines, rect, tells_role: false })
            })
    }

    fn find_room(&self, places: &Places, server: &Server, size: Point) -> Option<Rect> {
        let ring = &places.ring;
        let bounds = places.bounds;
        let kept = ring.label_side(server.id);
        let badge = badge_area(ring, server);
        let place = |nth: u8| {
            // The places lie ever further from the kept side, to its left and right in turn.
            let steps = f32::from(nth.div_ceil(2)) * if nth.is_multiple_of(2) { 1.0 } else { -1.0 };
            let turned = Point::round(steps / f32::from(PLACES));
            let side = kept * -turned.y + kept.turned() * turned.x;
            let mut rect = ring.beside(server.id, side, size);
            if let Some(badge) = badge.filter(|badge| badge.overlaps(rect) && side.y < -0.7) {
                rect.y = badge.y - rect.h - 0.1;
            }
            rect.x = rect.x.within(bounds.x, bounds.right() - rect.w);
            rect.y = rect.y.within(bounds.y, bounds.bottom() - rect.h);
            rect
        };
        let is_free = |rect: &Rect| {
            // A label must be plainly nearer to its own server than to any other.
            let own = rect.distance(ring.center(server.id));
            let mut others = ring.centers.iter().filter(|it| **it != ring.center(server.id));
            let spaced = rect.inset(-4.0, 0.0);
            own >= ring.radius + 1.0
                && !self.areas.iter().any(|area| area.overlaps(spaced))
                && !places.clients.iter().any(|(_, client)| client.overlaps(spaced))
                && others.all(|center| rect.distance(*center) >= ring.radius + 7.0)
        };
        // The thick link of its vote would strike the words out. On a crowded ring, avoiding it would
        // take another label's room.
        let candidate = vote_given(server).filter(|id| *id != server.id && ring.is_roomy());
        let link = candidate.map(|id| Route::new(places, server.id.into(), id.into()).points());
        let is_clear = |rect: &Rect| link.as_ref().is_none_or(|link| !rect.is_crossed_by(link));
        let free = || (0..PLACES).map(place).filter(is_free);
        free().find(is_clear).or_else(|| free().next())
    }

    pub fn tells_role_of(&self, id: ServerId) -> bool {
        self.labels.iter().any(|label| label.server == id && label.tells_role)
    }

    pub fn draw(&self, pen: &mut Pen, ring: &Ring, id: ServerId) {
        let Some(Label { lines, rect, .. }) = self.labels.iter().find(|it| it.server == id) else {
            return;
        };
        let center = ring.center(id);
        if rect.distance(center) < ring.radius {
            pen.rect(*rect, 4.0, Paint::fill(pen.theme.paper));
        } else {
            pen.regions.push((Target::Details(id), *rect));
        }
        let (x, align) = if rect.x > center.x + ring.radius / 2.0 {
            (rect.x, Align::Left)
        } else if rect.right() < center.x - ring.radius / 2.0 {
            (rect.right(), Align::Right)
        } else {
            (rect.center().x, Align::Center)
        };
        for (nth, Line { text, font, color }) in lines.iter().enumerate() {
            let y = rect.y + (nth as f32 + 0.5) * LINE_HEIGHT * font.size;
            pen.text(point(x, y), text, *font, align, *color);
        }
    }
}

/// The size of some lines, if there are any.
fn size_of(pen: &Pen, lines: &[Line]) -> Option<Point> {
    let width = lines.iter().map(|line| pen.width(&line.text, line.font)).reduce(f32::max)?;
    Some(point(width, lines.iter().map(|line| line.font.size * LINE_HEIGHT).sum()))
}

/// The room that a server's crown or votes take, if it has any.
fn badge_area(ring: &Ring, server: &Server) -> Option<Rect> {
    let badge = ring.badge(server.id);
    if server.is_leader() {
        Some(Rect::around(badge.center(), badge.h * 1.6, badge.h))
    } else {
        server.votes.map(|_| badge)
    }
}

fn stands_out(server: &Server) -> bool {
    match server.role {
        Role::Down => false,
        Role::Follower | Role::Acceptor => server.paused,
        Role::PreCandidate | Role::Candidate | Role::Leader | Role::Proposer => true,
    }
}

/// Who has a server's vote. A candidate's tally and a leader's crown already show their own.
fn vote_given(server: &Server) -> Option<ServerId> {
    let stands = matches!(server.role, Role::Candidate | Role::Leader);
    server.voted_for().filter(|&candidate| !(stands && candidate == server.id))
}

/// In Raft, the server's vote. In Paxos, what the number on its disc is.
fn pledge(pen: &Pen, frame: &Frame, server: &Server, is_short: bool) -> Option<String> {
    let Some(paxos) = server.paxos() else {
        let candidate = frame.name_of(vote_given(server)?);
        // A trace may number its servers, and "voted 3" would read as a count.
        let id = if frame.traced.is_some() { "stage-votedFor" } else { "stage-voted" };
        let in_full = || pen.say(phrase!(id, server = candidate));
        return Some(if is_short { format!("✓{candidate}") } else { in_full() });
    };
    let number = Some(server.epoch()).filter(|epoch| !epoch.is_initial())?.to_string();
    Some(pen.say(match (paxos.ballot.is_some(), is_short) {
        (true, false) => phrase!("stage-proposal", number = number),
        (true, true) => phrase!("stage-proposes"),
        (false, false) => phrase!("stage-promisedNumber", number = number),
        (false, true) => phrase!("stage-promised"),
    }))
}

fn role_key(frame: &Frame, server: &Server) -> &'static str {
    match server.role {
        Role::Down => "role-down",
        _ if server.paused => "role-paused",
        Role::Leader if server.is_handing_over() => "stage-handingOver",
        Role::Leader => "role-leader",
        Role::Candidate => "role-candidate",
        Role::PreCandidate => "role-pre-candidate",
        Role::Proposer => "role-proposer",
        Role::Acceptor => "role-acceptor",
        Role::Follower => membership_key(frame, server.id).unwrap_or("role-follower"),
    }
}

/// A server's part in a change of members. An ordinary member has none.
fn membership_key(frame: &Frame, id: ServerId) -> Option<&'static str> {
    let configuration = frame.configuration();
    let is_joining =
        frame.best_informed().requested_members().is_some_and(|members| members.contains(id));
    Some(match (configuration.old.contains(id), configuration.members.contains(id)) {
        (true, true) => "stage-inBoth",
        (true, false) => "stage-inOld",
        (false, true) if configuration.is_joint() => "stage-inNew",
        (false, true) => return None,
        (false, false) if is_joining => "stage-nonVoter",
        (false, false) => "stage-outsider",
    })
}
