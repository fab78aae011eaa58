//! Writes the Events table as a CSV file for spreadsheets.

use crate::presentation::row_of;
use csv::{QuoteStyle, Terminator, WriterBuilder};
use raftlab_explain::summaries;
use raftlab_run::Run;
use raftlab_scene::journal::Filter;
use raftlab_script::{Decimal, Micros, Side};
use raftlab_words::Words;
use std::collections::BTreeSet;

/// A file covers at most this many positions before the cursor.
const MOST_POSITIONS: u64 = 200_000;

/// One side's events up to the cursor that pass the filter, with a column for each node and one for
/// the network.
pub(crate) fn of_run(run: &impl Run, side: Side, filter: &Filter, words: &Words) -> String {
    let end = run.now().position;
    let mut nodes = BTreeSet::new();
    let mut events = Vec::new();
    let mut copy = run.clone();
    copy.seek_event(end.saturating_sub(MOST_POSITIONS));
    while copy.now().position < end && copy.replay_event() {
        let frame = copy.frame(side);
        nodes.extend(frame.nodes());
        for row in summaries(&frame).into_iter().map(row_of).filter(|row| filter.passes(row)) {
            events.push((copy.now().position, frame.clock(), row.node, words.say(&row.words)));
        }
    }
    let frame = run.frame(side);
    let mut headings: Vec<_> = nodes.iter().map(|node| frame.name_of(*node)).collect();
    headings.push(words.get("tab-network").to_owned());
    let rows = events.into_iter().map(|(position, time, node, text)| {
        let column = nodes.iter().position(|it| Some(*it) == node).unwrap_or(nodes.len());
        Row { position, time, column, text }
    });
    write(&headings, rows, words.decimal_sign())
}

/// One thing that happened.
struct Row {
    /// The number of the event in the run.
    position: u64,
    time: Micros,
    /// The index of the heading that the text goes under. The row's other cells stay empty.
    column: usize,
    text: String,
}

/// A table with the columns `position` and `ms`, and then one for each heading.
///
/// Where the decimal sign is a comma, spreadsheets expect semicolons between the cells.
fn write(headings: &[String], rows: impl IntoIterator<Item = Row>, decimal_sign: char) -> String {
    // Texts are always quoted and other cells never are. None of the writer's own styles does that.
    let mut writer = WriterBuilder::new()
        .delimiter(if decimal_sign == ',' { b';' } else { b',' })
        .terminator(Terminator::CRLF)
        .quote_style(QuoteStyle::Never)
        .from_writer(Vec::new());
    let mut write_row = |position: String, time: String, cells: Vec<String>| {
        let record = [position, time].into_iter().chain(cells);
        writer.write_record(record).expect("all rows are equally long");
    };
    write_row("position".into(), "ms".into(), headings.iter().map(|it| text_cell(it)).collect());
    for row in rows {
        let milliseconds = Decimal(row.time, 3).to_string().replace('.', &decimal_sign.to_string());
        let mut cells = vec![String::new(); headings.len()];
        cells[row.column] = text_cell(&row.text);
        write_row(row.position.to_string(), milliseconds, cells);
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("all cells are UTF-8")
}

/// Quotes a text. If a spreadsheet would take it for a formula, an apostrophe goes first.
fn text_cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(text: &str, decimal_sign: char) -> String {
        let row = Row { position: 1234, time: 174_078, column: 1, text: text.to_owned() };
        write(&["S1".to_owned(), "S2".to_owned()], [row], decimal_sign)
    }

    #[test]
    fn a_decimal_comma_brings_semicolons() {
        assert_eq!(table("wins", '.'), "position,ms,\"S1\",\"S2\"\r\n1234,174.078,,\"wins\"\r\n");
        assert_eq!(table("wins", ','), "position;ms;\"S1\";\"S2\"\r\n1234;174,078;;\"wins\"\r\n");
    }

    #[test]
    fn a_text_is_read_back_as_one_cell_and_never_as_a_formula() {
        let texts = [("a;b,\"c\"\nd", "a;b,\"c\"\nd"), ("=1+1", "'=1+1"), ("\t@x", "'\t@x")];
        for (decimal_sign, delimiter) in [('.', b','), (',', b';')] {
            for (text, expected) in texts {
                let file = table(text, decimal_sign);
                let mut reader =
                    csv::ReaderBuilder::new().delimiter(delimiter).from_reader(file.as_bytes());
                let record = reader.records().next().unwrap().unwrap();
                assert_eq!(&record[3], expected);
            }
        }
    }
}
