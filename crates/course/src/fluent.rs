//! Reads, checks and writes Fluent files.

use crate::{error_in, read};
use fluent_syntax::ast::{self, Entry, Expression, InlineExpression, Pattern, PatternElement};
use fluent_syntax::unicode::unescape_unicode_to_string;
use fluent_syntax::{parser, serializer};
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;

/// The messages of a file, by id.
pub(crate) type Messages = BTreeMap<String, Message>;

#[derive(Clone, Default)]
pub(crate) struct Message {
    /// The lines of the comment above it.
    pub comment: Vec<String>,
    /// The Fluent source after `id =`, laid out in the standard way, so that layout is no difference.
    pub source: String,
    /// What it says, if it has no variables.
    pub plain_text: String,
    /// The variables whose values it shows.
    shown: BTreeSet<String>,
    /// The variables that choose among its variants.
    selectors: BTreeSet<String>,
}

impl Message {
    /// Reads what follows `id =`.
    pub fn parse(source: &str) -> Result<Self, String> {
        let file = format!("id = {source}\n");
        let resource = parser::parse(file.as_str()).map_err(|(_, errors)| errors[0].to_string())?;
        match &resource.body[..] {
            [Entry::Message(message)] => Self::from_ast(message),
            _ => Err("it must be one message".to_owned()),
        }
    }

    fn from_ast(parsed: &ast::Message<&str>) -> Result<Self, String> {
        let value = parsed.value.as_ref().filter(|_| parsed.attributes.is_empty());
        let value = value.ok_or("it must have a text and no attributes")?;
        let alone = Entry::Message(ast::Message { comment: None, ..parsed.clone() });
        let entry = serializer::serialize(&ast::Resource { body: vec![alone] });
        let (_, source) = entry.split_once('=').unwrap_or_default();
        let comment = parsed.comment.iter().flat_map(|comment| &comment.content);
        let mut message = Self {
            comment: comment.map(|line| line.to_string()).collect(),
            source: source.trim_start_matches(' ').trim_end_matches('\n').to_owned(),
            ..Self::default()
        };
        message.visit_pattern(value)?;
        if message.plain_text.contains(char::is_control) {
            return Err("it must come out as one line of text".to_owned());
        }
        Ok(message)
    }

    fn visit_pattern(&mut self, pattern: &Pattern<&str>) -> Result<(), String> {
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { value } => self.plain_text += value,
                PatternElement::Placeable { expression } => self.visit_expression(expression)?,
            }
        }
        Ok(())
    }

    /// Notes the variables, and refuses the parts of Fluent that Raftlab does not supply.
    fn visit_expression(&mut self, expression: &Expression<&str>) -> Result<(), String> {
        match expression {
            Expression::Select { selector, variants } => {
                let name = variable(selector).ok_or("only a bare variable can choose a variant")?;
                self.selectors.insert(name);
                for variant in variants {
                    self.visit_pattern(&variant.value)?;
                }
            }
            Expression::Inline(InlineExpression::StringLiteral { value }) => {
                self.plain_text += &unescape_unicode_to_string(value);
            }
            Expression::Inline(inline) => {
                let name = variable(inline).or_else(|| variable_in_number(inline));
                self.shown.insert(name.ok_or("write a value as { $name } or { NUMBER($name) }")?);
            }
        }
        Ok(())
    }

    /// A translation must show the same variables as its English, and can choose by any of them.
    pub fn check_against(&self, english: &Self) -> Result<(), String> {
        let known = &english.shown | &english.selectors;
        if self.shown != english.shown {
            Err(format!("its variables must be {:?}", english.shown))
        } else if let Some(unknown) = self.selectors.difference(&known).next() {
            Err(format!("there is no variable ${unknown}"))
        } else {
            Ok(())
        }
    }

    /// The message as an entry of a file, without its comment.
    pub fn entry(&self, id: &str) -> String {
        let space = if self.source.starts_with('\n') { "" } else { " " };
        format!("{id} ={space}{}\n", self.source)
    }
}

/// The name in `$name`.
fn variable(expression: &InlineExpression<&str>) -> Option<String> {
    match expression {
        InlineExpression::VariableReference { id } => Some(id.name.to_owned()),
        _ => None,
    }
}

/// The name in `NUMBER($name)`.
fn variable_in_number(expression: &InlineExpression<&str>) -> Option<String> {
    let InlineExpression::FunctionReference { id, arguments } = expression else { return None };
    match (id.name, &arguments.positional[..], &arguments.named[..]) {
        ("NUMBER", [argument], []) => variable(argument),
        _ => None,
    }
}

/// A file that does not exist has no messages.
pub(crate) fn read_messages(path: &Path) -> io::Result<Messages> {
    let text = if path.exists() { read(path)? } else { String::new() };
    let resource = parser::parse(text.as_str()).map_err(|(_, errors)| {
        let line = text.bytes().take(errors[0].pos.start).filter(|byte| *byte == b'\n').count() + 1;
        error_in(path, format!("line {line}: {}", errors[0]))
    })?;
    let mut messages = Messages::new();
    for entry in &resource.body {
        let Entry::Message(parsed) = entry else { continue };
        let id = parsed.id.name;
        let message =
            Message::from_ast(parsed).map_err(|cause| error_in(path, format!("{id}: {cause}")))?;
        if messages.insert(id.to_owned(), message).is_some() {
            return Err(error_in(path, format!("{id}: it is there twice")));
        }
    }
    Ok(messages)
}

/// The text of a file, with one line of comment at its top.
pub(crate) fn file_text(heading: &str, messages: &Messages) -> String {
    let mut text = format!("### {heading}\n\n");
    for (id, message) in messages {
        for line in &message.comment {
            text += format!("# {line}").trim_end();
            text += "\n";
        }
        text += &message.entry(id);
    }
    text
}

/// A placeable that gives exactly this line of text, whatever signs are in it.
pub(crate) fn literal(text: &str) -> String {
    format!("{{ \"{}\" }}", text.replace('\\', "\\\\").replace('"', "\\\""))
}
