//! From SVG to PNG and PDF, with the program's own font.

use std::sync::LazyLock;

use krilla::geom::Size;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{IntSize, Pixmap, Transform};
use resvg::usvg::{self, fontdb};

use super::ExportError;

pub static REGULAR: &[u8] = include_bytes!("../../../assets/fonts/Inter-Regular.otf");
pub static SEMIBOLD: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");
/// Pixels per point of the drawing. A plot comes out 1920 pixels wide.
pub const PNG_SCALE: f32 = 3.0;
const A4_WIDTH_PT: f32 = 595.28;
const A4_HEIGHT_PT: f32 = 841.89;

static FACE: LazyLock<Option<ttf_parser::Face<'static>>> =
    LazyLock::new(|| ttf_parser::Face::parse(REGULAR, 0).ok());

/// The width of `text` in ems. A character that the font lacks is taken as a full square.
pub fn text_width(text: &str) -> f64 {
    let advance = |character: char| {
        let face = FACE.as_ref()?;
        let font_units = face.glyph_hor_advance(face.glyph_index(character)?)?;
        Some(f64::from(font_units) / f64::from(face.units_per_em()))
    };
    text.chars().map(|character| advance(character).unwrap_or(1.0)).sum()
}

/// Options with the fonts that are needed to draw `texts`.
fn options_with_fonts(texts: &[&str]) -> usvg::Options<'static> {
    usvg::Options { fontdb: fonts_for(texts).into(), ..usvg::Options::default() }
}

/// The window calls this. It must not use `usvg::Options`, which would add usvg to the browser's first download.
fn fonts_for(texts: &[&str]) -> fontdb::Database {
    let mut fonts = fontdb::Database::new();
    for font in [REGULAR, SEMIBOLD] {
        fonts.load_font_data(font.to_vec());
    }

    // Looking through the system's fonts is slow, so it is done only for a script that ours lacks.
    if texts.iter().any(|text| text.chars().any(is_lacking)) {
        fonts.load_system_fonts();
    }
    fonts
}

/// Whether the program's own font lacks a character that needs a glyph.
fn is_lacking(character: char) -> bool {
    !character.is_ascii()
        && !character.is_whitespace()
        && !character.is_control()
        && FACE.as_ref().is_none_or(|face| face.glyph_index(character).is_none())
}

/// Names the letters of `text` that a PNG or a PDF cannot show, if there are any.
pub fn missing_letters_note(text: &str) -> Option<String> {
    const MAX_LISTED: usize = 12;
    let mut missing: Vec<char> = text.chars().filter(|character| is_lacking(*character)).collect();
    if missing.is_empty() {
        return None;
    }
    missing.sort_unstable();
    missing.dedup();
    let fonts = fonts_for(&[text]);
    for font in fonts.faces() {
        fonts.with_face_data(font.id, |bytes, index| {
            if let Ok(face) = ttf_parser::Face::parse(bytes, index) {
                missing.retain(|character| face.glyph_index(*character).is_none());
            }
        });
    }
    let listed: String = missing.iter().take(MAX_LISTED).collect();
    (!listed.is_empty()).then(|| {
        format!("There is no font here for letters such as “{listed}”, so pictures and sheets show them as boxes. The desktop program uses any font that is installed.")
    })
}

pub fn png(svg: &str) -> Result<Vec<u8>, ExportError> {
    let tree = usvg::Tree::from_str(svg, &options_with_fonts(&[svg])).map_err(ExportError::render)?;
    let size = tree.size().to_int_size().scale_by(PNG_SCALE).ok_or(ExportError::render("it has no size"))?;
    let mut pixmap = Pixmap::new(size.width(), size.height()).ok_or(ExportError::render("it has no size"))?;
    resvg::render(&tree, Transform::from_scale(PNG_SCALE, PNG_SCALE), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(ExportError::render)
}

/// A PNG of red, green, blue and opacity, in rows from the top. The colours are premultiplied.
pub fn pixels_png(pixels: Vec<u8>, size: [usize; 2]) -> Result<Vec<u8>, ExportError> {
    let [width, height] = size.map(|side| side as u32);
    let pixmap = IntSize::from_wh(width, height).and_then(|size| Pixmap::from_vec(pixels, size));
    pixmap.ok_or(ExportError::render("it has no size"))?.encode_png().map_err(ExportError::render)
}

/// A4 pages, with their text kept as text. `before_page` is called with the share that is done, and can stop the work.
pub fn pdf(
    pages: &[String],
    title: &str,
    before_page: &dyn Fn(f64) -> Result<(), ExportError>,
) -> Result<Vec<u8>, ExportError> {
    let options = options_with_fonts(&pages.iter().map(String::as_str).collect::<Vec<_>>());
    let size = Size::from_wh(A4_WIDTH_PT, A4_HEIGHT_PT).ok_or(ExportError::render("it has no size"))?;
    let mut document = krilla::Document::new();
    document.set_metadata(
        Metadata::new().title(crate::design::excerpt(title)).creator(super::sheet::PROGRAM.to_owned()),
    );

    for (index, svg) in pages.iter().enumerate() {
        before_page(index as f64 / pages.len() as f64)?;
        let tree = usvg::Tree::from_str(svg, &options).map_err(ExportError::render)?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(&tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
    }
    document.finish().map_err(|error| ExportError::Render(format!("{error:?}")))
}
