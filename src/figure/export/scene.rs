//! The 3D view as a picture, with its title and legend.

use super::ExportError;
use super::canvas::{Area, Canvas};
use super::render::{PNG_SCALE, pixels_png, png};
use crate::figure::Palette;
use crate::figure::solid::{Camera, RenderOptions, Scene, render};

const PAGE: [f64; 2] = [640.0, 560.0];
/// A long scene gets a page in the proportions of a slide.
const WIDE_PAGE: [f64; 2] = [896.0, 504.0];

/// The contents of a PNG file that shows the scene from `camera`.
pub fn scene_file(scene: &Scene, camera: Camera, design_name: &str) -> Result<Vec<u8>, ExportError> {
    let page = if scene.half_size[0] > scene.half_size[1] { WIDE_PAGE } else { PAGE };
    let mut canvas = Canvas::default();
    let area = Area::new([14.0, page[0] - 14.0], [12.0, page[1] - 10.0]);
    canvas.design_name(area, &scene.title, design_name);
    let top = canvas.title_and_legend(area, &scene.title, &scene.legend);

    let frame = Area { top, ..area };
    let size_px = [frame.width(), frame.height()].map(|side_pt| (side_pt * f64::from(PNG_SCALE)) as usize);
    let options = RenderOptions {
        camera,
        size_px,
        is_smooth: true,
        palette: Palette::Light,
        line_width_px: 2.0,
        highlighted: None,
    };
    let picture = render(scene, &scene.meshes(), &options);
    canvas.image(frame, &pixels_png(picture.pixels.into_flattened(), size_px)?);
    png(&canvas.finish(page))
}
