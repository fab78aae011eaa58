//! What the core does in each state on each input, as numbers.
//!
//! The three servers sit in a ring and share one table: each takes itself for S1, the next for S2
//! and the one before for S3.

use super::Bounds;
use super::node::{Input, Message, Node, Visible};
use raft_core::{ServerId, Term, VoteReply};
use std::collections::HashMap;
use std::hash::Hash;

pub type StateId = u32;
pub type InputId = u16;

pub const TIMEOUT: InputId = 0;
pub const HEARTBEAT: InputId = 1;
pub const PROPOSE: InputId = 2;
pub const RESTART: InputId = 3;
/// Messages follow in pairs, from S2 and from S3, and the rumours first.
const FIRST_MESSAGE: InputId = 4;

/// A message that tells its term and nothing else, such as a refused vote.
pub fn rumour(term: Term) -> InputId {
    FIRST_MESSAGE + 2 * term as InputId
}

/// The same input, with S2 and S3 swapped.
pub fn mirrored(input: InputId) -> InputId {
    if input < FIRST_MESSAGE { input } else { input ^ 1 }
}

/// How many places further round the ring a message's sender sits than its receiver.
pub fn sender(input: InputId) -> usize {
    1 + usize::from(input & 1)
}

/// Numbers values in the order first seen.
struct Numbering<T> {
    values: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Effect {
    pub next: StateId,
    /// A place in [`Table::mail`].
    mail: u32,
}

pub struct Table {
    pub inputs: Vec<Input>,
    /// All four by state. The first state is a new server's.
    pub visible: Vec<Visible>,
    pub mirror: Vec<StateId>,
    effects: Vec<Vec<Effect>>,
    /// For each input: whether, now or in any later state, it does more than a rumour of its term.
    live: Vec<Vec<bool>>,
    /// What is sent in one step, as the receivers' inputs, in order.
    mail: Numbering<Vec<InputId>>,
}

impl Table {
    pub fn new(bounds: Bounds) -> Self {
        let mut table = Self::explore(bounds);
        table.forget_rumours();
        table.merge_equivalent_states();
        table.find_mirrors();
        table.find_live_messages();
        table
    }

    pub fn effect(&self, state: StateId, input: InputId) -> Effect {
        self.effects[state as usize][usize::from(input)]
    }

    pub fn mail(&self, effect: Effect) -> &[InputId] {
        &self.mail.values[effect.mail as usize]
    }

    pub fn is_live(&self, state: StateId, input: InputId) -> bool {
        self.live[state as usize][usize::from(input)]
    }

    /// Gives every state every message that any state sends, which is more than a cluster can.
    fn explore(bounds: Bounds) -> Self {
        let (mut nodes, mut inputs, mut mail) =
            (Numbering::new(), Numbering::new(), Numbering::new());
        let pair = |inputs: &mut Numbering<Input>, message: Message| {
            [2, 3].map(|from| {
                inputs.number(Input::Receive(ServerId(from), message.clone())) as InputId
            })
        };
        for input in [Input::Timeout, Input::Heartbeat, Input::Propose, Input::Restart] {
            inputs.number(input);
        }
        for term in 0..=bounds.terms {
            pair(&mut inputs, Message::VoteReply(VoteReply { term, vote_granted: false }));
        }
        nodes.number(Node::new(ServerId(1), bounds));

        let mut effects = vec![Vec::new()];
        while let Some(first) = effects.iter().position(|row| row.len() < inputs.values.len()) {
            for (state, row) in effects.iter_mut().enumerate().skip(first) {
                while let Some(input) = inputs.values.get(row.len()) {
                    let mut node = nodes.values[state].clone();
                    let sent = node.take(input, bounds);
                    // To its S2 a server is S3, and to its S3 it is S2.
                    let as_input = |(to, message): (ServerId, Message)| {
                        pair(&mut inputs, message)[usize::from(to == ServerId(2))]
                    };
                    let sent = sent.into_iter().map(as_input).collect();
                    let same = node == nodes.values[state];
                    let next = if same { state as StateId } else { nodes.number(node) };
                    row.push(Effect { next, mail: mail.number(sent) });
                }
            }
            effects.resize(nodes.values.len(), Vec::new());
        }
        assert!(inputs.values.len() <= InputId::MAX.into(), "the bounds are too wide");
        let visible = nodes.values.iter().map(Node::visible).collect();
        Self { inputs: inputs.values, visible, mirror: Vec::new(), effects, live: Vec::new(), mail }
    }

    /// Whether the message does more in that state than a rumour of its term would.
    fn matters(&self, row: &[Effect], input: usize) -> bool {
        match &self.inputs[input] {
            Input::Receive(_, message) => row[input] != row[usize::from(rumour(message.term()))],
            _ => true,
        }
    }

    /// Rumours need not be sent, because the cluster lets anyone hear them at any time.
    fn forget_rumours(&mut self) {
        let matters: Vec<bool> = (0..self.inputs.len())
            .map(|input| self.effects.iter().any(|row| self.matters(row, input)))
            .collect();
        let old = std::mem::replace(&mut self.mail, Numbering::new());
        let renumber = |mut sent: Vec<InputId>| {
            sent.retain(|&input| matters[usize::from(input)]);
            sent.sort_unstable();
            self.mail.number(sent)
        };
        let new: Vec<u32> = old.values.into_iter().map(renumber).collect();
        self.effects.iter_mut().flatten().for_each(|it| it.mail = new[it.mail as usize]);
    }

    /// Merges states that no series of inputs tells apart, by Moore's algorithm. They differ in what
    /// only an extension reads, such as whether a follower knows its leader.
    fn merge_equivalent_states(&mut self) {
        let mut looks = Numbering::new();
        let mut class: Vec<StateId> = self.visible.iter().map(|it| looks.number(it)).collect();
        let mut count = looks.values.len();
        loop {
            let mut rows = Numbering::new();
            let by_class = |it: &Effect| Effect { next: class[it.next as usize], ..*it };
            let refined = (self.effects.iter().zip(&class))
                .map(|(row, &own)| rows.number((own, row.iter().map(by_class).collect::<Vec<_>>())))
                .collect();
            if rows.values.len() == count {
                // No class was split, so each has kept its number.
                let member = |own| class.iter().position(|&it| it == own).expect("none is empty");
                self.visible =
                    rows.values.iter().map(|it| self.visible[member(it.0)].clone()).collect();
                self.effects = rows.values.into_iter().map(|(_, row)| row).collect();
                return;
            }
            (class, count) = (refined, rows.values.len());
        }
    }

    /// Pairs each state with the one in which S2 and S3 are swapped, and checks that the core treats
    /// the two alike.
    fn find_mirrors(&mut self) {
        let mut mirror = vec![None; self.effects.len()];
        mirror[0] = Some(0);
        let mut todo = vec![(0, 0)];
        while let Some((state, image)) = todo.pop() {
            assert_eq!(self.visible[state as usize], self.visible[image as usize]);
            for input in 0..self.inputs.len() as InputId {
                let (mine, theirs) =
                    (self.effect(state, input), self.effect(image, mirrored(input)));
                let known = mirror[mine.next as usize].replace(theirs.next);
                assert!(known.is_none_or(|it| it == theirs.next), "the core favours a peer");
                let is_sent = |&sent: &InputId| self.mail(theirs).contains(&mirrored(sent));
                assert!(self.mail(mine).iter().all(is_sent), "the core favours a peer");
                todo.extend(known.is_none().then_some((mine.next, theirs.next)));
            }
        }
        self.mirror = mirror.into_iter().map(|it| it.expect("all are reachable")).collect();
    }

    fn find_live_messages(&mut self) {
        let mut earlier = vec![Vec::new(); self.effects.len()];
        for (state, row) in self.effects.iter().enumerate() {
            for next in row.iter().map(|effect| effect.next as usize) {
                // A rumour of a term stays possible only if terms never fall.
                assert!(self.visible[state].term <= self.visible[next].term);
                if earlier[next].last() != Some(&state) {
                    earlier[next].push(state);
                }
            }
        }
        self.live = vec![vec![false; self.inputs.len()]; self.effects.len()];
        for input in 0..self.inputs.len() {
            let mut todo: Vec<usize> = (0..self.effects.len())
                .filter(|&state| self.matters(&self.effects[state], input))
                .collect();
            while let Some(state) = todo.pop() {
                if !std::mem::replace(&mut self.live[state][input], true) {
                    todo.extend(earlier[state].iter().filter(|&&it| !self.live[it][input]));
                }
            }
        }
    }
}
