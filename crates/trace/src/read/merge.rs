//! Puts the records of several files in one order.

use super::record::{Name, Record, What};
use crate::Format;
use std::collections::{HashSet, VecDeque};

/// The runs that the files record: one, if each file is about servers of its own, and otherwise
/// one for each file. Two runs of the same test have the same servers, and must not be mixed.
pub fn runs(format: Format, files: Vec<Vec<Record>>) -> Vec<Vec<Record>> {
    if files.len() > 1 && (format.is_server_log() || have_own_servers(format, &files)) {
        vec![by_time(files)]
    } else {
        files
    }
}

fn have_own_servers(format: Format, files: &[Vec<Record>]) -> bool {
    let writer = |record: &Record| match &record.what {
        What::Server(server, _) => Some(*server),
        // A Maelstrom node also logs the requests that it receives.
        What::Send(_, sent) if format != Format::Maelstrom => Some(sent.from),
        _ => None,
    };
    let mut seen = HashSet::<Name>::new();
    let is_apart = files.iter().all(|file| {
        let own: HashSet<_> = file.iter().filter_map(writer).collect();
        own.into_iter().all(|server| seen.insert(server))
    });
    // Clusters with different names for their servers never call each other.
    let calls_another = |file: &Vec<Record>| {
        let own: HashSet<_> = file.iter().filter_map(writer).collect();
        let is_foreign = |server| seen.contains(server) && !own.contains(server);
        file.iter().any(|it| matches!(&it.what, What::Send(_, sent) if is_foreign(&sent.to)))
    };
    is_apart && files.iter().any(calls_another)
}

/// Keeps each file's order. Clocks on different machines disagree, so a message's arrival also waits
/// for the line that sends it. The checks hold for any order with these two properties.
fn by_time(files: Vec<Vec<Record>>) -> Vec<Record> {
    let mut unwritten: HashSet<_> =
        files.iter().flatten().filter_map(|it| it.what.provides()).collect();
    let mut merged = Vec::with_capacity(files.iter().map(Vec::len).sum());
    let mut queues: Vec<VecDeque<_>> = files.into_iter().map(VecDeque::from).collect();
    loop {
        let heads = queues.iter().enumerate().filter_map(|(file, queue)| {
            let record = queue.front()?;
            let must_wait = record.what.awaits().is_some_and(|it| unwritten.contains(&it));
            Some((must_wait, record.time, file))
        });
        let Some(record) = heads.min().and_then(|(.., file)| queues[file].pop_front()) else {
            return merged;
        };
        if let Some(provided) = record.what.provides() {
            unwritten.remove(&provided);
        }
        merged.push(record);
    }
}
