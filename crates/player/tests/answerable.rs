//! What decides a question is in the picture while it is asked.
//!
//! The step that answers is played, and each decision in it names the state that it rests on. That
//! state must be legible among the shapes drawn, at the server or the entry that it belongs to.

mod common;

use common::*;
use raft_core::{Event, Index, ServerId};
use raftlab_player::{LESSONS, Player};
use raftlab_practice::{question, seed_named};
use raftlab_run::{Cause, Effect, Frame, Role, Run};
use raftlab_scene::{Rect, Scene, Shape, Target};
use raftlab_script::{Fact, Protocol, ServerFact, Side, Statement, Topic};
use raftlab_words::Words;
use std::collections::{BTreeMap, BTreeSet};

/// The stage of a page on a projector. On a phone a long log has to be panned.
const PROJECTOR: (f32, f32) = (1280.0, 500.0);

/// A piece of a server's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Ground {
    Term,
    Vote,
    Entry(Index),
    Promise,
    Accepted,
}

type Grounds = BTreeSet<(ServerId, Ground)>;

/// Where two logs part, and where each ends. Logs that are alike decide nothing.
fn differences(frame: &Frame, pair: [ServerId; 2]) -> Grounds {
    let [Some(one), Some(other)] = pair.map(|id| frame.find_server(id)) else {
        return Grounds::new();
    };
    let first = one.snapshot_index().max(other.snapshot_index()) + 1;
    let mut indexes = first..=one.last_index().max(other.last_index());
    let Some(parting) = indexes.find(|&index| one.term_at(index) != other.term_at(index)) else {
        return Grounds::new();
    };
    let at = |index| pair.map(|id| (id, Ground::Entry(index)));
    [parting, one.last_index(), other.last_index()].into_iter().flat_map(at).collect()
}

fn grounds_of(effect: &Effect, asked: &Frame, topic: &Topic) -> Grounds {
    let asks_of_logs = match topic {
        Topic::Whether(condition) => matches!(condition.fact, Fact::Server(_, ServerFact::Log(_))),
        _ => matches!(topic, Topic::Log(_) | Topic::Committed(_)),
    };
    match *effect {
        Effect::Raft(
            id,
            Event::VoteGranted { candidate, .. } | Event::VoteRefused { candidate, .. },
        ) => {
            let own = [(id, Ground::Term), (id, Ground::Vote), (candidate, Ground::Term)];
            differences(asked, [id, candidate]).into_iter().chain(own).collect()
        }
        Effect::Raft(
            id,
            Event::AppendAccepted { leader, .. } | Event::AppendRefused { leader, .. },
        ) => {
            let logs = differences(asked, [id, leader]).into_iter().filter(|_| asks_of_logs);
            logs.chain([(id, Ground::Term), (leader, Ground::Term)]).collect()
        }
        Effect::Paxos(id, _) if asked.protocol() == Protocol::Paxos => {
            [(id, Ground::Promise), (id, Ground::Accepted)].into()
        }
        _ => Grounds::new(),
    }
}

/// What decides the question of the step on show.
fn grounds(player: &Player, topic: &Topic) -> Grounds {
    let asked = player.run().frame(Side::Left);
    if matches!(topic, Topic::Whether(condition) if condition.fact == Fact::Possible) {
        let of_server = |id| {
            let entries = (1..=asked.server(id).last_index()).map(Ground::Entry);
            entries.chain([Ground::Term]).map(move |ground| (id, ground))
        };
        return asked.server_ids().iter().flat_map(of_server).collect();
    }
    let mut sim = player.sim().unwrap().clone();
    let openings = sim.statements().enumerate().filter(|(_, line)| line.starts_step());
    let next_but_one = openings.map(|(line, _)| line).nth(player.step() + 1);
    let end = next_but_one.map_or(sim.end(), |line| sim.start_of(line));
    let mut grounds = Grounds::new();
    while sim.now().position < end.position && sim.replay_event() {
        let frame = sim.frame(Side::Left);
        // What follows a new scene or a rewind rests on a state that the question has to describe.
        if matches!(*frame.cause, Cause::Start | Cause::Rewind { .. }) {
            break;
        }
        grounds.extend(frame.effects.iter().flat_map(|effect| grounds_of(effect, &asked, topic)));
    }
    grounds
}

/// The words and numbers that are drawn in an area.
fn legible(scene: &Scene, area: Rect) -> Vec<String> {
    let shapes = scene.layers.iter().flat_map(|layer| &layer.shapes);
    let texts = shapes.filter_map(|shape| match shape {
        Shape::Text { at, text, .. } if area.inset(-2.0, -2.0).contains(*at) => Some(text),
        _ => None,
    });
    let is_gap = |c: char| !c.is_alphanumeric() && c != '.';
    texts.flat_map(|text| text.split(is_gap)).map(str::to_owned).collect()
}

/// Whether a piece of state can be read off the picture. What a server lacks needs no drawing.
fn is_shown(scene: &Scene, frame: &Frame, id: ServerId, ground: Ground) -> bool {
    let Some(server) = frame.find_server(id) else { return true };
    let at = |targets: &[Target], text: String| {
        let mut areas = scene.regions.iter().filter(|(target, _)| targets.contains(target));
        areas.any(|(_, area)| legible(scene, *area).contains(&text))
    };
    let beside_server = [Target::Server(id), Target::Details(id)];
    let disk = server.paxos().map(|state| &state.disk);
    match ground {
        Ground::Term => at(&beside_server, server.epoch().round().to_string()),
        // Its role says that it has voted for itself.
        Ground::Vote if matches!(server.role, Role::Candidate | Role::Leader) => true,
        Ground::Vote => server.voted_for().is_none_or(|vote| {
            let text = vote.to_string();
            at(&[Target::Details(id)], text.clone()) || vote != id && at(&beside_server, text)
        }),
        Ground::Entry(index) => {
            let term = server.term_at(index).filter(|_| index > server.snapshot_index());
            term.is_none_or(|term| at(&[Target::Entry(id, index)], term.to_string()))
        }
        Ground::Promise => disk.and_then(|it| it.promised(None).used()).is_none_or(|number| {
            let lanes = scene.regions.iter().filter(|(target, _)| beside_server.contains(target));
            let in_panel = lanes.filter(|(_, area)| scene.sheet.contains(area.center()));
            let mut rows =
                in_panel.map(|(_, area)| Rect { x: scene.sheet.x, w: scene.sheet.w, ..*area });
            at(&beside_server, number.to_string())
                || rows.any(|row| legible(scene, row).contains(&number.to_string()))
        }),
        Ground::Accepted => disk.and_then(|it| it.accepted(1)).is_none_or(|proposal| {
            let value = proposal.value.as_ref().map(ToString::to_string);
            let number =
                Some(proposal.ballot.to_string()).filter(|_| !frame.settings.skips_prepare());
            number.into_iter().chain(value).all(|text| at(&[Target::Entry(id, 1)], text))
        }),
    }
}

/// What is hidden of the grounds of each question in a script, and how many grounds there were.
fn hidden_in(script: &str, stage: (f32, f32)) -> (Vec<String>, usize) {
    let mut player = open(script);
    let openings: Vec<_> =
        player.sim().unwrap().statements().filter(|it| it.starts_step()).cloned().collect();
    let (mut hidden, mut count) = (Vec::new(), 0);
    for (step, opening) in openings.iter().enumerate() {
        let Statement::Ask(question) = opening else { continue };
        player.show_step(step);
        player.frame(0.0).unwrap();
        let scene = scene(&player, stage, player.panel(), &Letters(0.55));
        let frame = player.run().frame(Side::Left);
        for (id, ground) in grounds(&player, &question.topic) {
            count += 1;
            if !is_shown(&scene, &frame, id, ground) {
                hidden.push(format!("step {}: {ground:?} of {id}", step + 1));
            }
        }
    }
    (hidden, count)
}

fn practice() -> impl Iterator<Item = (String, String)> {
    let names =
        (0..60).flat_map(|n| ["raft", "logs", "paxos"].map(|series| format!("{series}-{n}")));
    names.map(|name| (question(seed_named(&name).unwrap()), name))
}

#[test]
fn what_decides_a_practice_question_is_on_screen() {
    for (script, name) in practice() {
        let (hidden, count) = hidden_in(&script, PROJECTOR);
        assert!(hidden.is_empty(), "{name} hides {hidden:?}");
        assert!(count > 0, "{name}");
    }
}

#[test]
fn what_decides_a_lesson_s_question_is_on_screen() {
    let found: Vec<_> =
        LESSONS.iter().map(|(id, script)| (id, hidden_in(script, PROJECTOR))).collect();
    let hiding: Vec<_> = found.iter().filter(|(_, (hidden, _))| !hidden.is_empty()).collect();
    assert!(hiding.is_empty(), "{hiding:#?}");
    assert!(found.iter().map(|(_, (_, count))| count).sum::<usize>() > 50);
}

#[test]
fn no_kind_of_practice_question_can_be_passed_by_always_giving_one_answer() {
    let mut answers: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (script, name) in practice() {
        let choices = open(&script).choices(0);
        let right: Vec<_> = (0..choices.len()).filter(|&place| choices[place].right).collect();
        assert!(right.len() == 1 && choices.len() > 1, "{name}");
        assert_ne!(choices[right[0]].reason.key, "quiz-unchanged", "{name}");
        let asked = caption(&open(&script));
        let wording = asked.split('?').next().unwrap().replace(|c: char| !c.is_lowercase(), "");
        answers.entry(wording).or_default().push(Words::default().say(&choices[right[0]].label));
    }
    assert_eq!(answers.len(), 8, "{answers:?}");
    for (wording, labels) in answers {
        let as_the_first = labels.iter().filter(|label| **label == labels[0]).count();
        assert!((1..labels.len() * 9 / 10).contains(&as_the_first), "{wording}: {labels:?}");
    }
}

#[test]
fn a_question_about_one_of_two_candidates_says_which() {
    assert_eq!(caption(&open(&question(8))), "Will the candidate win?");
    let of_two = open(&question(28));
    let frame = of_two.run().frame(Side::Left);
    let asking = frame.messages.iter().next().unwrap().from;
    assert_eq!(caption(&of_two), format!("Will the candidate win? That means {asking}."));
}
