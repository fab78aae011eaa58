//! Breaks a caption into lines, at the places where Unicode allows a break.

use raftlab_scene::{Font, Measure};
use unicode_linebreak::{BreakOpportunity, linebreaks};

/// At most `max_lines` lines, each at most `room` wide. An ellipsis stands for what does not fit.
pub fn wrap(
    text: &str,
    font: Font,
    room: f32,
    max_lines: usize,
    measure: &dyn Measure,
) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() && lines.len() < max_lines {
        let (line, after) = rest.split_at(line_length(rest, font, room, measure));
        lines.push(line.trim_end().to_owned());
        rest = after.trim_start();
    }
    if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
        last.push('…');
    }
    lines
}

/// As much of a text as fits on one line, wherever that ends. It suits a line of a file.
pub fn shorten(text: &str, font: Font, room: f32, measure: &dyn Measure) -> String {
    match text.split_at(fitting_length(text, font, room, measure)) {
        (all, "") => all.to_owned(),
        (start, _) => format!("{start}…"),
    }
}

/// The bytes of the first line. A word is split only if it is wider than a whole line.
fn line_length(text: &str, font: Font, room: f32, measure: &dyn Measure) -> usize {
    let fitting = fitting_length(text, font, room, measure);
    let mut last_break = None;
    for (at, opportunity) in linebreaks(text) {
        // Spaces at the end of a line need no room.
        if text[..at].trim_end().len() > fitting {
            break;
        }
        last_break = Some(at);
        if opportunity == BreakOpportunity::Mandatory {
            break;
        }
    }
    last_break.unwrap_or(fitting)
}

/// The bytes of the characters that fit. The first one always does, so that wrapping comes to an end.
fn fitting_length(text: &str, font: Font, room: f32, measure: &dyn Measure) -> usize {
    let mut width = 0.0;
    for (at, c) in text.char_indices() {
        width += measure.width(c.encode_utf8(&mut [0; 4]), font);
        if width > room && at > 0 {
            return at;
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Monospace;

    impl Measure for Monospace {
        fn width(&self, text: &str, _: Font) -> f32 {
            text.chars().count() as f32
        }
    }

    fn lines(text: &str, columns: u8) -> Vec<String> {
        wrap(text, Font::plain(1.0), columns.into(), 3, &Monospace)
    }

    #[test]
    fn words_stay_whole_unless_one_is_wider_than_a_line() {
        assert_eq!(lines("S1 wins the vote", 7), ["S1 wins", "the", "vote"]);
        assert_eq!(lines("a pre-vote", 7), ["a pre-", "vote"]);
        assert_eq!(lines("in 1\u{a0}500 ms", 6), ["in", "1\u{a0}500", "ms"]);
        assert_eq!(lines("AppendEntries", 7), ["AppendE", "ntries"]);
    }

    #[test]
    fn chinese_punctuation_stays_with_its_text() {
        assert_eq!(lines("选举结束。领导者", 4), ["选举结", "束。领导", "者"]);
        assert_eq!(lines("服务器（S1）", 4), ["服务器", "（S1）"]);
    }

    #[test]
    fn an_ellipsis_stands_for_the_rest() {
        assert_eq!(lines("one two six ten", 4), ["one", "two", "six…"]);
        assert_eq!(lines("abcd", 0), ["a", "b", "c…"]);
    }
}
