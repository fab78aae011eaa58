//! Chooses the events and the captions of a tour.

use super::cutting::Cutter;
use super::{Tour, TourStep};
use crate::verdict::coverage;
use crate::{
    Body, Call, EventKind, Finding, Kind, Phase, Replay, Report, Role, Symptom, SymptomKind, Test,
};
use raft_core::{ServerId, ServerSet};
use raftlab_run::Panel;
use raftlab_words::{Phrase, phrase};
use std::collections::BTreeSet;

/// A symptom is shown by this many of its last requests, or in a server's log of its last lines.
const MOST_REQUESTS: usize = 6;
/// A summary tells of this many leaders, and as many restarts.
const MOST_LEADERS: usize = 8;
/// After more events than this, the cluster may no longer look as it did at the proof.
const MOST_SKIPPED_TO_LAND: usize = 20;

fn both(first: Phrase, second: Phrase) -> Phrase {
    phrase!("tour-both").with("first", first).with("second", second)
}

/// A tour's first step, which also owns up to the lines that were skipped.
fn opening(replay: &Replay, caption: Phrase) -> (Phrase, TourStep) {
    let caption = match replay.trace().skipped.iter().map(|lines| lines.count).sum::<u64>() {
        0 => caption,
        count => both(caption, phrase!("tour-skipped", count = count)),
    };
    (caption, TourStep::default())
}

fn numbers(servers: ServerSet) -> Vec<u8> {
    servers.iter().map(|id| id.0).collect()
}

/// The logs or the messages, whichever is wanted, if the trace has them.
fn panel_for(replay: &Replay, wants_logs: bool) -> Panel {
    let cluster = replay.traced_cluster();
    match (wants_logs && cluster.has_logs, cluster.has_messages) {
        (true, _) => Panel::Logs,
        (false, true) => Panel::Messages,
        (false, false) => Panel::Events,
    }
}

impl Tour {
    /// States a finding of the replay's test, plays the events that prove it, and gives its rule.
    pub fn of_finding(replay: &Replay, finding: &Finding) -> Self {
        let test = replay.test();
        let entry = finding.entry.map(|index| replay.index(index));
        let panel = panel_for(replay, finding.rule.is_about_logs());
        let line = replay.line_at(finding.position());
        let events: Vec<_> = finding.steps.iter().map(|step| step.position).collect();
        let mut cutter = Cutter::new(replay);
        // A reply that completes the proof is seen to reach its caller, if that comes next.
        let landing = match test.events[finding.position()].kind {
            EventKind::Call(Phase::Reply, call) => test.calls[call].returned,
            _ => None,
        };
        let landing = landing.filter(|at| *at <= finding.position() + MOST_SKIPPED_TO_LAND);
        cutter.begin_scene(&[], finding.position(), entry, Panel::Report);

        let id = match finding.kind {
            Kind::Violation => "tour-violation",
            Kind::Deviation => "tour-deviation",
        };
        let (claim, first) = opening(replay, phrase!(id).with("text", finding.text.clone()));
        let mut steps = vec![(claim, TourStep { servers: numbers(finding.servers), ..first })];
        cutter.begin_scene(&events, landing.unwrap_or(finding.position()), entry, panel);
        for step in &finding.steps {
            cutter.play(..=step.position, panel);
            let servers = match test.events[step.position].kind {
                EventKind::Call(_, call) => vec![test.calls[call].from.0, test.calls[call].to.0],
                EventKind::Server(id, _) => vec![id.0],
            };
            let line = Some(replay.line_at(step.position));
            steps.push((
                step.caption.clone(),
                TourStep { end: cutter.position(), line, servers, entry },
            ));
        }
        if landing.is_some() {
            cutter.play(.., panel);
        } else {
            cutter.keep_in_flight();
        }
        let servers = numbers(finding.servers);
        let conclusion = TourStep { end: cutter.position(), line: None, servers, entry };
        steps.push((finding.text.clone(), TourStep { line: Some(line), ..conclusion.clone() }));
        let rule = phrase!("trace-rule").with("rule", finding.rule.statement());
        let cause = phrase!("trace-cause").with("cause", finding.cause.clone());
        steps.push((both(rule.clone(), cause.clone()), conclusion));

        let mut report = vec![finding.text.clone(), rule, cause];
        report.extend((finding.count > 1).then(|| phrase!("trace-times", count = finding.count)));
        let mut excerpt = cutter.finish();
        if finding.kind == Kind::Violation {
            excerpt.cluster.broken_rule = Some(finding.rule.name().to_owned());
        }
        Self { title: replay.title(), steps, report, rule: Some(finding.rule), excerpt }
    }

    /// Says what was checked in the replay's test, and then shows each of its symptoms.
    pub fn of_summary(replay: &Replay) -> Self {
        let (trace, test) = (replay.trace(), replay.test());
        let violations = test.verdict.findings.iter().filter(|it| it.kind == Kind::Violation);
        let verdict = phrase!("trace-verdict", count = violations.count());
        let (checked, unchecked) = (test.verdict.checked.len(), test.verdict.unchecked.len());
        let scope = match trace.format.is_server_log() {
            true => phrase!("trace-serverLog"),
            false => phrase!("tour-summary", checked = checked, unchecked = unchecked),
        };
        let mut cutter = Cutter::new(replay);
        cutter.begin_scene(&[], test.events.len() - 1, None, Panel::Report);
        let mut steps = vec![opening(replay, both(verdict.clone(), scope))];

        // Who leads is all that a server's log has to tell.
        let leaders = test.health.leaders.iter().filter(|_| test.calls.is_empty());
        for leader in leaders.take(MOST_LEADERS) {
            let events = election_in_log(test, leader.server, leader.position);
            cutter.begin_scene(&events, leader.position, None, Panel::Events);
            cutter.play(.., Panel::Events);
            let caption =
                phrase!("trace-leads", server = test.name_of(leader.server), term = leader.term);
            let line = Some(replay.line_at(leader.position));
            steps.push((caption, TourStep { end: cutter.position(), line, ..TourStep::default() }));
        }
        for (at, id) in unexplained_starts(test).into_iter().take(MOST_LEADERS) {
            cutter.begin_scene(&[at], at, None, Panel::Events);
            cutter.play(.., Panel::Events);
            let caption = phrase!("tour-restarts", server = test.name_of(id));
            let (end, line) = (cutter.position(), Some(replay.line_at(at)));
            steps.push((caption, TourStep { end, line, servers: vec![id.0], entry: None }));
        }
        let mut symptoms = Vec::from_iter(&test.health.symptoms);
        symptoms.sort_by_key(|symptom| symptom.to);
        for symptom in symptoms {
            steps.push((symptom.text.clone(), show_symptom(&mut cutter, replay, symptom)));
        }
        let mut report = vec![verdict];
        report.extend(trace.notes.iter().cloned());
        report.extend(coverage(&test.verdict.checked, &test.verdict.unchecked));
        report.extend(test.health.symptoms.iter().map(|symptom| symptom.text.clone()));
        Self { title: replay.title(), steps, report, rule: None, excerpt: cutter.finish() }
    }
}

/// The restarts in a server's log, which has no line for the crash before each.
fn unexplained_starts(test: &Test) -> Vec<(usize, ServerId)> {
    let mut running = ServerSet::default();
    let restarts = test.reports().filter(|(_, id, report)| match report {
        Report::Start => !running.insert(*id),
        Report::Crash => {
            running = running - (*id).into();
            false
        }
        _ => false,
    });
    restarts.filter(|_| test.calls.is_empty()).map(|(at, id, _)| (at, id)).collect()
}

/// The last few lines of a server's log up to a win, from where its winner became a candidate.
fn election_in_log(test: &Test, winner: ServerId, won: usize) -> Vec<usize> {
    let earliest = won.saturating_sub(2 * MOST_REQUESTS);
    let stands = test.states().filter(|(at, id, state)| {
        (earliest..won).contains(at) && *id == winner && state.role == Some(Role::Candidate)
    });
    (stands.last().map_or(won, |(at, ..)| at)..=won).collect()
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
