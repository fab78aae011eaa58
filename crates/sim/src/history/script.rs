//! The run up to the cursor, as a script.

use super::{Moment, Record, Replay, Sim};
use raftlab_script::{FORMAT, Selection, Setup, Side, Statement};
use std::fmt::Write;

impl Sim {
    /// A script that replays to exactly the present view.
    pub fn script(&self) -> String {
        let mut text = format!("{}\n", Statement::Setup(Setup::Format(FORMAT)));
        let part = self.part_done();
        let mut records = self.records[..self.now.line].iter().chain(&part).peekable();
        while let Some(record) = records.next() {
            let mut statement = record.statement.clone();
            while let (Statement::Run(time), Some(Statement::Run(more))) =
                (&mut statement, records.peek().map(|next| &next.statement))
            {
                *time += more;
                records.next();
            }
            let _ = writeln!(text, "{statement}");
        }
        text
    }

    /// Forgets what lies ahead of the cursor.
    pub fn fork(&mut self) {
        if self.at_end() {
            return;
        }
        let part = self.part_done();
        self.records.truncate(self.now.line);
        self.records.extend(part);
        self.now.line = self.records.len();
        let now = self.now;
        self.checkpoints.retain(|checkpoint| checkpoint.position <= now.position);
        self.epoch_changes.retain(|change| change.travel <= now.travel);
        self.note_epochs();
    }

    /// What has happened of the statement under way, as statements of its own.
    fn part_done(&self) -> Vec<Record> {
        let start = self.start_of(self.now.line);
        let Some(record) = self.records.get(start.line).filter(|_| self.now != start) else {
            return Vec::new();
        };
        let Replay::Deliver(ids) = &record.replay else {
            let end = Moment { line: start.line + 1, ..self.now };
            let statement = self.time_since(start);
            return vec![Record {
                statement,
                replay: Replay::Timed { open: true },
                end,
                toil: record.toil,
            }];
        };
        let done = (1..=self.now.position - start.position).zip(ids);
        done.map(|(count, &id)| Record {
            statement: match id {
                [id, 0] if self.comparison().is_none() => Statement::Deliver(Selection::Id(id)),
                [id, 0] => {
                    Statement::Sided(Side::Left, Box::new(Statement::Deliver(Selection::Id(id))))
                }
                [0, id] => {
                    Statement::Sided(Side::Right, Box::new(Statement::Deliver(Selection::Id(id))))
                }
                both => Statement::Deliver(Selection::Ids(both)),
            },
            toil: record.toil,
            replay: Replay::Deliver([id].into()),
            end: Moment {
                line: start.line + count as usize,
                position: start.position + count,
                travel: start.travel + count * Moment::BEAT,
            },
        })
        .collect()
    }

    /// One statement for the clock's running from `start` to the cursor. A `run` would take in
    /// events that are due at this very instant and have not happened, so then it is a `step`.
    pub(super) fn time_since(&self, start: Moment) -> Statement {
        if self.sides.next_time() == Some(self.time()) {
            Statement::Step(self.now.position - start.position)
        } else {
            Statement::Run(self.now.travel - start.travel)
        }
    }
}
