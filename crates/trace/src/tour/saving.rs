//! A tour as one line of JSON, for links and saved pages. Later releases must read every format.

use super::excerpt::Excerpt;
use super::portrait::HIGHEST_INDEX;
use super::{Tour, TourStep};
use crate::Rule;
use raftlab_words::{Phrase, Words, phrase};
use serde::{Deserialize, Serialize};

const FORMAT: u32 = 1;

/// Its texts stay in the language in which it was saved, as an author's captions do.
#[derive(Serialize, Deserialize)]
struct Saved {
    format: u32,
    title: String,
    steps: Vec<(String, TourStep)>,
    report: Vec<String>,
    rule: Option<String>,
    excerpt: Excerpt,
}

fn verbatim(text: String) -> Phrase {
    phrase!("pill-text", text = text)
}

impl Tour {
    /// The text from which [`Self::restore`] makes the same tour. It has no line break.
    pub fn save(&self, words: &Words) -> String {
        let saved = Saved {
            format: FORMAT,
            title: self.title.clone(),
            steps: self
                .steps
                .iter()
                .map(|(caption, it)| (words.say(caption), it.clone()))
                .collect(),
            report: self.report.iter().map(|paragraph| words.say(paragraph)).collect(),
            rule: self.rule.map(|rule| rule.name().to_owned()),
            excerpt: self.excerpt.clone(),
        };
        serde_json::to_string(&saved).expect("a tour has no map, and so no key that JSON refuses")
    }

    /// `None` if the text is not what [`Self::save`] writes.
    pub fn restore(text: &str) -> Option<Self> {
        let Saved { format, title, steps, report, rule, excerpt } =
            serde_json::from_str(text).ok()?;
        let is_sound = |(_, step): &(String, TourStep)| {
            let exists =
                |number: &u8| (1..=excerpt.cluster.names.len()).contains(&usize::from(*number));
            step.servers.iter().all(exists) && step.entry.is_none_or(|index| index <= HIGHEST_INDEX)
        };
        let is_whole = format == FORMAT
            && excerpt.is_sound()
            && steps.iter().all(is_sound)
            && steps.is_sorted_by_key(|(_, step)| step.end)
            && steps.last()?.1.end == excerpt.cuts.len() as u64 - 1;
        is_whole.then(|| Self {
            title,
            steps: steps.into_iter().map(|(caption, step)| (verbatim(caption), step)).collect(),
            report: report.into_iter().map(verbatim).collect(),
            rule: rule.as_deref().and_then(Rule::named),
            excerpt,
        })
    }
}
