//! Reads JSON's values as Clojure prints them, which is how Maelstrom logs its messages.

use super::json::Json;

/// Deeper nesting is refused, so that no line can overflow the stack.
const DEEPEST: usize = 100;

/// The value at the start of a text.
pub fn parse(mut text: &str) -> Option<Json<'_>> {
    value(&mut text, 0)
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || character == ','
}

fn value<'a>(text: &mut &'a str, depth: usize) -> Option<Json<'a>> {
    *text = text.trim_start_matches(is_space);
    if depth > DEEPEST {
        return None;
    }
    match text.chars().next()? {
        '"' => {
            let (string, rest) = Json::parse(text)?;
            *text = rest;
            Some(string)
        }
        '[' => items(text, ']', depth).map(Json::List),
        '(' => items(text, ')', depth).map(Json::List),
        '{' => {
            let mut items = items(text, '}', depth)?.into_iter();
            let mut pairs = Vec::new();
            while let Some(key) = items.next() {
                let key = if let Json::Text(key) = key { key } else { key.to_string().into() };
                pairs.push((key, items.next()?));
            }
            Some(Json::Object(pairs))
        }
        _ => atom(text),
    }
}

fn items<'a>(text: &mut &'a str, closing: char, depth: usize) -> Option<Vec<Json<'a>>> {
    *text = &text[1..];
    let mut items = Vec::new();
    loop {
        if let Some(rest) = text.trim_start_matches(is_space).strip_prefix(closing) {
            *text = rest;
            return Some(items);
        }
        items.push(value(text, depth + 1)?);
    }
}

fn atom<'a>(text: &mut &'a str) -> Option<Json<'a>> {
    let end = text.find(|it| is_space(it) || "{}[]()\"".contains(it))?;
    let (word, rest) = text.split_at(end);
    *text = rest;
    if let Some(keyword) = word.strip_prefix(':') {
        return Some(Json::Text(keyword.into()));
    }
    // N and M mark numbers of any size.
    let number = word.trim_end_matches(['N', 'M']);
    match word {
        "nil" => Some(Json::Null),
        "true" => Some(Json::Flag(true)),
        "false" => Some(Json::Flag(false)),
        _ => number.parse().map(Json::Integer).or_else(|_| number.parse().map(Json::Float)).ok(),
    }
}
