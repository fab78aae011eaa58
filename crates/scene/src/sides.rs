//! Two clusters side by side, each under its title.

use crate::geometry::point;
use crate::pen::Pen;
use crate::split::Split;
use crate::{Align, Font, Look, Paint, Panel, Rect, Scene, View, panel};
use raftlab_run::{Comparison, Frame};
use raftlab_script::Side;
use raftlab_words::phrase;

const TITLE_HEIGHT: f32 = 34.0;

impl Scene {
    /// Two clusters. `focus` is the side that is being inspected. A panel that is too large to be
    /// shown for each side is shown for that one. `panel_share` is as for [`Self::sliding`].
    pub fn compare(
        views: [View; 2],
        comparison: Comparison,
        focus: Side,
        look: Look,
        panel_share: f32,
    ) -> Self {
        let panel_each = matches!(
            look.panel,
            Panel::Logs | Panel::Stores | Panel::Clients | Panel::Messages | Panel::Cluster
        );
        let stage = Rect::new(0.0, 0.0, look.width, look.height);
        let (room, shared_panel) = if panel_each {
            (stage, Rect::default())
        } else {
            let split = Split::new(stage, views[0].frame.cluster_size(), look.panel, 1.0);
            (split.cluster(), split.panel())
        };

        let mut scene = Self::default();
        for (&side, view) in Side::ALL.iter().zip(views) {
            let half = half_of(room, side);
            let selected = look.selected.filter(|_| side == focus);
            let mut pen = Pen::new(Look { selected, ..look });
            pen.compact = true;
            pen.lit = &view.motion.lit;

            let title = Rect { h: TITLE_HEIGHT, ..half };
            draw_title(&mut pen, title, view.frame, comparison, side, !panel_each && side == focus);
            draw_divider(&mut pen, half);
            scene.layers.push(pen.finish_layer(title));

            let body =
                Rect { y: half.y + TITLE_HEIGHT, h: (half.h - TITLE_HEIGHT).max(0.0), ..half };
            draw_divider(&mut pen, half);
            if panel_each {
                let is_full_width = half.w == room.w;
                let beside_panel = cluster_part(body, is_full_width, look.panel, view.frame);
                let split = Split { whole: body, beside_panel, panel_share };
                scene.add_cluster(&mut pen, split, view);
                draw_divider(&mut pen, half);
                scene.add_sliding_panel(&mut pen, split, view);
                scene.sheet = Rect::default();
            } else {
                scene.add_cluster(&mut pen, Split::without_panel(body), view);
                if side == focus {
                    pen.compact = false;
                    scene.add_panel(&mut pen, shared_panel, view);
                }
            }
            scene.regions.append(&mut pen.regions);
            scene.halves[side as usize] = half;
        }
        scene
    }
}

/// In a narrow room the left side is the upper one.
fn half_of(room: Rect, side: Side) -> Rect {
    let start_and_length = |whole: f32| {
        let first = (whole / 2.0).floor();
        match side {
            Side::Left => (0.0, first),
            Side::Right => (first, whole - first),
        }
    };
    if room.w > 1.25 * room.h {
        let (x, w) = start_and_length(room.w);
        Rect { x, w, ..room }
    } else {
        let (y, h) = start_and_length(room.h);
        Rect { y, h, ..room }
    }
}

/// The part of one side that its panel leaves to the cluster.
fn cluster_part(body: Rect, is_full_width: bool, panel: Panel, frame: &Frame) -> Rect {
    if is_full_width {
        Rect { w: (body.w * 0.48).round(), ..body }
    } else {
        Rect { h: body.h - panel::compact_height(panel, frame).min(body.h * 0.56).round(), ..body }
    }
}

/// The line between the sides. Layers are repainted one by one, so each draws its own part of it.
fn draw_divider(pen: &mut Pen, half: Rect) {
    if half.x > 0.0 {
        pen.rect(Rect { w: 2.0, ..half }, 0.0, Paint::fill(pen.theme.line));
    }
}

/// The side's title, and beside it how the side is doing.
fn draw_title(
    pen: &mut Pen,
    area: Rect,
    frame: &Frame,
    comparison: Comparison,
    side: Side,
    outlined: bool,
) {
    let theme = pen.theme;
    let bar = area.inset(if area.w < 480.0 { 6.0 } else { 16.0 }, 2.0);
    let paint = Paint::fill(theme.paper.mix(theme.line, 0.5));
    pen.rect(bar, 8.0, if outlined { paint.edge(theme.ink, 2.0) } else { paint });

    let inner = bar.inset(12.0, 0.0);
    let large = Font::bold(20.0);
    let title =
        pen.fit(pen.look.words.prose(&comparison.titles[side as usize]), large, inner.w - 24.0);
    pen.text(point(inner.x, bar.center().y), &title, large, Align::Left, theme.ink);

    let (news, color) = if let Some(line) = &comparison.skipped[side as usize] {
        (phrase!("side-skips", line = line), theme.bad)
    } else if let Some(violation) = frame.violations.first() {
        (phrase!("page-unsafe", property = violation.property), theme.bad)
    } else if comparison.parting.is_some() {
        (phrase!("side-parted"), theme.ink)
    } else {
        (phrase!("side-same"), theme.muted)
    };
    let news = pen.say(news);
    let small = Font::bold(16.0);
    let room = inner.w - pen.width(&title, large) - 8.0;
    // Each of these texts begins with a sign, which can stand for it where words do not fit.
    let text =
        if room < 100.0 { news.chars().take(1).collect() } else { pen.fit(&news, small, room) };
    pen.text(point(inner.right(), bar.center().y), &text, small, Align::Right, color);
}
