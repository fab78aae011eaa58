//! Saved runs and films.

mod common;

use common::{caption, open, play_until};
use raftlab_player::{Film, LESSONS, OpenError, Player, lesson};
use raftlab_run::Run;

fn seen(player: &Player) -> impl PartialEq + std::fmt::Debug + use<> {
    let view = serde_json::to_string(&player.sim().unwrap().view()).unwrap();
    (view, player.step(), player.is_on_detour(), player.run().end(), player.save())
}

fn restored(player: &Player) -> Player {
    let mut copy = open("servers 1");
    copy.restore(&player.save()).unwrap();
    assert_eq!(seen(&copy), seen(player));
    copy
}

#[test]
fn every_lesson_is_restored_at_any_moment() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        let is_over = |player: &Player| player.step() == player.steps() && player.is_at_step_end();
        // A lesson stops at each question, so it is told to play on before every stretch.
        for _ in 0..500 {
            if is_over(&player) {
                break;
            }
            player.play();
            (0..23).for_each(|_| player.frame(0.1).unwrap());
            assert_eq!(caption(&restored(&player)), caption(&player), "{id}");
        }
        assert!(is_over(&player), "{id}");
    }
}

#[test]
fn a_run_is_restored_with_what_lies_ahead_and_what_waits() {
    let mut player = open("servers 3\nlatency 10ms");
    player.submit("set x \"@at 1 2 3\"").unwrap();
    assert_eq!(restored(&player).own_client().unwrap().waiting().count(), 1);
    player.play();
    play_until(&mut player, |it| {
        restored(it);
        it.sim().unwrap().world().time() > 400_000
    });
    player.scrub(0.2);
    assert!(!restored(&player).run().at_end());
}

#[test]
fn a_restored_detour_leads_back_to_its_lesson() {
    let mut player = open(lesson("election").unwrap());
    player.show_step(3);
    player.act("crash S1\nrun 1s").unwrap();
    let mut copy = restored(&player);
    player.resume();
    copy.resume();
    assert_eq!(seen(&copy), seen(&player));
}

#[test]
fn a_moment_that_the_run_lacks_is_refused_and_changes_nothing() {
    let mut player = open("run 1s");
    let before = seen(&player);
    for text in ["", "run 1s", "@at 9 0 0\n@step 0", "run 1s\n@at 1 0 5\n@step 0", "@at x\n@step 1"]
    {
        assert!(matches!(player.restore(text), Err(OpenError::Damaged)), "{text}");
        assert_eq!(seen(&player), before);
    }
}

fn watch(player: &Player, whole: bool) -> Film {
    let mut film = Film::new(player, whole, 20).unwrap();
    for _ in 0..film.frames {
        film.advance();
    }
    film
}

#[test]
fn a_film_ends_where_its_step_lesson_or_run_does() {
    let mut lesson = open(lesson("election").unwrap());
    lesson.show_step(2);
    assert_eq!(watch(&lesson, false).player.run().now(), lesson.run().now());
    assert_eq!(watch(&lesson, true).player.step(), lesson.steps());

    let long = open("run 600s\ncrash leader\nrun 1s");
    let film = watch(&long, true);
    assert_eq!(film.player.run().end(), long.run().end());
    assert!(film.player.run().at_end() && film.frames < 20 * 245);
}
