//! Gives a bare script captions, made from its own run, so that it plays as a lesson.

use raftlab_explain::{Kind, Summary, explain_violation, summaries};
use raftlab_run::{Frame, Run, Topic};
use raftlab_script::{Line, Setting, Setup, Side, Statement};
use raftlab_sim::{Sim, name_of};
use raftlab_words::{Phrase, Words, phrase};

/// The script with its title and captions should have at most this many lines.
const MOST_LINES: usize = 40;
const MOST_STEPS: usize = 8;
const SENTENCES_A_CAPTION: usize = 4;

/// How much a thing that happened adds to the story.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Untold,
    Detail,
    Useful,
    Major,
    /// The verdict rests on it.
    Vital,
}

impl Rank {
    fn of(summary: &Summary) -> Self {
        match summary.kind {
            // The violation has the last caption to itself.
            Kind::Violation => Self::Untold,
            Kind::RuleIgnored(_)
            | Kind::Elected
            | Kind::Chosen
            | Kind::ClientCalled
            | Kind::ClientAnswered => Self::Vital,
            _ if summary.major => Self::Major,
            Kind::ElectionStarted
            | Kind::ClientRetried
            | Kind::EntriesStored
            | Kind::ProposalAccepted => Self::Useful,
            _ if summary.topic == Topic::Heartbeats => Self::Untold,
            _ => Self::Detail,
        }
    }

    /// A sentence of this rank is kept only in a caption that has at most this many.
    fn longest_caption(self) -> usize {
        match self {
            Self::Untold | Self::Detail => 2,
            Self::Useful | Self::Major => SENTENCES_A_CAPTION,
            Self::Vital => SENTENCES_A_CAPTION + 2,
        }
    }
}

/// Some consecutive lines of the script, and what happened in them.
struct Step {
    lines: usize,
    happened: Vec<Summary>,
}

impl Step {
    fn weight(&self) -> usize {
        self.happened.iter().filter(|summary| Rank::of(summary) >= Rank::Useful).count()
    }
}

/// Returns the script with a title and captions added. Its last line should be the `expect` that
/// fails. A line that is refused before that is kept, and adds nothing to the captions.
pub fn narrate(script: &[Statement], words: &Words) -> String {
    let is_setup = |line: &&Statement| matches!(line, Statement::Setup(_) | Statement::Setting(_));
    let (setup, rest) = script.split_at(script.iter().take_while(is_setup).count());
    let (mut body, last_line) = rest.split_at(rest.len().saturating_sub(1));

    let mut sim = Sim::default();
    play(&mut sim, setup);
    let mut steps: Vec<_> = body.chunks(1).map(|line| play(&mut sim, line)).collect();
    merge(&mut steps, MOST_LINES.saturating_sub(script.len() + 2).clamp(1, MOST_STEPS));

    let end = sim.frame(Side::Left);
    let mut lesson = vec![Statement::Setup(Setup::Title(words.say(&title(setup, &end))))];
    lesson.extend_from_slice(setup);
    for step in steps {
        let (lines, later) = body.split_at(step.lines);
        lesson.push(Statement::Say(caption(step.happened, words)));
        lesson.extend_from_slice(lines);
        body = later;
    }
    let ending = match end.violations.first() {
        Some(violation) => explain_violation(&end, violation),
        None => phrase!("story-stuck"),
    };
    lesson.push(Statement::Say(words.say(&ending)));
    lesson.extend_from_slice(last_line);
    lesson.iter().map(|statement| format!("{statement}\n")).collect()
}

/// Runs some lines at the end of the run, as one step.
fn play(sim: &mut Sim, statements: &[Statement]) -> Step {
    let start = sim.now().position;
    let lines: Vec<_> = statements.iter().cloned().map(Line::from).collect();
    let mut happened = Vec::new();
    if sim.inject_lines(&lines).is_ok() {
        sim.seek_event(start);
        while sim.replay_event() {
            happened.extend(summaries(&sim.frame(Side::Left)));
        }
    }
    happened.retain(|summary| Rank::of(summary) > Rank::Untold);
    Step { lines: lines.len(), happened }
}

/// Joins the lightest neighbours, until there are at most `most` steps and none is needlessly thin.
fn merge(steps: &mut Vec<Step>, most: usize) {
    let pair_weight = |steps: &[Step], at: usize| steps[at - 1].weight() + steps[at].weight();
    while let Some((weight, at)) = (1..steps.len()).map(|at| (pair_weight(steps, at), at)).min()
        && (steps.len() > most || weight < SENTENCES_A_CAPTION)
    {
        let second = steps.remove(at);
        steps[at - 1].lines += second.lines;
        steps[at - 1].happened.extend(second.happened);
    }
}

fn title(setup: &[Statement], frame: &Frame) -> Phrase {
    let disabled = setup.iter().find_map(|line| match line {
        Statement::Setting(Setting::Rule(rule, false)) if rule.is_safeguard() => Some(rule),
        _ => None,
    });
    match disabled {
        Some(rule) => {
            phrase!("story-without", rule = rule).with("protocol", name_of(frame.protocol()))
        }
        None => phrase!("story-title"),
    }
}

/// A sentence for each of the things that tell the most, in their order.
fn caption(happened: Vec<Summary>, words: &Words) -> String {
    let mut told: Vec<Summary> = Vec::new();
    for summary in happened {
        if !told.iter().any(|earlier| repeats(&summary, earlier)) {
            told.push(summary);
        }
    }
    while let Some((rank, at)) = told.iter().map(Rank::of).zip(0..).min()
        && told.len() > rank.longest_caption()
    {
        told.remove(at);
    }
    if told.is_empty() {
        return words.say(&phrase!("story-quiet"));
    }
    let sentences: Vec<_> = told.iter().map(|summary| words.say(&sentence(summary))).collect();
    sentences.join(" ")
}

fn repeats(summary: &Summary, earlier: &Summary) -> bool {
    match summary.kind {
        // When the leader ignores a rule, its followers soon do too. Once is enough to tell.
        Kind::RuleIgnored(_) => summary.kind == earlier.kind,
        // The same command sent again is another operation.
        Kind::ClientCalled | Kind::ClientAnswered => false,
        _ => summary.node == earlier.node && summary.words == earlier.words,
    }
}

fn sentence(summary: &Summary) -> Phrase {
    let clause = match summary.kind {
        _ if summary.node.is_some() => summary.with_name(),
        Kind::Duplicated(which) => phrase!("story-duplicates", which = which),
        _ => phrase!("story-network").with("line", summary.words.clone()),
    };
    phrase!("story-sentence").with("action", clause)
}
