//! Fonts, colours and spacing.

use std::sync::Arc;

use eframe::egui::style::{HandleShape, ScrollAnimation, ScrollStyle};
use eframe::egui::{
    Button, Color32, Context, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, RichText, Stroke,
    Style, TextStyle, Theme, Ui, Visuals, vec2,
};

use crate::figure::{ColorRole, Palette, export};

const SEMIBOLD: &str = "Inter SemiBold";
pub const BODY_PT: f32 = 13.0;
const SMALL_PT: f32 = 11.5;

/// The background colours of one theme.
struct Greys {
    panel: Color32,
    control: Color32,
    hovered_control: Color32,
}

const LIGHT_GREYS: Greys = Greys {
    panel: Color32::from_rgb(0xf1, 0xf3, 0xf6),
    control: Color32::from_rgb(0xe0, 0xe4, 0xea),
    hovered_control: Color32::from_rgb(0xd2, 0xd8, 0xe0),
};
const DARK_GREYS: Greys = Greys {
    panel: Color32::from_rgb(0x1f, 0x23, 0x2a),
    control: Color32::from_rgb(0x32, 0x38, 0x43),
    hovered_control: Color32::from_rgb(0x42, 0x4a, 0x57),
};

pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    let themes = [(Theme::Light, Palette::Light, LIGHT_GREYS), (Theme::Dark, Palette::Dark, DARK_GREYS)];
    for (theme, palette, greys) in themes {
        ctx.style_mut_of(theme, |style| {
            set_text_and_spacing(style);
            set_visuals(&mut style.visuals, palette, &greys);
        });
    }
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    let faces: [(&str, FontFamily, &'static [u8]); 2] = [
        ("Inter", FontFamily::Proportional, export::REGULAR),
        (SEMIBOLD, FontFamily::Name(SEMIBOLD.into()), export::SEMIBOLD),
    ];
    for (name, family, bytes) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family, [vec![name.to_owned()], fallbacks.clone()].concat());
    }
    // A browser has none of egui's own fonts, and every family needs one.
    fonts.families.entry(FontFamily::Monospace).or_default().push("Inter".to_owned());
    fonts
}

/// A drag on a plot moves the design, so on a tablet the scroll bars must be wide enough for a finger.
/// On a phone, a swipe scrolls from anywhere.
#[allow(dead_code, reason = "only a browser can tell that it runs on a tablet")]
pub fn suit_fingers(ctx: &Context) {
    let bar_width = if super::phone::is_phone(ctx) { 3.0 } else { 18.0 };
    if ctx.global_style().spacing.scroll.bar_width != bar_width {
        ctx.all_styles_mut(|style| {
            style.spacing.scroll.bar_width = bar_width;
            style.interaction.interact_radius = 12.0;
        });
    }
}

fn set_text_and_spacing(style: &mut Style) {
    for text_style in [TextStyle::Body, TextStyle::Button] {
        style.text_styles.insert(text_style, FontId::proportional(BODY_PT));
    }
    style.text_styles.insert(TextStyle::Small, small());

    // A control that an alert points to must be in its place at once.
    style.animation_time = 0.0;
    style.scroll_animation = ScrollAnimation::none();
    style.interaction.selectable_labels = false;

    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(7.0, 2.0);
    style.spacing.slider_rail_height = 4.0;
    style.spacing.indent = 16.0;
    style.spacing.window_margin = Margin::same(16);
    style.spacing.scroll = ScrollStyle { bar_width: 6.0, ..ScrollStyle::solid() };
}

fn set_visuals(visuals: &mut Visuals, palette: Palette, greys: &Greys) {
    let color = |role: ColorRole| from_rgb(palette.rgb(role));
    visuals.panel_fill = greys.panel;
    visuals.window_fill = greys.panel;
    visuals.extreme_bg_color = color(ColorRole::Paper);
    visuals.weak_text_color = Some(color(ColorRole::Muted));
    visuals.selection.bg_fill = greys.panel.lerp_to_gamma(color(ColorRole::Accent), 0.35);
    visuals.selection.stroke = Stroke::new(1.0, color(ColorRole::Text));

    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = HandleShape::Circle;
    visuals.indent_has_left_vline = false;

    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, color(ColorRole::Grid));
    widgets.noninteractive.fg_stroke.color = color(ColorRole::Text);
    for (widget, fill) in [
        (&mut widgets.inactive, greys.control),
        (&mut widgets.hovered, greys.hovered_control),
        (&mut widgets.active, greys.hovered_control),
        (&mut widgets.open, greys.hovered_control),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.corner_radius = 4.into();
        widget.fg_stroke.color = color(ColorRole::Text);
    }
}

pub fn from_rgb([red, green, blue]: [u8; 3]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn palette(ui: &Ui) -> Palette {
    if ui.visuals().dark_mode { Palette::Dark } else { Palette::Light }
}

pub fn theme_color(ui: &Ui, color: ColorRole) -> Color32 {
    from_rgb(palette(ui).rgb(color))
}

/// Returns a translucent version of a theme colour.
pub fn tint(ui: &Ui, color: ColorRole, opacity: f32) -> Color32 {
    theme_color(ui, color).gamma_multiply(opacity)
}

pub fn small() -> FontId {
    FontId::proportional(SMALL_PT)
}

pub fn semibold(size_pt: f32) -> FontId {
    FontId::new(size_pt, FontFamily::Name(SEMIBOLD.into()))
}

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(semibold(BODY_PT))
}

pub fn heading(text: impl Into<String>) -> RichText {
    RichText::new(text).font(semibold(16.0))
}

/// The button for the usual next step.
pub fn primary_button<'a>(ui: &Ui, text: &str) -> Button<'a> {
    Button::new(RichText::new(text).color(theme_color(ui, ColorRole::Paper)))
        .fill(theme_color(ui, ColorRole::Accent))
}

/// The background of a panel.
pub fn panel_frame(ui: &Ui) -> Frame {
    Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 5))
}

/// The background of a plot, a drawing or a headline figure.
pub fn card(ui: &Ui) -> Frame {
    Frame::new()
        .fill(theme_color(ui, ColorRole::Paper))
        .corner_radius(6)
        .inner_margin(Margin::symmetric(8, 6))
}
