//! Draws a scene in software, so that the window and the exports show the same picture on any graphics card.

use nalgebra::{Matrix4, Vector2, Vector3};

use super::depth_buffer::{DepthBuffer, Sample};
use super::scene::{Body, Finish};
use super::shading::{Surface, Transform, normalized, whitened};
use super::sheet::Sheet;
use super::{Camera, Mesh, Scene};
use crate::design::number::evenly_spaced;
use crate::figure::drawings::anatomy::Part;
use crate::figure::{ColorRole, Palette, Ramp};

/// A line darkens what lies under it to this share.
const LINE_SHADE: f32 = 0.5;
const HIGHLIGHT_WHITENING: f32 = 0.18;
const RAMP_STEPS: usize = 255;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RenderOptions {
    pub camera: Camera,
    pub size_px: [usize; 2],
    /// Whether each pixel has four samples, which smooths the edges and takes about three times as long.
    pub is_smooth: bool,
    pub palette: Palette,
    pub line_width_px: f32,
    /// This part is drawn lighter.
    pub highlighted: Option<Part>,
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub size_px: [usize; 2],
    /// Red, green, blue and opacity, in rows from the top.
    pub pixels: Vec<[u8; 4]>,
    /// For each pixel, one more than the index of its body, or 0.
    body_codes: Vec<u16>,
    parts: Vec<Option<Part>>,
}

impl Picture {
    /// The part that is seen at shares of the width from the left and of the height from the top.
    pub fn part_at(&self, shares: [f32; 2]) -> Option<Part> {
        if shares.iter().any(|share| !(0.0..1.0).contains(share)) {
            return None;
        }
        let [column, row] = [0, 1].map(|axis| (shares[axis] * self.size_px[axis] as f32) as usize);
        let code = self.body_codes.get(row * self.size_px[0] + column)?;
        *self.parts.get(usize::from(*code).checked_sub(1)?)?
    }
}

/// `meshes` are the [meshes](Scene::meshes) of the scene's solids.
pub fn render(scene: &Scene, meshes: &[Mesh], options: &RenderOptions) -> Picture {
    let samples_per_side = if options.is_smooth { 2 } else { 1 };
    let [width, height] = options.size_px.map(|side| side * samples_per_side);
    let projection = projection(scene, options.camera, Vector2::new(width as f64, height as f64));

    let mut buffer = DepthBuffer::new(width, height);
    let mut shader = Shader { surfaces: Vec::new(), facets: Vec::new() };
    let mut creases = Vec::new();
    for (index, (body, mesh)) in scene.bodies.iter().zip(meshes).enumerate() {
        let surface = surface(body, &projection, options);
        let to_samples = Transform::new(&(projection * body.pose));
        for triangle in &mesh.triangles {
            let corners = triangle.corners.map(|corner| to_samples.point(corner));
            let values_at = |corner: usize| {
                let [x, y, z] = normalized(surface.normal_to_view.direction(triangle.corner_normals[corner]));
                [x, y, z, 0.0]
            };
            if let Some(facet) = Facet::new(index, corners, values_at) {
                buffer.fill(corners, shader.facets.len());
                shader.facets.push(facet);
            }
        }
        if body.part.is_some() {
            creases.extend(mesh.creases.iter().map(|crease| crease.map(|end| to_samples.point(end))));
        }
        shader.surfaces.push(surface);
    }
    for sheet in &scene.sheets {
        shader.add_sheet(sheet, &projection, options, &mut buffer);
    }
    for crease in creases {
        buffer.mark_line(crease, options.line_width_px * samples_per_side as f32);
    }

    let [red, green, blue] = options.palette.rgb(ColorRole::Paper);
    let pixel_count = options.size_px[0] * options.size_px[1];
    let mut picture = Picture {
        size_px: options.size_px,
        pixels: vec![[red, green, blue, u8::MAX]; pixel_count],
        body_codes: vec![0; pixel_count],
        parts: scene.bodies.iter().map(|body| body.part).collect(),
    };
    if options.is_smooth {
        shader.resolve::<2>(&buffer, &mut picture);
    } else {
        shader.resolve::<1>(&buffer, &mut picture);
    }
    picture
}

/// From the scene's frame to the samples of a picture of `size`, in which y runs down.
fn projection(scene: &Scene, camera: Camera, size: Vector2<f64>) -> Matrix4<f64> {
    let half_side = size.min() / 2.0;
    let origin = size / 2.0 + half_side * Vector2::new(camera.pan.x, -camera.pan.y);
    let scale = camera.zoom * f64::min(size.x / scene.half_size[0], size.y / scene.half_size[1]) / 2.0;
    let to_view = camera.rotation.to_homogeneous().prepend_translation(&-scene.middle);
    to_view
        .append_nonuniform_scaling(&Vector3::new(scale, -scale, scale))
        .append_translation(&origin.push(0.0))
}

fn surface<'a>(body: &'a Body, projection: &Matrix4<f64>, options: &RenderOptions) -> Surface<'a> {
    let inverse = |matrix: Matrix4<f64>| matrix.try_inverse().unwrap_or_default();
    let is_highlighted = body.part.is_some() && body.part == options.highlighted;
    let whitening = body.paint.whitening + if is_highlighted { HIGHLIGHT_WHITENING } else { 0.0 };
    Surface {
        color: whitened(options.palette.rgb(body.paint.color).map(f32::from), whitening),
        ramp_colors: Vec::new(),
        finish: &body.paint.finish,
        to_solid: Transform::new(&inverse(projection * body.pose)),
        // The inverse transpose keeps a normal square to a surface that is stretched.
        normal_to_view: Transform::new(
            &inverse(options.camera.rotation.to_homogeneous() * body.pose).transpose(),
        ),
    }
}

/// A triangle that faces the eye.
struct Facet {
    surface: usize,
    first_corner: [f32; 3],
    /// The values at that corner, and their change for a sample to the right and down.
    values: CornerValues,
    values_per_x: CornerValues,
    values_per_y: CornerValues,
}

/// The normal in the view's frame, and then the share of the surface's ramp.
type CornerValues = [f32; 4];

impl Facet {
    /// `None` if the triangle faces away.
    fn new(
        surface: usize,
        [first, second, third]: [[f32; 3]; 3],
        values_at: impl Fn(usize) -> CornerValues,
    ) -> Option<Self> {
        let [second_x, second_y] = [second[0] - first[0], second[1] - first[1]];
        let [third_x, third_y] = [third[0] - first[0], third[1] - first[1]];
        // y runs down, so a triangle that faces the eye runs clockwise in these numbers.
        let area = second_x * third_y - second_y * third_x;
        if area >= 0.0 {
            return None;
        }
        let values = [values_at(0), values_at(1), values_at(2)];
        let mut facet = Self {
            surface,
            first_corner: first,
            values: values[0],
            values_per_x: [0.0; 4],
            values_per_y: [0.0; 4],
        };
        for (index, at_first) in values[0].into_iter().enumerate() {
            let to_second = (values[1][index] - at_first) / area;
            let to_third = (values[2][index] - at_first) / area;
            facet.values_per_x[index] = to_second * third_y - to_third * second_y;
            facet.values_per_y[index] = to_third * second_x - to_second * third_x;
        }
        Some(facet)
    }

    /// The normal and the share of the ramp at a sample.
    fn values_at(&self, [x, y, _]: [f32; 3]) -> ([f32; 3], f32) {
        let [right, down] = [x - self.first_corner[0], y - self.first_corner[1]];
        let along = |index: usize| {
            self.values[index] + self.values_per_x[index] * right + self.values_per_y[index] * down
        };
        (normalized([along(0), along(1), along(2)]), along(3))
    }
}

struct Shader<'a> {
    /// One for each body, and then one for each sheet.
    surfaces: Vec<Surface<'a>>,
    facets: Vec<Facet>,
}

impl Shader<'_> {
    fn add_sheet(
        &mut self,
        sheet: &Sheet,
        projection: &Matrix4<f64>,
        options: &RenderOptions,
        buffer: &mut DepthBuffer,
    ) {
        let to_samples = Transform::new(projection);
        let normal_to_view = Transform::new(&options.camera.rotation.to_homogeneous());
        let points: Vec<[f32; 3]> = sheet.points.iter().map(|point| to_samples.point(*point)).collect();
        let normals: Vec<[f32; 3]> =
            sheet.normals().into_iter().map(|normal| normal_to_view.direction(normal)).collect();
        let shares = sheet.scale.as_ref().map_or(&[][..], |(_, shares)| shares);

        for [first, second, third] in sheet.triangles() {
            // Of a triangle's two sides, one faces the eye.
            for (indices, side) in [([first, second, third], 1.0), ([first, third, second], -1.0)] {
                let corners = indices.map(|index| points[index]);
                let values_at = |corner: usize| {
                    let [x, y, z] = normals[indices[corner]];
                    [side * x, side * y, side * z, shares.get(indices[corner]).copied().unwrap_or(0.0)]
                };
                if let Some(facet) = Facet::new(self.surfaces.len(), corners, values_at) {
                    buffer.fill(corners, self.facets.len());
                    self.facets.push(facet);
                    break;
                }
            }
        }

        let ramp_colors = |ramp: Ramp| {
            evenly_spaced([0.0, 1.0], RAMP_STEPS)
                .into_iter()
                .map(|share| ramp.rgb(share).map(f32::from))
                .collect()
        };
        self.surfaces.push(Surface {
            color: whitened(options.palette.rgb(sheet.color).map(f32::from), sheet.whitening),
            ramp_colors: sheet.scale.as_ref().map_or_else(Vec::new, |(ramp, _)| ramp_colors(*ramp)),
            finish: &Finish::Plain,
            to_solid: Transform::new(&Matrix4::identity()),
            normal_to_view,
        });
    }

    /// Paints over the picture's background. A pixel is the mean of `SIDE` by `SIDE` samples.
    fn resolve<const SIDE: usize>(&self, buffer: &DepthBuffer, picture: &mut Picture) {
        let [width, height] = picture.size_px;
        for row in 0..height {
            let samples = &buffer.samples[row * SIDE * buffer.width..][..SIDE * buffer.width];
            for column in buffer.covered_columns(row * SIDE..(row + 1) * SIDE, SIDE) {
                let pixel = row * width + column;
                let [red, green, blue, _] = picture.pixels[pixel];
                let background = [f32::from(red), f32::from(green), f32::from(blue)];

                // Samples in a row that lie on one triangle share its shade.
                let mut sum = [0.0; 3];
                let mut shaded = None;
                let mut color = background;
                for index in 0..SIDE * SIDE {
                    let [x, down] = [column * SIDE + index % SIDE, index / SIDE];
                    let sample: Sample = samples[down * buffer.width + x];
                    if sample.triangle() != shaded {
                        shaded = sample.triangle();
                        let at = [x as f32 + 0.5, (row * SIDE + down) as f32 + 0.5, sample.z];
                        color = shaded.map_or(background, |facet| self.shade(&self.facets[facet], at));
                    }
                    let share = if sample.is_on_line() && shaded.is_some() { LINE_SHADE } else { 1.0 };
                    sum = [sum[0] + share * color[0], sum[1] + share * color[1], sum[2] + share * color[2]];
                }
                let mean = |axis: usize| (sum[axis] / (SIDE * SIDE) as f32) as u8;
                picture.pixels[pixel] = [mean(0), mean(1), mean(2), u8::MAX];
                picture.body_codes[pixel] = shaded.map_or(0, |facet| self.facets[facet].surface as u16 + 1);
            }
        }
    }

    fn shade(&self, facet: &Facet, at: [f32; 3]) -> [f32; 3] {
        let (normal, ramp_share) = facet.values_at(at);
        self.surfaces[facet.surface].shade(at, normal, ramp_share)
    }
}
