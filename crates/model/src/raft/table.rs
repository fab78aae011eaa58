//! A table of what the core does in each state on each input, with states and inputs as numbers.
//!
//! The three servers sit in a ring and share this one table. Each takes itself for S1, the next in
//! the ring for S2, and the one before it for S3.

use super::Bounds;
use super::input_id::{InputId, mirrored, rumour};
use super::node::{Input, Message, Node, Visible};
use super::numbering::Numbering;
use raft_core::{ServerId, VoteReply};

pub type StateId = u32;

/// The state of a new server.
pub const FIRST_STATE: StateId = 0;

/// What a server does on one input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Effect {
    pub next: StateId,
    /// The number of its outbox, which [`Table::sent`] looks up.
    outbox: u32,
}

pub struct Table {
    /// Each input, by its number.
    pub inputs: Vec<Input>,
    /// For each state, what the properties see of it.
    pub visible: Vec<Visible>,
    /// For each state, the state in which S2 and S3 are swapped.
    pub mirror: Vec<StateId>,
    /// For each state and input, what the server does.
    effects: Vec<Vec<Effect>>,
    /// For each state and input, whether the input is *live*: in that state or some later one, it
    /// does more than a rumour of its term would.
    live: Vec<Vec<bool>>,
    /// Each list of messages that is sent in one step, as sorted inputs of their receivers.
    outboxes: Numbering<Vec<InputId>>,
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

    pub fn sent(&self, effect: Effect) -> &[InputId] {
        &self.outboxes.values[effect.outbox as usize]
    }

    pub fn is_live(&self, state: StateId, input: InputId) -> bool {
        self.live[state as usize][usize::from(input)]
    }

    /// Gives every state every message that any state sends. That covers all that can happen in a
    /// cluster, and more.
    fn explore(bounds: Bounds) -> Self {
        let mut nodes = Numbering::new();
        let mut inputs = Numbering::new();
        let mut outboxes = Numbering::new();
        // The order in which inputs are numbered here is what `input_id.rs` describes.
        let number_pair = |inputs: &mut Numbering<Input>, message: Message| {
            [2, 3].map(|from| {
                inputs.number(Input::Receive(ServerId(from), message.clone())) as InputId
            })
        };
        for input in [Input::Timeout, Input::Heartbeat, Input::Propose, Input::Restart] {
            inputs.number(input);
        }
        for term in 0..=bounds.terms {
            number_pair(&mut inputs, Message::VoteReply(VoteReply { term, vote_granted: false }));
        }
        nodes.number(Node::new(ServerId(1), bounds));

        // Filling a row may discover states and messages, which add rows and columns to fill.
        let mut effects = vec![Vec::new()];
        while let Some(first) = effects.iter().position(|row| row.len() < inputs.values.len()) {
            for (state, row) in effects.iter_mut().enumerate().skip(first) {
                while let Some(input) = inputs.values.get(row.len()) {
                    let mut node = nodes.values[state].clone();
                    let sent = node.handle(input, bounds);
                    // A server's S2 takes it for S3, and its S3 takes it for S2.
                    let as_input = |(to, message): (ServerId, Message)| {
                        number_pair(&mut inputs, message)[usize::from(to == ServerId(2))]
                    };
                    let sent = sent.into_iter().map(as_input).collect();
                    let same = node == nodes.values[state];
                    let next = if same { state as StateId } else { nodes.number(node) };
                    row.push(Effect { next, outbox: outboxes.number(sent) });
                }
            }
            effects.resize(nodes.values.len(), Vec::new());
        }
        assert!(inputs.values.len() <= InputId::MAX.into(), "the bounds are too wide");
        let visible = nodes.values.iter().map(Node::visible).collect();
        Self {
            inputs: inputs.values,
            visible,
            mirror: Vec::new(),
            effects,
            live: Vec::new(),
            outboxes,
        }
    }

    /// Whether an input does more than a rumour of its term would, in the state with this row.
    fn matters(&self, row: &[Effect], input: usize) -> bool {
        match &self.inputs[input] {
            Input::Receive(_, message) => row[input] != row[usize::from(rumour(message.term()))],
            _ => true,
        }
    }

    /// Takes the messages that never do more than a rumour out of the outboxes. They need not be
    /// sent, because the cluster lets any server hear a rumour at any time.
    fn forget_rumours(&mut self) {
        let matters: Vec<bool> = (0..self.inputs.len())
            .map(|input| self.effects.iter().any(|row| self.matters(row, input)))
            .collect();
        let old = std::mem::replace(&mut self.outboxes, Numbering::new());
        let renumber = |mut sent: Vec<InputId>| {
            sent.retain(|&input| matters[usize::from(input)]);
            sent.sort_unstable();
            self.outboxes.number(sent)
        };
        let new: Vec<u32> = old.values.into_iter().map(renumber).collect();
        self.effects.iter_mut().flatten().for_each(|it| it.outbox = new[it.outbox as usize]);
    }

    /// Merges states that no series of inputs tells apart, by Moore's algorithm. They differ in what
    /// only an extension reads, such as whether a follower knows its leader.
    fn merge_equivalent_states(&mut self) {
        // States start in the same class if they look the same. A class is then split for as long as
        // some input makes its members send different messages or go to different classes.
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
            class = refined;
            count = rows.values.len();
        }
    }

    /// Pairs each state with the one in which S2 and S3 are swapped, and checks that the core treats
    /// the two alike.
    fn find_mirrors(&mut self) {
        let mut mirror = vec![None; self.effects.len()];
        mirror[FIRST_STATE as usize] = Some(FIRST_STATE);
        let mut todo = vec![(FIRST_STATE, FIRST_STATE)];
        while let Some((state, image)) = todo.pop() {
            assert_eq!(self.visible[state as usize], self.visible[image as usize]);
            for input in 0..self.inputs.len() as InputId {
                let mine = self.effect(state, input);
                let theirs = self.effect(image, mirrored(input));
                let known = mirror[mine.next as usize].replace(theirs.next);
                assert!(known.is_none_or(|it| it == theirs.next), "the core favours a peer");
                let is_sent = |&sent: &InputId| self.sent(theirs).contains(&mirrored(sent));
                assert!(self.sent(mine).iter().all(is_sent), "the core favours a peer");
                todo.extend(known.is_none().then_some((mine.next, theirs.next)));
            }
        }
        self.mirror = mirror.into_iter().map(|it| it.expect("all are reachable")).collect();
    }

    /// A message is live where it matters, and in every state that can lead there.
    fn find_live_messages(&mut self) {
        let mut predecessors = vec![Vec::new(); self.effects.len()];
        for (state, row) in self.effects.iter().enumerate() {
            for next in row.iter().map(|effect| effect.next as usize) {
                // A rumour of a term stays possible only if terms never fall.
                assert!(self.visible[state].term <= self.visible[next].term);
                if predecessors[next].last() != Some(&state) {
                    predecessors[next].push(state);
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
                    todo.extend(predecessors[state].iter().filter(|&&it| !self.live[it][input]));
                }
            }
        }
    }
}
