//! An equation on screen, whose symbols answer the pointer.

use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui::{
    Color32, Pos2, Rect, Role, Sense, TextureHandle, TextureOptions, Ui, WidgetInfo, pos2, vec2,
};

use super::typeset::{RIM_PX, Setting};
use crate::app::widgets::theme::{strong, theme_color, tint};
use crate::figure::ColorRole;
use crate::learn::working::{Formula, Symbol};

const EM_PT: f32 = 17.0;
const INDENT_PT: f32 = 26.0;

/// What a picture was made for: pixels to the em, and the ink of each symbol and of the rest.
type Look = (f32, Vec<Color32>);

struct Piece {
    setting: Setting,
    picture: Option<(Look, TextureHandle)>,
    is_in_use: bool,
}

/// Keeps what it has typeset for as long as it is shown.
#[derive(Default)]
pub struct Typesetter {
    pieces: HashMap<String, Result<Piece, String>>,
    pub pointed_at: Option<Arc<Symbol>>,
}

impl Typesetter {
    /// Call it before each frame's equations.
    pub fn turn_page(&mut self) {
        self.pieces.retain(|_, piece| piece.as_mut().is_ok_and(|piece| std::mem::take(&mut piece.is_in_use)));
        self.pointed_at = None;
    }

    fn piece(&mut self, formula: &Formula) -> Option<&mut Piece> {
        let set =
            || Setting::new(&formula.latex).map(|setting| Piece { setting, picture: None, is_in_use: true });
        let piece = self.pieces.entry(formula.latex.clone()).or_insert_with(set).as_mut().ok()?;
        piece.is_in_use = true;
        Some(piece)
    }

    /// The pieces of one equation, on as many lines as they need. One that is too wide is set smaller.
    pub fn show(&mut self, ui: &mut Ui, equation: &[Formula], is_lit: &dyn Fn(&Symbol) -> bool) {
        let width = ui.available_width();
        let mut lines: Vec<Vec<(&Formula, f32, Rect)>> = vec![Vec::new()];
        let mut x = 0.0;
        for formula in equation {
            let Some(bounds) = self.piece(formula).map(|piece| piece.setting.bounds) else {
                ui.weak(&formula.latex);
                return;
            };
            if x > 0.0 && x + EM_PT * bounds.width() > width {
                lines.push(Vec::new());
                x = INDENT_PT;
            }
            let em_pt = EM_PT.min(((width - x) / bounds.width()).floor()).max(5.0);
            lines
                .last_mut()
                .into_iter()
                .for_each(|line| line.push((formula, em_pt, (bounds * em_pt).translate(vec2(x, 0.0)))));
            x += em_pt * bounds.width();
        }
        for line in lines {
            // Heights come in steps, so that a line holds still as its digits change.
            let [above, below] = [|rect: &Rect| -rect.top(), |rect: &Rect| rect.bottom()].map(|reach| {
                (line.iter().map(|(.., rect)| reach(rect)).fold(5.0, f32::max) / 4.0).ceil() * 4.0
            });
            let (id, place) = ui.allocate_space(vec2(width, above + below));
            for (index, (formula, em_pt, rect)) in
                line.into_iter().enumerate().filter(|_| ui.is_rect_visible(place))
            {
                self.paint(ui, id.with(index), formula, place.min + vec2(rect.left(), above), em_pt, is_lit);
            }
        }
    }

    fn paint(
        &mut self,
        ui: &Ui,
        id: eframe::egui::Id,
        formula: &Formula,
        origin: Pos2,
        em_pt: f32,
        is_lit: &dyn Fn(&Symbol) -> bool,
    ) {
        let Some(Piece { setting, picture, .. }) = self.piece(formula) else { return };
        let (scale, mut pointed_at) = (ui.pixels_per_point(), None);
        for (index, rect) in &setting.symbols {
            let (symbol, rect) =
                (&formula.symbols[*index], (*rect * em_pt).translate(origin.to_vec2()).expand(2.0));
            let response = ui.interact(rect, id.with(index), Sense::hover());
            response.widget_info(|| WidgetInfo::labeled(Role::Math, true, &symbol.name));
            if is_lit(symbol) {
                ui.painter().rect_filled(rect, 3, tint(ui, ColorRole::Glow, 0.2));
            }
            pointed_at = pointed_at.or(response.hovered().then(|| Arc::clone(symbol)));
            response.on_hover_ui(|ui| {
                ui.label(strong(format!(
                    "{}: {}",
                    symbol.name,
                    formula.units.significant(
                        symbol.value,
                        symbol.unit,
                        symbol.digits.min(if symbol.parameter.is_some() { 4 } else { 9 })
                    )
                )));
                symbol.parameter.into_iter().for_each(|parameter| _ = ui.label(parameter.spec.help));
            });
        }
        let colors = formula
            .symbols
            .iter()
            .map(|symbol| if symbol.parameter.is_some() { ColorRole::Accent } else { ColorRole::Text });
        let look: Look =
            (em_pt * scale, colors.chain([ColorRole::Text]).map(|color| theme_color(ui, color)).collect());
        if picture.as_ref().is_none_or(|(old, _)| *old != look) {
            let image = setting.picture(look.0, |symbol| look.1[symbol.unwrap_or(formula.symbols.len())]);
            let fits =
                |image: &eframe::egui::ColorImage| image.width() <= ui.input(|input| input.max_texture_side);
            *picture = image
                .filter(fits)
                .map(|image| (look, ui.ctx().load_texture("formula", image, TextureOptions::NEAREST)));
        }
        if let Some(((em_px, _), texture)) = picture {
            let corner = ((origin * scale).round() - vec2(RIM_PX, setting.baseline_px(*em_px))) / scale;
            let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
            ui.painter().image(
                texture.id(),
                Rect::from_min_size(corner, texture.size_vec2() / scale),
                whole,
                Color32::WHITE,
            );
        }
        self.pointed_at = pointed_at.or(self.pointed_at.take());
    }
}
