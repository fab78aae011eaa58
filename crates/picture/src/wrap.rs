//! Breaking a caption into lines.

use raftlab_scene::{Font, Measure};

/// Breaks at spaces, and inside a word only if it must. An ellipsis stands for what does not fit.
pub fn wrap(text: &str, font: Font, room: f32, most: usize, measure: &dyn Measure) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() && lines.len() < most {
        let mut left = room;
        let overflow = rest.char_indices().find(|&(at, c)| {
            left -= measure.width(c.encode_utf8(&mut [0; 4]), font);
            left < 0.0 && at > 0
        });
        let end = overflow.map_or(rest.len(), |(at, c)| {
            // Chinese and Japanese break anywhere, except before a closing mark.
            if "，。、：；？！）”".contains(c) {
                return rest[..at].char_indices().skip(1).last().map_or(at, |(before, _)| before);
            }
            let here = c == ' ' || c >= '\u{2E80}';
            rest[..at].rfind(' ').filter(|_| !here).unwrap_or(at)
        });
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
        last.push('…');
    }
    lines
}
