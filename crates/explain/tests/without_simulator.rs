//! A hand-written run is captioned, explained and drawn. The simulator is not even linked in.

mod by_hand;

use raft_core::ServerId;
use raftlab_explain::{Kind, caption, why};
use raftlab_run::{Flow, Panel, Run, Target};
use raftlab_scene::journal::Journal;
use raftlab_scene::{Font, Look, Measure, Motion, Scene, Shape, Theme, View};
use raftlab_script::Side;
use raftlab_words::{Phrase, Words};

fn say(phrase: &Phrase) -> String {
    Words::default().say(phrase)
}

#[test]
fn each_event_gets_a_caption_that_claims_no_more_than_is_known() {
    let mut run = by_hand::election();
    for (kind, sentence) in [
        (Kind::ElectionStarted, "S1 stands in term 2."),
        (
            Kind::VoteGranted(ServerId(1)),
            "S2 gives S1 its one vote of term 2, and restarts its timer.",
        ),
        (Kind::VoteRefused(ServerId(1)), "S3 denies S1 its vote."),
        (Kind::Elected, "S1 wins term 2."),
        (Kind::CommandAppended, "S1 appends entry 2."),
        (Kind::Committed, "S1 commits entries 1–2."),
    ] {
        assert!(run.replay_event());
        let caption = caption(&run.frame(Side::Left));
        assert_eq!((caption.kind, say(&caption.words).as_str()), (kind, sentence));
    }
    assert!(!run.replay_event());
}

#[test]
fn answers_use_what_is_known_and_try_nothing_out() {
    let mut run = by_hand::election();
    run.seek(5);
    let entry = why(&run, Side::Left, Some(Target::Entry(ServerId(1), 2)));
    assert_eq!(entry[0].origins[0].position, 5);
    assert!(say(&entry[0].known[0]).contains("1 of the 2 servers that it needs"));

    // A simulation would also answer who could win an election now.
    let cluster = why(&run, Side::Left, None);
    let questions: Vec<_> = cluster.iter().map(|reason| say(&reason.question)).collect();
    assert_eq!(
        questions,
        [
            "Why is entry 1 not committed at S1?",
            "Why is entry 2 not committed at S3?",
            "Why does S1 lead?"
        ]
    );
    assert_eq!(cluster.last().unwrap().lit, [Target::Server(ServerId(1))]);
}

struct HalfEm;

impl Measure for HalfEm {
    fn width(&self, text: &str, font: Font) -> f32 {
        text.chars().count() as f32 * font.size / 2.0
    }
}

fn draw(run: &impl Run, panel: Panel) -> Scene {
    let view = View {
        frame: &run.frame(Side::Left),
        motion: &Motion::default(),
        journal: &Journal::default(),
    };
    let look = Look {
        width: 1280.0,
        height: 512.0,
        panel,
        selected: None,
        theme: &Theme::LIGHT,
        words: &Words::default(),
        measure: &HalfEm,
        toolbar: false,
    };
    Scene::new(view, look)
}

fn count_texts(scene: &Scene, wanted: &str) -> usize {
    let shapes = scene.layers.iter().flat_map(|layer| &layer.shapes);
    shapes.filter(|shape| matches!(shape, Shape::Text { text, .. } if text == wanted)).count()
}

#[test]
fn the_picture_shows_roles_terms_and_entries_and_invents_no_store() {
    let mut run = by_hand::election();
    run.seek(2);
    let election = draw(&run, Panel::Logs);
    assert_eq!(
        ["candidate", "voted S1", "term 2", "term 1"].map(|text| count_texts(&election, text)),
        [1, 1, 2, 1]
    );

    run.seek(6);
    let end = draw(&run, Panel::Logs);
    assert_eq!(count_texts(&end, "leader"), 1);
    let entries = end.regions.iter().filter(|(target, _)| matches!(target, Target::Entry(..)));
    assert_eq!(entries.count(), 6);
    assert_eq!(count_texts(&draw(&run, Panel::Stores), "empty"), 0);
}

#[test]
fn the_cursor_stops_between_events_and_comes_back_to_the_same_moment() {
    let mut run = by_hand::election();
    let mut budget = 35_000;
    assert_eq!((run.replay(&mut budget), budget), (Flow::Event, 25_000));
    assert_eq!((run.replay(&mut budget), budget), (Flow::Spent, 0));
    let between = run.now();
    assert_eq!((between.position, run.frame(Side::Left).time), (1, 35_000));

    run.seek(u64::MAX);
    assert_eq!(run.now(), run.end());
    run.seek_moment(between);
    assert_eq!(run.now(), between);
    run.seek_travel(60_000);
    assert_eq!(run.now().position, 2);
}
