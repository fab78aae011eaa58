//! Chooses the events and the captions of a finding's proof.

use super::choosing::{opening, panel_for};
use super::cutting::Cutter;
use super::portrait::numbers;
use super::{Tour, TourStep};
use crate::{EventKind, Finding, Kind, Phase, Replay};
use raftlab_run::Panel;
use raftlab_words::phrase;

/// After more events than this, the cluster may no longer look as it did at the proof.
const MOST_SKIPPED_TO_LAND: usize = 20;

impl Tour {
    /// States a finding of the replay's test, plays the events that prove it, and gives its rule
    /// and usual cause.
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
        steps.extend([&rule, &cause].map(|caption| (caption.clone(), conclusion.clone())));

        let mut report = vec![finding.text.clone(), rule, cause];
        report.extend((finding.count > 1).then(|| phrase!("trace-times", count = finding.count)));
        let mut excerpt = cutter.finish();
        if finding.kind == Kind::Violation {
            excerpt.cluster.broken_rule = Some(finding.rule.name().to_owned());
        }
        Self { title: replay.title(), steps, report, rule: Some(finding.rule), excerpt }
    }
}
