//! Cards at fixed places, so that nothing moves when its content changes.

use eframe::egui::{Align, Label, Layout, Rect, RichText, ScrollArea, Sense, Ui, UiBuilder, pos2, vec2};

use crate::app::widgets::theme;
use crate::figure::ColorRole;

pub const GAP: f32 = 6.0;
/// Below this width a tab stacks its cards, and scrolls.
pub const NARROW: f32 = 860.0;

/// Hands `body` the room that is left, or at least `least_height` with a scroll bar.
pub fn fill(ui: &mut Ui, least_height: f32, body: impl FnOnce(&mut Ui, Rect)) {
    let height = ui.available_height().max(least_height);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        body(ui, rect);
    });
}

fn cut<const N: usize>([from, to]: [f32; 2], shares: [f32; N]) -> [[f32; 2]; N] {
    let unit = (to - from - GAP * (N - 1) as f32).max(0.0) / shares.iter().sum::<f32>();
    let mut next = from;
    shares.map(|share| {
        let start = next;
        next += share * unit + GAP;
        [start.round(), (next - GAP).round()]
    })
}

/// Side by side, in proportion to `shares`.
pub fn columns<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    cut([rect.left(), rect.right()], shares)
        .map(|[left, right]| Rect::from_min_max(pos2(left, rect.top()), pos2(right, rect.bottom())))
}

/// Side by side, all of one width.
pub fn even_columns(rect: Rect, count: usize) -> Vec<Rect> {
    let pitch = (rect.width() + GAP) / count as f32;
    let column = |index: usize| {
        let left = rect.left() + index as f32 * pitch;
        Rect::from_x_y_ranges(left.round()..=(left + pitch - GAP).max(left).round(), rect.y_range())
    };
    (0..count).map(column).collect()
}

/// One above another, in proportion to `shares`.
pub fn rows<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    cut([rect.top(), rect.bottom()], shares)
        .map(|[top, bottom]| Rect::from_min_max(pos2(rect.left(), top), pos2(rect.right(), bottom)))
}

/// A strip of that height along the top, and what is left below it.
pub fn split_top(rect: Rect, height: f32) -> [Rect; 2] {
    [rect.with_max_y(rect.top() + height), rect.with_min_y(rect.top() + height + GAP)]
}

/// A `Ui` that is confined to `rect`. Its widgets keep their ids, and so their drags, when others come and go.
pub fn child_ui(ui: &mut Ui, rect: Rect, name: &str) -> Ui {
    let mut inner = ui.new_child(
        UiBuilder::new()
            .scope_id(ui.scope_id().with(name))
            .max_rect(rect)
            .layout(Layout::top_down(Align::Min)),
    );
    inner.shrink_clip_rect(rect.expand(GAP));
    inner
}

/// The inside of a card that fills `rect`.
pub fn card(ui: &mut Ui, rect: Rect, name: &str) -> Ui {
    let frame = theme::card(ui);
    let inside = rect - frame.inner_margin;
    ui.painter().add(frame.paint(inside));
    child_ui(ui, inside, name)
}

/// A tab's pages as a row of buttons, and a hint about the chosen one.
pub fn page_row<P: Copy + PartialEq>(
    ui: &mut Ui,
    rect: Rect,
    chosen: &mut P,
    pages: &[(P, &str, &str, ColorRole)],
) {
    child_ui(ui, rect, "pages").horizontal_centered(|ui| {
        pages.iter().for_each(|(page, label, ..)| _ = ui.selectable_value(chosen, *page, *label));
        ui.add_space(8.0);
        if let Some((_, _, hint, color)) = pages.iter().find(|(page, ..)| page == chosen) {
            ui.add(
                Label::new(RichText::new(*hint).size(12.5).color(theme::theme_color(ui, *color))).truncate(),
            );
        }
    });
}

/// A card of controls under a title, which scrolls if it must.
pub fn form_card(ui: &mut Ui, rect: Rect, title: &str, body: impl FnOnce(&mut Ui)) {
    let mut ui = card(ui, rect, title);
    title_row(&mut ui, title, |_| {});
    ui.visuals_mut().extreme_bg_color = ui.visuals().panel_fill;
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(&mut ui, body);
}

/// A card's title, with `tools` from the right.
pub fn title_row(ui: &mut Ui, title: &str, tools: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 18.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.style_mut().override_font_id = Some(theme::small());
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.spacing_mut().button_padding = vec2(5.0, 1.0);
            tools(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(theme::strong(title)).truncate())
            });
        },
    );
}
