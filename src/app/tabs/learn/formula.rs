//! An equation on screen, whose symbols respond to the pointer.

use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui::{
    Color32, Id, Pos2, Rect, Role, Sense, TextureHandle, TextureOptions, Ui, WidgetInfo, pos2, vec2,
};

use super::typeset::{FormulaLayout, PADDING_PX};
use crate::app::widgets::theme::{strong, theme_color, tint};
use crate::figure::ColorRole;
use crate::learn::working::{Formula, Symbol};

const EM_PT: f32 = 17.0;
const MIN_EM_PT: f32 = 5.0;
/// The indent of an equation's lines after the first.
const INDENT_PT: f32 = 26.0;
/// Line heights are rounded up to this step, so that a line holds still as its digits change.
const HEIGHT_STEP_PT: f32 = 4.0;
/// The least that a line reaches above and below its baseline.
const MIN_EXTENT_PT: f32 = 5.0;

/// What a texture was rendered for.
#[derive(PartialEq)]
struct RenderStyle {
    em_px: f32,
    symbol_colors: Vec<Color32>,
    text_color: Color32,
}

struct CachedFormula {
    layout: FormulaLayout,
    texture: Option<(RenderStyle, TextureHandle)>,
    was_used: bool,
}

/// A formula's place in a line of an equation.
struct PlacedFormula<'a> {
    formula: &'a Formula,
    em_pt: f32,
    /// Its bounds in points, from the left end of the line's baseline.
    rect: Rect,
}

/// Shows equations, and caches each formula for as long as it is shown.
#[derive(Default)]
pub struct Typesetter {
    /// The key is the formula's LaTeX.
    cache: HashMap<String, CachedFormula>,
    pub pointed_at: Option<Arc<Symbol>>,
}

impl Typesetter {
    /// Drops the formulas that the last frame did not use. It is called before each frame's equations.
    pub fn begin_frame(&mut self) {
        self.cache.retain(|_, cached| std::mem::take(&mut cached.was_used));
        self.pointed_at = None;
    }

    /// Shows the formulas of one equation, on as many lines as they need.
    pub fn show(&mut self, ui: &mut Ui, equation: &[Formula], is_lit: &dyn Fn(&Symbol) -> bool) {
        let width = ui.available_width();
        let lines = match self.break_into_lines(equation, width) {
            Ok(lines) => lines,
            Err(formula) => {
                ui.weak(&formula.latex);
                return;
            }
        };

        for line in lines {
            let above = line_extent(line.iter().map(|placed| -placed.rect.top()));
            let below = line_extent(line.iter().map(|placed| placed.rect.bottom()));
            let (id, line_rect) = ui.allocate_space(vec2(width, above + below));
            if !ui.is_rect_visible(line_rect) {
                continue;
            }
            for (index, placed) in line.iter().enumerate() {
                let origin = line_rect.min + vec2(placed.rect.left(), above);
                self.show_formula(ui, id.with(index), placed, origin, is_lit);
            }
        }
    }

    /// A formula that is too wide for a line is set smaller. The error is a formula that cannot be typeset.
    fn break_into_lines<'a>(
        &mut self,
        equation: &'a [Formula],
        width: f32,
    ) -> Result<Vec<Vec<PlacedFormula<'a>>>, &'a Formula> {
        let mut lines = Vec::new();
        let mut line = Vec::new();
        let mut x = 0.0;
        for formula in equation {
            let bounds = self.cached(formula).ok_or(formula)?.layout.bounds;
            if x > 0.0 && x + EM_PT * bounds.width() > width {
                lines.push(std::mem::take(&mut line));
                x = INDENT_PT;
            }
            let em_pt = EM_PT.min(((width - x) / bounds.width()).floor()).max(MIN_EM_PT);
            line.push(PlacedFormula { formula, em_pt, rect: (bounds * em_pt).translate(vec2(x, 0.0)) });
            x += em_pt * bounds.width();
        }
        lines.push(line);
        Ok(lines)
    }

    fn cached(&mut self, formula: &Formula) -> Option<&mut CachedFormula> {
        if !self.cache.contains_key(&formula.latex) {
            let layout = FormulaLayout::new(&formula.latex).ok()?;
            self.cache.insert(formula.latex.clone(), CachedFormula { layout, texture: None, was_used: true });
        }
        let cached = self.cache.get_mut(&formula.latex)?;
        cached.was_used = true;
        Some(cached)
    }

    /// `origin` is the left end of the formula's baseline on screen.
    fn show_formula(
        &mut self,
        ui: &Ui,
        id: Id,
        placed: &PlacedFormula<'_>,
        origin: Pos2,
        is_lit: &dyn Fn(&Symbol) -> bool,
    ) {
        let Some(cached) = self.cached(placed.formula) else { return };

        let mut pointed_at = None;
        for (index, rect) in &cached.layout.symbols {
            let symbol = &placed.formula.symbols[*index];
            let rect = (*rect * placed.em_pt).translate(origin.to_vec2()).expand(2.0);
            let response = ui.interact(rect, id.with(index), Sense::hover());
            response.widget_info(|| WidgetInfo::labeled(Role::Math, true, &symbol.name));
            if is_lit(symbol) {
                ui.painter().rect_filled(rect, 3, tint(ui, ColorRole::Glow, 0.2));
            }
            if response.hovered() && pointed_at.is_none() {
                pointed_at = Some(Arc::clone(symbol));
            }
            response.on_hover_ui(|ui| symbol_tooltip(ui, placed.formula, symbol));
        }

        cached.update_texture(ui, placed);
        cached.paint(ui, origin);
        if pointed_at.is_some() {
            self.pointed_at = pointed_at;
        }
    }
}

impl CachedFormula {
    /// Renders the formula again if its size or its colours have changed.
    fn update_texture(&mut self, ui: &Ui, placed: &PlacedFormula<'_>) {
        let text_color = theme_color(ui, ColorRole::Text);
        let parameter_color = theme_color(ui, ColorRole::Accent);
        let symbol_colors = placed
            .formula
            .symbols
            .iter()
            .map(|symbol| if symbol.parameter.is_some() { parameter_color } else { text_color })
            .collect();
        let style = RenderStyle { em_px: placed.em_pt * ui.pixels_per_point(), symbol_colors, text_color };
        if self.texture.as_ref().is_some_and(|(old_style, _)| *old_style == style) {
            return;
        }

        let color =
            |symbol: Option<usize>| symbol.map_or(style.text_color, |index| style.symbol_colors[index]);
        let max_width_px = ui.input(|input| input.max_texture_side);
        let image = self.layout.render(style.em_px, color).filter(|image| image.width() <= max_width_px);
        self.texture =
            image.map(|image| (style, ui.ctx().load_texture("formula", image, TextureOptions::NEAREST)));
    }

    /// Paints the texture on whole pixels, so that it stays sharp.
    fn paint(&self, ui: &Ui, origin: Pos2) {
        let Some((style, texture)) = &self.texture else { return };
        let scale = ui.pixels_per_point();
        let origin_in_texture_px = vec2(PADDING_PX, self.layout.baseline_px(style.em_px));
        let corner = ((origin * scale).round() - origin_in_texture_px) / scale;
        let rect = Rect::from_min_size(corner, texture.size_vec2() / scale);
        let full_uv = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        ui.painter().image(texture.id(), rect, full_uv, Color32::WHITE);
    }
}

/// Returns how far a line reaches to one side of its baseline, given how far each of its formulas does.
fn line_extent(extents_pt: impl Iterator<Item = f32>) -> f32 {
    (extents_pt.fold(MIN_EXTENT_PT, f32::max) / HEIGHT_STEP_PT).ceil() * HEIGHT_STEP_PT
}

fn symbol_tooltip(ui: &mut Ui, formula: &Formula, symbol: &Symbol) {
    let max_digits = if symbol.parameter.is_some() { 4 } else { 9 };
    let value = formula.units.significant(symbol.value, symbol.unit, symbol.digits.min(max_digits));
    ui.label(strong(format!("{}: {value}", symbol.name)));
    if let Some(parameter) = symbol.parameter {
        ui.label(parameter.spec.help);
    }
}
