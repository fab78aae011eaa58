//! The run up to the cursor: written as a script, or kept as the whole run.

use super::{Record, Replay, Sim};
use raftlab_run::{Delivery, Moment};
use raftlab_script::{FORMAT, Selection, Setup, Side, Statement};

impl Sim {
    /// A script that replays to exactly the state at the cursor.
    pub fn script(&self) -> String {
        let mut statements = vec![Statement::Setup(Setup::Format(FORMAT))];
        for record in self.records[..self.now.line].iter().chain(&self.part_of_line_done()) {
            match (statements.last_mut(), &record.statement) {
                (Some(Statement::Run(time)), Statement::Run(more)) => *time += more,
                (_, statement) => statements.push(statement.clone()),
            }
        }
        statements.iter().map(|statement| format!("{statement}\n")).collect()
    }

    /// Forgets what lies ahead of the cursor.
    pub fn fork(&mut self) {
        if self.at_end() {
            return;
        }
        let part = self.part_of_line_done();
        self.records.truncate(self.now.line);
        self.records.extend(part);
        self.now.line = self.records.len();
        let now = self.now;
        self.checkpoints.retain(|checkpoint| checkpoint.position <= now.position);
        self.epoch_changes.retain(|change| change.travel <= now.travel);
        self.note_epochs();
    }

    /// If the cursor is in the middle of a line: what has happened of it, as records of their own.
    fn part_of_line_done(&self) -> Vec<Record> {
        let start = self.start_of(self.now.line);
        let Some(record) = self.records.get(start.line).filter(|_| self.now != start) else {
            return Vec::new();
        };
        let Replay::Deliver(deliveries) = &record.replay else {
            return vec![Record {
                statement: self.statement_since(start),
                replay: Replay::Timed { can_grow: true },
                end: Moment { line: start.line + 1, ..self.now },
                overhead: record.overhead,
            }];
        };
        let one_delivery = |(count, &delivery): (u64, &Delivery)| Record {
            statement: self.statement_for(delivery),
            replay: Replay::Deliver([delivery].into()),
            end: Moment {
                line: start.line + count as usize,
                position: start.position + count,
                travel: start.travel + count * Moment::BEAT,
            },
            overhead: record.overhead,
        };
        (1..=self.now.position - start.position).zip(deliveries).map(one_delivery).collect()
    }

    /// The `deliver` line that makes just this delivery.
    fn statement_for(&self, delivery: Delivery) -> Statement {
        let deliver = |id| Statement::Deliver(Selection::Id(id));
        match delivery {
            [id, 0] if !self.sides.are_two() => deliver(id),
            [id, 0] => Statement::Sided(Side::Left, Box::new(deliver(id))),
            [0, id] => Statement::Sided(Side::Right, Box::new(deliver(id))),
            both => Statement::Deliver(Selection::Ids(both)),
        }
    }

    /// The line that lets the clock run from `start` to the cursor.
    ///
    /// A `run` line takes in all events of its last instant. So if one of those has yet to happen,
    /// it has to be a `step` line.
    pub(super) fn statement_since(&self, start: Moment) -> Statement {
        if self.sides.next_time() == Some(self.time()) {
            Statement::Step(self.now.position - start.position)
        } else {
            Statement::Run(self.now.travel - start.travel)
        }
    }
}
