//! Cards at fixed places, so that nothing moves when its content changes.

use eframe::egui::scroll_area::{ScrollBarVisibility, ScrollSource};
use eframe::egui::{
    Align, Color32, FontId, InnerResponse, Label, Layout, Rect, Response, RichText, ScrollArea, Sense, Ui,
    UiBuilder, WidgetText, pos2, vec2,
};

use crate::app::widgets::{phone, theme};
use crate::figure::ColorRole;

pub const GAP: f32 = 6.0;
/// Below this width a tab stacks its cards, and scrolls.
pub const NARROW_WIDTH: f32 = 860.0;
/// The height of a row of buttons, such as a tab's pages.
pub const BUTTON_ROW_HEIGHT: f32 = 20.0;
/// On a phone, cards that stand side by side elsewhere are stacked, and a page is this many times as tall.
const PHONE_HEIGHT_FACTOR: f32 = 2.3;
const TITLE_ROW_HEIGHT: f32 = 18.0;
/// Text is not made smaller than this in order to fit.
const MIN_FITTED_PT: f32 = 9.5;

/// Hands `body` the room that is left, or at least `min_height` with a scroll bar.
pub fn fill_or_scroll(ui: &mut Ui, min_height: f32, body: impl FnOnce(&mut Ui, Rect)) {
    let factor = if phone::is_phone(ui.ctx()) { PHONE_HEIGHT_FACTOR } else { 1.0 };
    scroll_if_lower_than(ui, factor * min_height, body);
}

/// As [`fill_or_scroll`], for a page that has worked out its own height for a phone.
pub fn scroll_if_lower_than(ui: &mut Ui, min_height: f32, body: impl FnOnce(&mut Ui, Rect)) {
    let height = ui.available_height().max(min_height);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        body(ui, rect);
    });
}

/// Splits a range in proportion to `shares`, with a [`GAP`] between the parts.
fn split_range<const N: usize>([from, to]: [f32; 2], shares: [f32; N]) -> [[f32; 2]; N] {
    let length_per_share = (to - from - GAP * (N - 1) as f32).max(0.0) / shares.iter().sum::<f32>();
    let mut next = from;
    shares.map(|share| {
        let start = next;
        next += share * length_per_share + GAP;
        [start.round(), (next - GAP).round()]
    })
}

/// Splits `rect` into columns, in proportion to `shares`.
pub fn columns<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    split_range([rect.left(), rect.right()], shares)
        .map(|[left, right]| Rect::from_min_max(pos2(left, rect.top()), pos2(right, rect.bottom())))
}

/// As [`columns`]. On a phone, it gives equal rows instead.
pub fn side_by_side<const N: usize>(ui: &Ui, rect: Rect, shares: [f32; N]) -> [Rect; N] {
    if phone::is_phone(ui.ctx()) { rows(rect, [1.0; N]) } else { columns(rect, shares) }
}

/// Splits `rect` into `count` columns of equal width.
pub fn even_columns(rect: Rect, count: usize) -> Vec<Rect> {
    let pitch = (rect.width() + GAP) / count as f32;
    let column = |index: usize| {
        let left = rect.left() + index as f32 * pitch;
        Rect::from_x_y_ranges(left.round()..=(left + pitch - GAP).max(left).round(), rect.y_range())
    };
    (0..count).map(column).collect()
}

/// Splits `rect` into rows, in proportion to `shares`.
pub fn rows<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    split_range([rect.top(), rect.bottom()], shares)
        .map(|[top, bottom]| Rect::from_min_max(pos2(rect.left(), top), pos2(rect.right(), bottom)))
}

/// Splits `rect` into a strip of `height` along the top, and what is left below it.
pub fn split_top(rect: Rect, height: f32) -> [Rect; 2] {
    [rect.with_max_y(rect.top() + height), rect.with_min_y(rect.top() + height + GAP)]
}

/// Returns a `Ui` that is confined to `rect`.
/// Its widgets keep their ids, and so their drags, when others come and go.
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

/// Paints a card that fills `rect`, and returns a `Ui` for its inside.
pub fn card(ui: &mut Ui, rect: Rect, name: &str) -> Ui {
    let frame = theme::card(ui);
    let inside = rect - frame.inner_margin;
    ui.painter().add(frame.paint(inside));
    child_ui(ui, inside, name)
}

/// The button that opens one page of a tab, and the hint that is shown while that page is open.
pub struct PageButton<P> {
    pub page: P,
    pub label: &'static str,
    pub hint: &'static str,
    pub hint_color: ColorRole,
}

impl<P> PageButton<P> {
    /// Makes a button whose hint has the usual muted colour.
    pub const fn new(page: P, label: &'static str, hint: &'static str) -> Self {
        Self { page, label, hint, hint_color: ColorRole::Muted }
    }
}

/// The height of a [`button_row`].
pub fn button_row_height(ui: &Ui) -> f32 {
    if phone::is_phone(ui.ctx()) { phone::BUTTON_HEIGHT } else { BUTTON_ROW_HEIGHT }
}

/// Shows a row of buttons along the top of `rect`, and returns the room below it. On a phone, it scrolls sideways.
pub fn button_row(ui: &mut Ui, rect: Rect, name: &str, buttons: impl FnOnce(&mut Ui)) -> Rect {
    let [row, rest] = split_top(rect, button_row_height(ui));
    let mut ui = child_ui(ui, row, name);
    if phone::is_phone(ui.ctx()) {
        ui.spacing_mut().interact_size.y = phone::BUTTON_HEIGHT;
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = 6.0;
        sideways_scroll().show(&mut ui, |ui| ui.horizontal(buttons));
    } else {
        ui.horizontal_centered(buttons);
    }
    rest
}

/// A strip that a finger slides sideways. What is cut off at its edge shows that there is more.
pub fn sideways_scroll() -> ScrollArea {
    ScrollArea::horizontal()
        .scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden)
        .scroll_source(ScrollSource::ALL)
}

/// Shows a tab's pages along the top of `rect`, with the hint of the selected one. Returns the room below them.
///
/// A phone has room only for a hint that warns.
pub fn page_row<P: Copy + PartialEq>(
    ui: &mut Ui,
    rect: Rect,
    selected: &mut P,
    buttons: &[PageButton<P>],
) -> Rect {
    let is_phone = phone::is_phone(ui.ctx());
    let hint_of = |ui: &Ui, button: &PageButton<P>| {
        RichText::new(button.hint).size(12.5).color(theme::theme_color(ui, button.hint_color))
    };
    let rest = button_row(ui, rect, "pages", |ui| {
        for button in buttons {
            ui.selectable_value(selected, button.page, button.label);
        }
        if let Some(button) = buttons.iter().find(|button| button.page == *selected && !is_phone) {
            ui.add_space(8.0);
            ui.add(Label::new(hint_of(ui, button)).truncate());
        }
    });

    match buttons.iter().find(|button| button.page == *selected) {
        Some(button) if is_phone && button.hint_color != ColorRole::Muted => {
            let hint = hint_of(ui, button).size(11.5);
            split_top(rest, child_ui(ui, rest, "hint").label(hint).rect.height())[1]
        }
        _ => rest,
    }
}

/// Shows a card of controls under a title. It scrolls if they do not fit.
pub fn form_card(ui: &mut Ui, rect: Rect, title: &str, body: impl FnOnce(&mut Ui)) {
    let mut ui = card(ui, rect, title);
    title_row(&mut ui, title, |_| {});
    ui.visuals_mut().extreme_bg_color = ui.visuals().panel_fill;
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(&mut ui, body);
}

/// Shows a card's title, with `tools` laid out from the right.
pub fn title_row(ui: &mut Ui, title: &str, tools: impl FnOnce(&mut Ui)) {
    right_to_left_row(ui, TITLE_ROW_HEIGHT, |ui| {
        ui.style_mut().override_font_id = Some(theme::small());
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding = vec2(5.0, 1.0);
        tools(ui);
        let title = fitted(ui, title, theme::semibold(theme::BODY_PT));
        left_label(ui, title);
    });
}

/// Adds a row of full width that fills from the right, so that a label on its left gets what is left over.
pub fn right_to_left_row<R>(ui: &mut Ui, height: f32, body: impl FnOnce(&mut Ui) -> R) -> InnerResponse<R> {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), height), Layout::right_to_left(Align::Center), body)
}

/// Text in `font`, or in smaller type if it would not fit the width that is left.
pub fn fitted(ui: &Ui, text: &str, mut font: FontId) -> RichText {
    let width_in = |font: &FontId| {
        ui.painter().layout_no_wrap(text.to_owned(), font.clone(), Color32::PLACEHOLDER).size().x
    };
    while font.size > MIN_FITTED_PT && width_in(&font) > ui.available_width() {
        font.size -= 0.5;
    }
    RichText::new(text).font(font)
}

/// Ends a [`right_to_left_row`] with a label at its left edge, which is truncated to fit.
pub fn left_label(ui: &mut Ui, text: impl Into<WidgetText>) -> Response {
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).truncate())).inner
}
