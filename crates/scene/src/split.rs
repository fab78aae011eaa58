//! Divides an area between the cluster and its panel, which can slide in and out.

use crate::{MANY_SERVERS, Panel, Rect, Within};

/// An area with a cluster, and a panel to its right or below it.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub whole: Rect,
    /// The cluster's part while the panel is all in.
    pub beside_panel: Rect,
    /// How far the panel has slid in, from 0 to 1.
    pub panel_share: f32,
}

impl Split {
    /// The usual division. In a narrow stage the panel goes below.
    pub fn new(whole: Rect, servers: u8, panel: Panel, panel_share: f32) -> Self {
        let Rect { w: width, h: height, .. } = whole;
        let is_crowded = servers > MANY_SERVERS;
        let beside_panel = if width >= 1.25 * height {
            let share = if is_crowded { 0.5 } else { 0.45 };
            Rect { w: (width * share).min(height * 1.4).round(), ..whole }
        } else {
            // A drawn panel has a row for each server. Answers and forms take all they can get.
            let wanted = if panel.is_drawn() { 66.0 + 56.0 * f32::from(servers) } else { height };
            let largest_share = if is_crowded { 0.54 } else { 0.47 };
            let below = wanted.within(height * 0.3, height * largest_share);
            Rect { h: (height - below).round(), ..whole }
        };
        Self { whole, beside_panel, panel_share }
    }

    /// An area that the cluster has to itself.
    pub fn without_panel(whole: Rect) -> Self {
        Self { whole, beside_panel: whole, panel_share: 0.0 }
    }

    /// The cluster's part at present.
    pub fn cluster(&self) -> Rect {
        let between = |whole: f32, part: f32| whole - ((whole - part) * self.panel_share).round();
        let w = between(self.whole.w, self.beside_panel.w);
        Rect { w, h: between(self.whole.h, self.beside_panel.h), ..self.whole }
    }

    /// The panel's part at present.
    pub fn panel(&self) -> Rect {
        self.rest_after(self.cluster())
    }

    /// Where the panel is drawn. It keeps its size while it slides, and so sticks out of its part.
    pub fn whole_panel(&self) -> Rect {
        let Rect { x, y, .. } = self.panel();
        Rect { x, y, ..self.rest_after(self.beside_panel) }
    }

    fn rest_after(&self, cluster: Rect) -> Rect {
        if self.beside_panel.w < self.whole.w {
            Rect { x: cluster.right(), w: self.whole.w - cluster.w, ..self.whole }
        } else {
            Rect { y: cluster.bottom(), h: self.whole.h - cluster.h, ..self.whole }
        }
    }
}
