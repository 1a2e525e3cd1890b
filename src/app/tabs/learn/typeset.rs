//! From a formula's LaTeX to glyphs in their places, and from those to pixels.
//!
//! latex-rust lays the formula out. Its own egui renderer is not used, because it is built for egui 0.28.

use std::sync::LazyLock;

use eframe::egui::{Color32, ColorImage, Pos2, Rect, Vec2, pos2, vec2};
use latex_rust::ttf_parser::{GlyphId, OutlineBuilder};
use latex_rust::{BoxContent, Dim, MathBox, MathFont, MathStyle};
use resvg::tiny_skia::{self, FillRule, Paint, PathBuilder, Pixmap, Transform};

/// Only the characters that formulas use. To add one, see `assets/fonts/subset-math`.
static FONT_FILE: &[u8] = include_bytes!("../../../../assets/fonts/STIXTwoMath-Subset.otf");
static FONT: LazyLock<Option<MathFont>> = LazyLock::new(|| MathFont::from_bytes(FONT_FILE).ok());

/// Room around a picture for glyphs that lean out of their boxes, in pixels.
pub const PADDING_PX: f32 = 4.0;

enum Element {
    Glyph { id: u16, at: Pos2, scale: f32 },
    Rule(Rect),
}

/// A typeset formula. Lengths are in ems from the left end of the baseline, with y downward.
pub struct FormulaLayout {
    pub bounds: Rect,
    /// Each glyph and rule, with the index of the symbol that it belongs to.
    elements: Vec<(Element, Option<usize>)>,
    /// The index and the bounds of each symbol.
    pub symbols: Vec<(usize, Rect)>,
}

fn ems(length: &Dim) -> f32 {
    length.as_ratio().map_or(0.0, |(numerator, denominator)| (numerator as f64 / denominator as f64) as f32)
}

fn bounds(content: &MathBox, origin: Pos2) -> Rect {
    Rect::from_min_max(
        origin - vec2(0.0, ems(&content.height)),
        origin + vec2(ems(&content.width), ems(&content.depth)),
    )
}

impl FormulaLayout {
    pub fn new(latex: &str) -> Result<Self, String> {
        let tree = latex_rust::parse(latex).map_err(|error| error.to_string())?;
        let font = FONT.as_ref().ok_or("the font is damaged")?;
        let root = latex_rust::layout(&tree, font, MathStyle::Display).map_err(|error| error.to_string())?;
        let mut layout =
            Self { bounds: bounds(&root, Pos2::ZERO), elements: Vec::new(), symbols: Vec::new() };
        layout.place(&root, Pos2::ZERO, None);
        Ok(layout)
    }

    /// Adds the elements of a box and of all boxes in it.
    fn place(&mut self, content: &MathBox, origin: Pos2, symbol: Option<usize>) {
        let mut at = origin - vec2(0.0, ems(&content.shift));
        match &content.content {
            BoxContent::Glyph { glyph_id, scale, .. } => {
                self.elements.push((Element::Glyph { id: *glyph_id, at, scale: ems(scale) }, symbol))
            }
            BoxContent::Rule => self.elements.push((Element::Rule(bounds(content, at)), symbol)),
            BoxContent::Overlap(parts) => {
                for part in parts {
                    self.place(part, at, symbol);
                }
            }
            BoxContent::HList(parts) => {
                for part in parts {
                    self.place(part, at, symbol);
                    at.x += ems(&part.width);
                }
            }
            BoxContent::VList(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        at.y += ems(&part.height);
                    }
                    self.place(part, at, symbol);
                    at.y += ems(&part.depth);
                }
            }
            BoxContent::Color(tag, inner) => {
                // The working marks each symbol with a colour whose blue part is the symbol's index.
                let index = usize::from(tag.b);
                self.symbols.push((index, bounds(content, at)));
                self.place(inner, at, Some(index));
            }
            _ => {}
        }
    }

    /// Returns how far the baseline lies below the top of the image: whole pixels, so that rules are sharp.
    pub fn baseline_px(&self, em_px: f32) -> f32 {
        (-self.bounds.top() * em_px).ceil() + PADDING_PX
    }

    /// Renders the formula. `color` is given the index of an element's symbol, if it belongs to one.
    pub fn render(&self, em_px: f32, color: impl Fn(Option<usize>) -> Color32) -> Option<ColorImage> {
        let font = FONT.as_ref()?;
        let size = (self.bounds.size() * em_px + Vec2::splat(2.0 * PADDING_PX + 1.0)).ceil();
        let mut pixmap = Pixmap::new(size.x as u32, size.y as u32)?;
        let to_pixels =
            |at: Pos2| pos2(PADDING_PX + at.x * em_px, self.baseline_px(em_px) + (at.y * em_px).round());

        for (element, symbol) in &self.elements {
            let [red, green, blue, alpha] = color(*symbol).to_array();
            let mut paint = Paint::default();
            paint.set_color_rgba8(red, green, blue, alpha);
            match element {
                Element::Rule(rect) => {
                    let corner = to_pixels(rect.min);
                    let width_px = rect.width() * em_px;
                    let height_px = (rect.height() * em_px).round().max(1.0);
                    if rect.is_positive()
                        && let Some(rule) =
                            tiny_skia::Rect::from_xywh(corner.x, corner.y, width_px, height_px)
                    {
                        pixmap.fill_rect(rule, &paint, Transform::identity(), None);
                    }
                }
                Element::Glyph { id, at, scale } => {
                    let mut outline = Outline(PathBuilder::new());
                    font.face().outline_glyph(GlyphId(*id), &mut outline);
                    let at = to_pixels(*at);
                    let px_per_unit = scale * em_px / f32::from(font.units_per_em());
                    let transform = Transform::from_row(px_per_unit, 0.0, 0.0, -px_per_unit, at.x, at.y);
                    if let Some(path) = outline.0.finish() {
                        pixmap.fill_path(&path, &paint, FillRule::Winding, transform, None);
                    }
                }
            }
        }
        Some(ColorImage::from_rgba_premultiplied([size.x as usize, size.y as usize], pixmap.data()))
    }
}

/// Passes a glyph's outline from ttf-parser to tiny-skia.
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
    use crate::design::Units;
    use crate::design::arbitrary::{extreme, plausible, seeded};
    use crate::figure::ResultTopic;
    use crate::learn::working::Working;

    proptest! {
        #![proptest_config(seeded(12))]

        #[test]
        fn every_equation_is_typeset_with_each_symbol_in_it(design in prop_oneof![plausible(), extreme()]) {
            let whole_font = MathFont::stix_two_math().unwrap();
            for topic in ResultTopic::ALL {
                let working = Working::of(topic, &crate::Analysis::new(design.clone()), 0);
                let equations = |units: Units| working.steps.iter().flat_map(move |step| step.equations(units));
                for formula in equations(Units::Metric).chain(equations(Units::Inch)).flatten() {
                    let latex = &formula.latex;
                    let layout = FormulaLayout::new(latex).unwrap_or_else(|why| panic!("{why}: {latex}"));
                    prop_assert!(layout.bounds.is_positive(), "{}", latex);
                    prop_assert!(!latex.contains("NaN") && !latex.contains("inf"), "{}", latex);
                    prop_assert_eq!(layout.symbols.len(), formula.symbols.len());

                    let tree = latex_rust::parse(latex).unwrap();
                    let in_whole_font = latex_rust::layout(&tree, &whole_font, MathStyle::Display).unwrap();
                    prop_assert_eq!(layout.bounds, bounds(&in_whole_font, Pos2::ZERO), "{}", latex);
                }
            }
        }
    }
}
