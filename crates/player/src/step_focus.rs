//! What a lesson's step is about: the things to light, and the rules that it applies.

use crate::frames::Frames;
use crate::lesson::Step;
use raft_core::{Event, ServerId};
use raftlab_explain::{Fired, Weight, caption, fired, focus};
use raftlab_run::{Cause, ClientId, Effect, Frame, Node, Run, Target};
use raftlab_script::{Action, Side, Subject, Who};

/// A step with more events than this is about the run as a whole.
const MOST_EVENTS: u64 = 600;
/// A step that uses more links than this lights each only while a message is on it.
const MOST_LINKS: usize = 2;

/// The subject of one step, on one side.
#[derive(Default)]
pub(crate) struct StepFocus {
    /// It is empty if nothing is to stand out.
    pub targets: Vec<Target>,
    /// The rules of each event that matters at least as much as any before it, with its position.
    /// `None` if the step is too long to tell.
    rules: Option<Vec<(u64, Fired)>>,
    /// The id, sender and receiver of each message that left or arrived.
    messages: Vec<(u64, Node, Node)>,
}

impl StepFocus {
    /// Plays the step on a copy of the run, and returns the focus of each side.
    pub fn of(run: &impl Run, step: &Step) -> [Self; 2] {
        let mut run = run.clone();
        let mut sides: [Self; 2] = Default::default();
        if step.end.position - step.start.position <= MOST_EVENTS {
            let mut surveys: [Survey; 2] = Default::default();
            run.seek_moment(step.start);
            while run.now().position < step.end.position && run.replay_event() {
                let frames = Frames::of(&run);
                for (side, frame) in frames.iter() {
                    surveys[side as usize].observe(frame, frames.position);
                }
            }
            sides = surveys.map(|survey| survey.finish(step));
        }
        if let Some((line, subjects)) = &step.focus {
            run.seek_moment(*line);
            for &side in Side::ALL {
                let frame = run.frame(side);
                let targets = subjects.iter().flat_map(|subject| targets_of(&frame, *subject));
                sides[side as usize].targets = targets.collect();
                if frame.traced.is_some() {
                    // A tour's conclusion has no events, and its last message is still in flight.
                    let in_flight = frame.messages.iter().map(|it| (it.id, it.from, it.to));
                    sides[side as usize].messages.extend(in_flight);
                }
                sides[side as usize].add_messages_between_targets();
            }
        } else if step.question().is_some() {
            // Whatever is in the picture may decide the answer.
            sides.iter_mut().for_each(|side| side.targets.clear());
        }
        sides
    }

    fn add_messages_between_targets(&mut self) {
        let is_between = |(_, from, to): &&(u64, Node, Node)| {
            has_node(&self.targets, *from) && has_node(&self.targets, *to)
        };
        let between = self.messages.iter().filter(is_between);
        let messages: Vec<_> = between.map(|(id, ..)| Target::Message(*id)).collect();
        add_missing(&mut self.targets, messages);
    }

    /// The rules of the step's weightiest event up to this position.
    pub fn fired(&self, position: u64) -> Option<Fired> {
        let latest = self.rules.as_ref()?.iter().rfind(|(at, _)| *at <= position);
        Some(latest.map(|(_, fired)| fired.clone()).unwrap_or_default())
    }
}

/// What a `focus` line's subject stands for. An entry brings its server with it.
fn targets_of(frame: &Frame, subject: Subject) -> Vec<Target> {
    let server = match subject.who {
        Who::Client(number) => return vec![Target::Client(ClientId(number))],
        Who::Server(number) => Some(ServerId(number)),
        Who::Leader => frame.leader().map(|leader| leader.id),
    };
    let Some(server) = server else { return Vec::new() };
    let entry = subject.entry.map(|index| Target::Entry(server, index));
    [Target::Server(server)].into_iter().chain(entry).collect()
}

/// What the events of a step have involved so far.
#[derive(Default)]
struct Survey {
    /// From the events that are worth a caption.
    news: Vec<Target>,
    /// From heartbeats and the like. They count only in a step that has nothing else.
    routine: Vec<Target>,
    /// The id, sender and receiver of each message that left or arrived.
    messages: Vec<(u64, Node, Node)>,
    rules: Vec<(u64, Fired)>,
    heaviest_rule: Option<Weight>,
    servers: u8,
}

impl Survey {
    fn observe(&mut self, frame: &Frame, position: u64) {
        let weight = match *frame.cause {
            // What came before a new scene or a rewind is not in the picture any more.
            Cause::Start | Cause::Rewind { .. } => return *self = Self::default(),
            // Authors set timers and drop messages mostly to stage what follows.
            Cause::Action(Action::Timer(..), _) | Cause::Idle(_) => return,
            Cause::Action(Action::Drop(_), _) => Weight::Routine,
            _ => caption(frame).weight,
        };
        self.servers = frame.cluster_size();
        let list = if weight > Weight::Routine { &mut self.news } else { &mut self.routine };
        let arrived = if let Cause::Message(it, _) = &*frame.cause { Some(it) } else { None };
        if !withholds_commit(frame) {
            add_missing(list, focus(frame));
        } else if let Some(answer) = arrived {
            let ends = [answer.to, answer.from].into_iter().filter_map(Node::server);
            add_missing(&mut self.routine, ends.map(Target::Server));
        }
        let messages = frame.just_sent().chain(arrived);
        self.messages.extend(messages.map(|it| (it.id, it.from, it.to)));

        let rules = fired(frame);
        if rules.server.is_some() && Some(weight) >= self.heaviest_rule {
            self.heaviest_rule = Some(weight);
            self.rules.push((position, rules));
        }
    }

    fn finish(self, step: &Step) -> StepFocus {
        let mut targets = if self.news.is_empty() { self.routine } else { self.news };
        let all = targets.clone();
        // A broadcast alone does not make the step one about every link.
        targets.retain(|target| match *target {
            Target::Link(a, b) => has_node(&all, a.into()) && has_node(&all, b.into()),
            _ => true,
        });
        let is_link = |target: &Target| matches!(target, Target::Link(..));
        if targets.iter().filter(|target| is_link(target)).count() > MOST_LINKS {
            targets.retain(|target| !is_link(target));
        }
        let mut focus = StepFocus { targets, rules: Some(self.rules), messages: self.messages };
        focus.add_messages_between_targets();
        // A server that the author names must not fade, even if nothing happens to it.
        if !focus.targets.is_empty() {
            let named = ServerId::all(self.servers).filter(|id| step.names(*id));
            add_missing(&mut focus.targets, named.map(Target::Server));
        }
        focus
    }
}

fn has_node(targets: &[Target], node: Node) -> bool {
    targets.contains(&match node {
        Node::Server(id) => Target::Server(id),
        Node::Client(id) => Target::Client(id),
    })
}

/// A new leader does this after every repair. It would light all the logs that are level by then.
fn withholds_commit(frame: &Frame) -> bool {
    frame.effects.iter().any(|it| matches!(it, Effect::Raft(_, Event::CommitWithheld { .. })))
}

fn add_missing(list: &mut Vec<Target>, more: impl IntoIterator<Item = Target>) {
    for target in more {
        if !list.contains(&target) {
            list.push(target);
        }
    }
}
