//! What must hold for any bytes. `crates/player/tests/fuzzed.rs` runs the same on the lessons.

use raftlab_player::Player;
use raftlab_script::{Statement, decode, lines, parse, parse_submission};
use raftlab_sim::{Run, Sim};
use raftlab_words::Words;

/// What parses prints back to the same statements.
pub fn script(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    let _ = parse_submission(&text);
    let statements = |text: &str| parse(text).map(|all| all.into_iter().map(|it| it.statement));
    for statement in statements(&text).into_iter().flatten() {
        let printed = statement.to_string();
        let again: Result<Vec<_>, _> = statements(&printed).map(Iterator::collect);
        assert_eq!(again, Ok(vec![statement]), "{printed}");
    }
}

/// Seconds of legal work would leave a fuzzer no time for anything else. The limits have their own tests.
fn is_long(line: &str) -> bool {
    parse(line).into_iter().flatten().any(|line| match *line.statement.scoped().1 {
        Statement::Run(time) | Statement::RunUntil { within: Some(time), .. } => time > 3_000_000,
        Statement::Step(count) => count > 3000,
        _ => false,
    })
}

fn view(sim: &Sim) -> serde_json::Value {
    serde_json::to_value(sim.view()).unwrap()
}

/// An unpacked link that opens can be shown, and saves to one that opens the same.
pub fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let [mut first, mut second] = [(); 2].map(|()| Player::new(Sim::default()));
    if lines(&text).any(is_long) || first.restore(&text).is_err() {
        return;
    }
    second.restore(&first.save()).expect("what was saved opens");
    assert_eq!(view(first.sim()), view(second.sim()));
    first.play();
    for _ in 0..3 {
        let _ = first.frame(0.1);
        first.caption(&Words::default());
    }
    first.why(None);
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
