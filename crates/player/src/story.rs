//! Gives a bare script captions, made from its own run, so that it plays as a lesson.

use crate::captions::{deeds, in_full};
use crate::why::explain;
use raftlab_run::Run;
use raftlab_scene::journal::{Deed, Topic};
use raftlab_script::{Line, Setting, Setup, Statement};
use raftlab_sim::Sim;
use raftlab_words::{Words, phrase};
use std::fmt::Write;

/// Captions and title take only the room that this leaves.
const MOST_LINES: usize = 40;
const MOST_STEPS: usize = 8;
const DEEDS_A_CAPTION: usize = 4;
/// The rank of what a verdict rests on. A caption may have two more of these.
const VITAL: usize = 4;

/// How well a deed tells the story: 0 is not at all.
fn rank(deed: &Deed) -> usize {
    match deed.words.key {
        "page.unsafe" => 0,
        "deed.unguarded" | "deed.wins" | "deed.chosen" | "deed.calls" | "deed.gets" => VITAL,
        _ if deed.major => 3,
        "deed.stands" | "deed.retries" | "deed.stores" | "deed.accepts" => 2,
        _ => usize::from(deed.topic != Topic::Heartbeats),
    }
}

/// The deeds that tell the most, in their order.
fn sentence(all: Vec<Deed>, words: &Words) -> String {
    let mut deeds: Vec<Deed> = Vec::new();
    for deed in all {
        // What the leader has done, its followers then do too.
        let echoes = |first: &Deed| match deed.words.key {
            "deed.unguarded" => first.words.blank("rule") == deed.words.blank("rule"),
            "deed.calls" | "deed.gets" => false,
            _ => (first.node, &first.words) == (deed.node, &deed.words),
        };
        if !deeds.iter().any(echoes) {
            deeds.push(deed);
        }
    }
    let least = |deeds: &[Deed]| (0..deeds.len()).min_by_key(|&at| rank(&deeds[at]));
    let room = |deed: &Deed| match rank(deed) {
        0 | 1 => 2,
        VITAL => DEEDS_A_CAPTION + 2,
        _ => DEEDS_A_CAPTION,
    };
    while let Some(at) = least(&deeds).filter(|&at| deeds.len() > room(&deeds[at])) {
        deeds.remove(at);
    }
    let said = deeds.iter().map(|deed| {
        match deed.words.blank("text").and_then(|line| line.strip_prefix("duplicate ")) {
            _ if deed.node.is_some() => in_full(deed),
            Some(which) => phrase!("story.duplicates", which = which),
            None => phrase!("story.network").with("line", deed.words.clone()),
        }
    });
    let said: Vec<_> =
        said.map(|it| words.say(&phrase!("story.sentence").with("deed", it))).collect();
    if said.is_empty() { words.get("story.quiet").to_owned() } else { said.join(" ") }
}

/// `script` ends in an `expect`. What fails before that is told as far as it goes.
pub fn narrate(script: &[Statement], words: &Words) -> String {
    let is_setup = |it: &&Statement| matches!(it, Statement::Setup(_) | Statement::Setting(_));
    let (setup, rest) = script.split_at(script.iter().take_while(is_setup).count());
    let lines =
        |statements: &[Statement]| statements.iter().cloned().map(Line::from).collect::<Vec<_>>();
    let mut sim = Sim::default();
    let _ = sim.inject_lines(&lines(setup));

    // Each step's lines and deeds. At first each line is one.
    let mut steps: Vec<(usize, Vec<Deed>)> = Vec::new();
    for statement in &rest[..rest.len().saturating_sub(1)] {
        let (before, mut done) = (sim.now().position, Vec::new());
        let _ = sim.inject_lines(&[statement.clone().into()]);
        sim.seek_event(before);
        while sim.replay_event() {
            done.extend(deeds(sim.world()).into_iter().filter(|deed| rank(deed) > 0));
        }
        steps.push((1, done));
    }
    let load = |deeds: &[Deed]| deeds.iter().filter(|deed| rank(deed) > 1).count();
    let most = MOST_LINES.saturating_sub(script.len() + 2).clamp(1, MOST_STEPS);
    while let Some((joint, at)) =
        (1..steps.len()).map(|at| (load(&steps[at - 1].1) + load(&steps[at].1), at)).min()
        && (steps.len() > most || joint < DEEDS_A_CAPTION)
    {
        let (count, done) = steps.remove(at);
        steps[at - 1].0 += count;
        steps[at - 1].1.extend(done);
    }

    let rule = setup.iter().find_map(|it| match it {
        Statement::Setting(Setting::Rule(rule, false)) if rule.is_safeguard() => Some(rule),
        _ => None,
    });
    let title = words.say(&rule.map_or(phrase!("story.title"), |rule| {
        phrase!("story.without", rule = rule)
            .with("protocol", raftlab_sim::name_of(sim.world().protocol()))
    }));
    let ending = sim
        .world()
        .violations()
        .first()
        .map_or(phrase!("story.stuck"), |it| explain(sim.world(), it));
    let (mut text, mut rest) = (String::new(), rest.iter());
    let mut put = |statement: &Statement| _ = writeln!(text, "{statement}");
    put(&Statement::Setup(Setup::Title(title)));
    setup.iter().for_each(&mut put);
    for (count, done) in steps {
        put(&Statement::Say(sentence(done, words)));
        rest.by_ref().take(count).for_each(&mut put);
    }
    put(&Statement::Say(words.say(&ending)));
    rest.for_each(put);
    text
}
