//! Chooses the events and the captions of a test's summary.

use super::choosing::{both, opening, panel_for};
use super::cutting::Cutter;
use super::{Tour, TourStep};
use crate::verdict::coverage;
use crate::{Body, Call, Leadership, Replay, Report, Role, Symptom, SymptomKind, Test};
use raft_core::{ServerId, ServerSet};
use raftlab_run::Panel;
use raftlab_words::{Phrase, phrase};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// A symptom is shown by this many of its last requests, or in a server's log of its last lines.
const MOST_REQUESTS: usize = 6;
/// A summary tells of this many leaders, and as many restarts.
const MOST_LEADERS: usize = 8;

impl Tour {
    /// Says what was checked in the replay's test, and then shows its symptoms in the order of time.
    pub fn of_summary(replay: &Replay) -> Self {
        let (trace, test) = (replay.trace(), replay.test());
        let (checked, unchecked) = (test.verdict.checked.len(), test.verdict.unchecked.len());
        let scope = match trace.format.is_server_log() {
            true => phrase!("trace-serverLog"),
            false => phrase!("tour-summary", checked = checked, unchecked = unchecked),
        };
        let mut cutter = Cutter::new(replay);
        cutter.begin_scene(&[], test.events.len() - 1, None, Panel::Report);
        let mut steps = vec![opening(replay, both(test.verdict.text(), scope))];

        for subject in subjects(test) {
            steps.push(match subject {
                Subject::Win(leader) => (leader.text(test), show_win(&mut cutter, replay, leader)),
                Subject::Restart(at, id) => {
                    let step = show_log_lines(&mut cutter, replay, at..=at);
                    let caption = phrase!("tour-restarts", server = test.name_of(id));
                    (caption, TourStep { servers: vec![id.0], ..step })
                }
                Subject::Symptom(it) => (it.text.clone(), show_symptom(&mut cutter, replay, it)),
            });
        }
        let report = Self::summary_report(replay);
        Self { title: replay.title(), steps, report, rule: None, excerpt: cutter.finish() }
    }

    /// The paragraphs of a summary, without the work of choosing its events.
    pub fn summary_report(replay: &Replay) -> Vec<Phrase> {
        let Test { verdict, health, .. } = replay.test();
        let mut report = vec![verdict.text()];
        report.extend(replay.trace().notes.iter().cloned());
        report.extend(coverage(&verdict.checked, &verdict.unchecked));
        report.extend(health.symptoms.iter().map(|symptom| symptom.text.clone()));
        report
    }
}

/// What a step of a summary is about.
enum Subject<'a> {
    Win(&'a Leadership),
    Restart(usize, ServerId),
    Symptom(&'a Symptom),
}

/// The subjects of a test, in the order in which they end.
fn subjects(test: &Test) -> Vec<Subject<'_>> {
    let mut subjects = Vec::from_iter(test.health.symptoms.iter().map(Subject::Symptom));
    // Leaders and restarts are nearly all that a server's log has to tell.
    if test.calls.is_empty() {
        subjects.extend(test.health.leaders.iter().take(MOST_LEADERS).map(Subject::Win));
        subjects.extend(unexplained_starts(test).take(MOST_LEADERS));
    }
    subjects.sort_by_key(|subject| match subject {
        Subject::Win(leader) => leader.position,
        Subject::Restart(at, _) => *at,
        Subject::Symptom(symptom) => symptom.to,
    });
    subjects
}

/// The restarts in a server's log, which has no line for the crash before each.
fn unexplained_starts(test: &Test) -> impl Iterator<Item = Subject<'_>> {
    let mut running = ServerSet::default();
    let restarts = test.reports().filter(move |(_, id, report)| match report {
        Report::Start => !running.insert(*id),
        Report::Crash => {
            running = running - (*id).into();
            false
        }
        _ => false,
    });
    restarts.map(|(at, id, _)| Subject::Restart(at, id))
}

/// Plays these events of a server's log, and quotes the last.
fn show_log_lines(cutter: &mut Cutter, replay: &Replay, events: RangeInclusive<usize>) -> TourStep {
    let last = *events.end();
    cutter.begin_scene(&Vec::from_iter(events), last, None, Panel::Events);
    cutter.play(.., Panel::Events);
    TourStep { end: cutter.position(), line: Some(replay.line_at(last)), ..TourStep::default() }
}

/// The last few lines of a server's log up to a win, from where its winner became a candidate.
fn show_win(cutter: &mut Cutter, replay: &Replay, winner: &Leadership) -> TourStep {
    let won = winner.position;
    let earliest = won.saturating_sub(2 * MOST_REQUESTS);
    let stands = replay.test().states().filter(|(at, id, state)| {
        (earliest..won).contains(at) && *id == winner.server && state.role == Some(Role::Candidate)
    });
    show_log_lines(cutter, replay, stands.last().map_or(won, |(at, ..)| at)..=won)
}

fn show_symptom(cutter: &mut Cutter, replay: &Replay, symptom: &Symptom) -> TourStep {
    let test = replay.test();
    // A stretch with no leader ends with a leader's first line, which is not part of it.
    let ends_with_win = test.health.leaders.iter().any(|it| it.position == symptom.to);
    let is_before_win = symptom.kind == SymptomKind::NoLeader && ends_with_win;
    let last = if is_before_win { symptom.to.saturating_sub(1) } else { symptom.to };
    let mut campaigns = BTreeSet::new();
    let shows_it = |call: &&Call| match symptom.kind {
        SymptomKind::NoLeader | SymptomKind::ClimbingTerms => {
            matches!(call.request.body, Body::Vote(_) | Body::PreVote(_))
                && campaigns.insert((call.request.term, call.from))
        }
        SymptomKind::CutOff => [call.from, call.to].map(Some).contains(&symptom.server),
        SymptomKind::Lagging | SymptomKind::Cost => false,
    };
    let calls = test
        .calls
        .iter()
        .filter(|call| !call.is_doubtful && (symptom.from..=last).contains(&call.sent));
    let mut all: Vec<_> = calls.filter(shows_it).map(|call| call.sent).collect();
    if test.calls.is_empty() {
        all.extend(symptom.from..=last);
    }
    let events = &all[all.len().saturating_sub(MOST_REQUESTS)..];
    let panel = panel_for(replay, events.is_empty());
    cutter.begin_scene(events, last, None, panel);
    cutter.play(.., panel);
    cutter.skip_to(last + 1, panel);
    TourStep {
        end: cutter.position(),
        line: (symptom.kind != SymptomKind::Cost).then(|| replay.line_at(symptom.from)),
        servers: Vec::from_iter(symptom.server.map(|id| id.0)),
        entry: None,
    }
}
