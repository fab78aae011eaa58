//! What must hold for any bytes at all, as the checks of three fuzzers.
//!
//! Scripts and links come from other people, so no input may cause a panic. Beyond that, [`script`]
//! checks the parser against the printer, [`link`] checks opening against saving, and [`inject`]
//! checks a run that is built line by line against its own script. Each has a fuzzer in `bin/`, and
//! `crates/player/tests/fuzzed.rs` runs the same checks on the lessons.
//!
//! Drawing is left out, and so are long runs, whose limits have tests of their own.

use raftlab_player::Player;
use raftlab_script::{Micros, Statement, decode, lines, parse, parse_submission};
use raftlab_sim::{Run, Sim};
use raftlab_words::Words;

/// A line that asks for more time or more events than this is skipped. It would be legal, but would
/// leave the fuzzer no time for other inputs.
const LONGEST_RUN: Micros = 3_000_000;
const MOST_STEPS: u64 = 3000;

/// Whatever parses is printed as a text that parses to the same statements.
pub fn script(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    // Either answer is fine, as long as there is no panic.
    let _ = parse_submission(&text);
    let statements = |text: &str| parse(text).map(|all| all.into_iter().map(|it| it.statement));
    for statement in statements(&text).into_iter().flatten() {
        let printed = statement.to_string();
        let again: Result<Vec<_>, _> = statements(&printed).map(Iterator::collect);
        assert_eq!(again, Ok(vec![statement]), "{printed}");
    }
}

fn is_long(line: &str) -> bool {
    parse(line).into_iter().flatten().any(|line| match *line.statement.scoped().1 {
        Statement::Run(time) | Statement::RunUntil { within: Some(time), .. } => time > LONGEST_RUN,
        Statement::Step(count) => count > MOST_STEPS,
        _ => false,
    })
}

fn view(sim: &Sim) -> serde_json::Value {
    serde_json::to_value(sim.view()).unwrap()
}

/// If the unpacked text of a link opens, it can be played and saved, and the saved text opens to the
/// same view.
pub fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let mut first = Player::new(Sim::default());
    if lines(&text).any(is_long) || first.restore(&text).is_err() {
        return;
    }
    let mut second = Player::new(Sim::default());
    second.restore(&first.save()).expect("what was saved opens");
    assert_eq!(first.sim().map(view).ok(), second.sim().map(view).ok());
    assert_eq!(first.save(), second.save());
    first.play();
    for _ in 0..3 {
        // A run may pass a limit while it plays, which is an error and not a fault.
        let _ = first.frame(0.1);
        first.caption(&Words::default());
    }
    if first.sim().is_ok() {
        first.why(None);
    }
}

/// A line that is refused changes nothing, and the script replays to the same view.
pub fn inject(bytes: &[u8]) {
    let mut sim = Sim::default();
    for line in lines(&String::from_utf8_lossy(bytes)).filter(|line| !is_long(line)) {
        let before = (sim.now(), sim.world().stats().sent);
        if sim.inject(line).is_err() {
            assert_eq!((sim.now(), sim.world().stats().sent), before, "{line}");
        }
    }
    for position in [sim.end().position, sim.end().position / 2] {
        sim.seek(position);
        let replayed =
            Sim::load(&sim.script()).unwrap_or_else(|it| panic!("{it}\n{}", sim.script()));
        assert_eq!(view(&replayed), view(&sim), "{}", sim.script());
    }
}
