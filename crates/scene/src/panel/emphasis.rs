//! How a panel shows what the caption speaks of. Those rows and entries stay loud, and the rest fade.

use crate::pen::Pen;
use crate::{Motion, Paint, Rect, Target};
use raft_core::{Index, ServerId, ServerSet};
use raftlab_run::{Node, Server};

/// The opacity of what is outside the focus, or dead. It can still be read.
const QUIET: f32 = 0.55;

pub(super) struct Emphasis<'a> {
    focus: &'a [Target],
    /// The servers that the focus names, as such or by a link or an entry.
    servers: ServerSet,
    /// How far the focus has taken hold, from 0 to 1.
    strength: f32,
}

impl<'a> Emphasis<'a> {
    pub fn new(motion: &'a Motion) -> Self {
        // What an answer to "why?" outlines must not fade either.
        let named = motion.focus.iter().chain(&motion.lit).flat_map(|target| match *target {
            Target::Server(id) | Target::Entry(id, _) => [Some(id), None],
            Target::Link(from, to) => [Some(from), Some(to)],
            _ => [None, None],
        });
        let servers = named.flatten().collect();
        let strength = if motion.focus.is_empty() { 0.0 } else { motion.quiet };
        Self { focus: &motion.focus, servers, strength }
    }

    pub fn strength(&self) -> f32 {
        self.strength
    }

    pub fn has(&self, target: Target) -> bool {
        self.focus.contains(&target)
    }

    pub fn has_node(&self, node: Node) -> bool {
        match node {
            Node::Server(id) => self.servers.contains(id),
            Node::Client(id) => self.has(Target::Client(id)),
        }
    }

    /// The opacity of a server's name. If the focus names no server, none fades.
    pub fn of_name(&self, id: ServerId) -> f32 {
        let is_loud = self.servers.is_empty() || self.servers.contains(id);
        if is_loud { 1.0 } else { 1.0 - (1.0 - QUIET) * self.strength }
    }

    /// The opacity of what a server holds.
    pub fn of_contents(&self, server: &Server) -> f32 {
        match server.is_up() {
            true => self.of_name(server.id),
            // A dead server's log can be the very point of a caption, as in Figure 8.
            false if self.servers.contains(server.id) => QUIET + 0.3 * self.strength,
            false => QUIET,
        }
    }

    /// The indexes of the entries in focus, in any log.
    pub fn indexes(&self) -> impl Iterator<Item = Index> {
        self.focus.iter().filter_map(|target| match target {
            Target::Entry(_, index) => Some(*index),
            _ => None,
        })
    }

    /// Draws the outline that goes behind cells in focus.
    pub fn outline(&self, pen: &mut Pen, cells: Rect, radius: f32) {
        let paint = Paint::line(pen.theme.crown, 4.0).faded(self.strength);
        pen.rect(cells.inset(-2.0, -2.0), radius + 2.0, paint);
    }
}
