//! From a formula's LaTeX to glyphs in their places, and from those to pixels.

use std::sync::LazyLock;

use eframe::egui::{Color32, ColorImage, Pos2, Rect, Vec2, pos2, vec2};
use latex_rust::ttf_parser::{GlyphId, OutlineBuilder};
use latex_rust::{BoxContent, Dim, MathBox, MathFont, MathStyle};
use resvg::tiny_skia::{self, FillRule, Paint, PathBuilder, Pixmap, Transform};

static FONT: LazyLock<Option<MathFont>> = LazyLock::new(|| MathFont::stix_two_math().ok());

/// Room around a picture for glyphs that lean out of their boxes, in pixels.
pub const RIM_PX: f32 = 4.0;

enum Stroke {
    Glyph { id: u16, at: Pos2, scale: f32 },
    Rule(Rect),
}

/// In ems, from the left end of the baseline, with y downward.
pub struct Setting {
    pub bounds: Rect,
    /// Each with the symbol that it belongs to.
    strokes: Vec<(Stroke, Option<usize>)>,
    /// Where each symbol lies.
    pub symbols: Vec<(usize, Rect)>,
}

fn ems(length: &Dim) -> f32 {
    length.as_ratio().map_or(0.0, |(above, below)| (above as f64 / below as f64) as f32)
}

fn bounds(content: &MathBox, origin: Pos2) -> Rect {
    Rect::from_min_max(
        origin - vec2(0.0, ems(&content.height)),
        origin + vec2(ems(&content.width), ems(&content.depth)),
    )
}

impl Setting {
    pub fn new(latex: &str) -> Result<Self, String> {
        let tree = latex_rust::parse(latex).map_err(|error| error.to_string())?;
        let whole =
            latex_rust::layout(&tree, FONT.as_ref().ok_or("the font is damaged")?, MathStyle::Display)
                .map_err(|error| error.to_string())?;
        let mut setting =
            Self { bounds: bounds(&whole, Pos2::ZERO), strokes: Vec::new(), symbols: Vec::new() };
        setting.place(&whole, Pos2::ZERO, None);
        Ok(setting)
    }

    fn place(&mut self, content: &MathBox, origin: Pos2, symbol: Option<usize>) {
        let mut at = origin - vec2(0.0, ems(&content.shift));
        match &content.content {
            BoxContent::Glyph { glyph_id, scale, .. } => {
                self.strokes.push((Stroke::Glyph { id: *glyph_id, at, scale: ems(scale) }, symbol))
            }
            BoxContent::Rule => self.strokes.push((Stroke::Rule(bounds(content, at)), symbol)),
            BoxContent::Overlap(parts) => parts.iter().for_each(|part| self.place(part, at, symbol)),
            BoxContent::HList(parts) => {
                for part in parts {
                    self.place(part, at, symbol);
                    at.x += ems(&part.width);
                }
            }
            BoxContent::VList(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    at.y += if index == 0 { 0.0 } else { ems(&part.height) };
                    self.place(part, at, symbol);
                    at.y += ems(&part.depth);
                }
            }
            BoxContent::Color(tag, inner) => {
                self.symbols.push((tag.b.into(), bounds(content, at)));
                self.place(inner, at, Some(tag.b.into()));
            }
            _ => {}
        }
    }

    /// How far the baseline lies below the top of the picture. It is whole, so that rules come out sharp.
    pub fn baseline_px(&self, em_px: f32) -> f32 {
        (-self.bounds.top() * em_px).ceil() + RIM_PX
    }

    pub fn picture(&self, em_px: f32, color: impl Fn(Option<usize>) -> Color32) -> Option<ColorImage> {
        let (font, size) =
            (FONT.as_ref()?, (self.bounds.size() * em_px + Vec2::splat(2.0 * RIM_PX + 1.0)).ceil());
        let mut pixmap = Pixmap::new(size.x as u32, size.y as u32)?;
        let pixel = |at: Pos2| pos2(RIM_PX + at.x * em_px, self.baseline_px(em_px) + (at.y * em_px).round());
        for (stroke, symbol) in &self.strokes {
            let (mut paint, [red, green, blue, alpha]) = (Paint::default(), color(*symbol).to_array());
            paint.set_color_rgba8(red, green, blue, alpha);
            match stroke {
                Stroke::Rule(rect) => {
                    let (corner, size) = (pixel(rect.min), rect.size() * em_px);
                    let rule =
                        tiny_skia::Rect::from_xywh(corner.x, corner.y, size.x, size.y.round().max(1.0));
                    rule.filter(|_| rect.is_positive())
                        .into_iter()
                        .for_each(|rule| pixmap.fill_rect(rule, &paint, Transform::identity(), None));
                }
                Stroke::Glyph { id, at, scale } => {
                    let mut outline = Outline(PathBuilder::new());
                    font.face().outline_glyph(GlyphId(*id), &mut outline);
                    let (at, scale) = (pixel(*at), scale * em_px / f32::from(font.units_per_em()));
                    let transform = Transform::from_row(scale, 0.0, 0.0, -scale, at.x, at.y);
                    outline
                        .0
                        .finish()
                        .into_iter()
                        .for_each(|path| pixmap.fill_path(&path, &paint, FillRule::Winding, transform, None));
                }
            }
        }
        Some(ColorImage::from_rgba_premultiplied([size.x as usize, size.y as usize], pixmap.data()))
    }
}

struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::design::arbitrary::{extreme, plausible, seeded};
    use crate::figure::ResultTopic;
    use crate::learn::working::Working;

    proptest! {
        #![proptest_config(seeded(12))]

        #[test]
        fn every_equation_is_typeset_with_each_symbol_in_it(design in prop_oneof![plausible(), extreme()]) {
            for topic in ResultTopic::ALL {
                let working = Working::of(topic, &crate::Analysis::new(design.clone()), 0);
                for formula in working.steps.iter().flat_map(|step| step.equations(crate::Units::Metric)).flatten() {
                    let setting = Setting::new(&formula.latex).unwrap_or_else(|why| panic!("{why}: {}", formula.latex));
                    prop_assert!(setting.bounds.is_positive() && !formula.latex.contains("NaN") && !formula.latex.contains("inf"), "{}", formula.latex);
                    prop_assert_eq!(setting.symbols.len(), formula.symbols.len());
                }
            }
        }
    }
}
