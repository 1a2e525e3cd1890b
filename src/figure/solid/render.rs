//! Draws a scene in software, so that the window and the exports show the same picture on any graphics card.

use nalgebra::{Rotation3, Vector2, Vector3};

use super::camera::Camera;
use super::depth_buffer::{DepthBuffer, Sample};
use super::mesh::Mesh;
use super::parts::{SolidPart, revolved};
use super::scene::{ForceArrow, Scene};
use crate::figure::drawings::anatomy::Part;
use crate::figure::{ColorRole, Palette, Ramp};

/// A pixel has this many samples along each side, which smooths the edges.
const SAMPLES_PER_SIDE: usize = 2;
/// The picture's shorter side holds the head and this much room ahead of it, for the arrows.
const ROOM_AHEAD: f64 = 0.75;
/// A line darkens what lies under it to this share.
const LINE_SHADE: f32 = 0.5;
/// A pad's face is paler than its sides, so that the pressure stands out on it.
const FACE_WHITENING: f32 = 0.55;
const ARROW_RADIUS: f64 = 0.022;
/// The radius and the length of an arrow's head.
const ARROW_HEAD: [f64; 2] = [0.062, 0.2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RenderOptions {
    pub camera: Camera,
    pub size_px: [usize; 2],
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
    /// For each pixel, one more than the index of its part, or 0.
    part_codes: Vec<u8>,
    parts: Vec<Part>,
}

impl Picture {
    /// The part that is seen at shares of the width from the left and of the height from the top.
    pub fn part_at(&self, shares: [f32; 2]) -> Option<Part> {
        if shares.iter().any(|share| !(0.0..1.0).contains(share)) {
            return None;
        }
        let [column, row] = [0, 1].map(|axis| (shares[axis] * self.size_px[axis] as f32) as usize);
        let code = self.part_codes.get(row * self.size_px[0] + column)?;
        self.parts.get(usize::from(*code).checked_sub(1)?).copied()
    }
}

/// From the head's frame to samples, and back.
struct Projection {
    rotation: Rotation3<f32>,
    /// The point of the head that the view turns about.
    middle: Vector3<f32>,
    /// Where that point appears.
    origin: Vector2<f32>,
    samples_per_unit: f32,
}

impl Projection {
    fn new(scene: &Scene, camera: Camera, size: Vector2<f64>) -> Self {
        let front = scene.shape.tip() - ROOM_AHEAD;
        let rear = scene.shape.tube_span[1];
        let half_side = size.min() / 2.0;
        // The head cuts toward smaller angles.
        let spin = Rotation3::new(Vector3::z() * -scene.spin_deg.to_radians());
        Self {
            rotation: (camera.rotation * spin).cast(),
            middle: Vector3::new(0.0, 0.0, (front + rear) / 2.0).cast(),
            origin: (size / 2.0 + half_side * Vector2::new(camera.pan.x, -camera.pan.y)).cast(),
            samples_per_unit: (camera.zoom * half_side / ((rear - front) / 2.0).hypot(0.6)) as f32,
        }
    }

    fn to_samples(&self, point: Vector3<f32>) -> Vector3<f32> {
        let view = self.rotation * (point - self.middle) * self.samples_per_unit;
        Vector3::new(self.origin.x + view.x, self.origin.y - view.y, view.z)
    }

    fn to_head(&self, at: Vector3<f32>) -> Vector3<f32> {
        let view = Vector3::new(at.x - self.origin.x, self.origin.y - at.y, at.z) / self.samples_per_unit;
        self.rotation.inverse_transform_vector(&view) + self.middle
    }
}

/// A triangle that faces the eye.
struct Facet {
    /// The index of its mesh. The parts come first, and then the arrows.
    mesh: usize,
    /// The normal in the view's frame, at the first corner and as its change for a sample to the right and down.
    normal: [Vector3<f32>; 3],
    first_corner: Vector2<f32>,
}

/// `parts` are the [`solid_parts`](super::solid_parts) of the scene's shape, which the caller may keep.
pub fn render(scene: &Scene, parts: &[SolidPart], options: &RenderOptions) -> Picture {
    let [width, height] = options.size_px.map(|side| side * SAMPLES_PER_SIDE);
    let projection = Projection::new(scene, options.camera, Vector2::new(width as f64, height as f64));
    let arrows: Vec<Mesh> = scene.arrows.iter().map(arrow_mesh).collect();

    let mut buffer = DepthBuffer::new(width, height);
    let mut facets = Vec::new();
    for (index, mesh) in parts.iter().map(|solid| &solid.mesh).chain(&arrows).enumerate() {
        for triangle in &mesh.triangles {
            let corners = triangle.corners.map(|corner| projection.to_samples(corner));
            if let Some(facet) =
                Facet::new(index, corners, triangle.corner_normals.map(|n| projection.rotation * n))
            {
                buffer.fill(corners, facets.len());
                facets.push(facet);
            }
        }
    }
    for crease in parts.iter().flat_map(|solid| &solid.mesh.creases) {
        let ends = crease.map(|end| projection.to_samples(end));
        buffer.mark_line(ends, options.line_width_px * SAMPLES_PER_SIDE as f32);
    }

    let mut colors: Vec<Vector3<f32>> = parts.iter().map(|solid| part_color(solid.part, options)).collect();
    colors.extend(scene.arrows.iter().map(|arrow| to_vector(options.palette.rgb(arrow.color))));
    Shader { scene, parts, projection, facets, colors }.resolve(&buffer, options)
}

impl Facet {
    /// `None` if the triangle faces away.
    fn new(mesh: usize, corners: [Vector3<f32>; 3], normals: [Vector3<f32>; 3]) -> Option<Self> {
        let [to_second, to_third] = [1, 2].map(|corner| (corners[corner] - corners[0]).xy());
        // y runs down, so a triangle that faces the eye runs clockwise in these numbers.
        let area = to_second.perp(&to_third);
        if area >= 0.0 {
            return None;
        }
        let [second, third] = [1, 2].map(|corner| (normals[corner] - normals[0]) / area);
        let per_x = second * to_third.y - third * to_second.y;
        let per_y = third * to_second.x - second * to_third.x;
        Some(Self { mesh, normal: [normals[0], per_x, per_y], first_corner: corners[0].xy() })
    }
}

fn arrow_mesh(arrow: &ForceArrow) -> Mesh {
    let length = (arrow.tip - arrow.tail).norm();
    if length < ARROW_RADIUS {
        return Mesh::default();
    }
    let [head_radius, head_length] = ARROW_HEAD;
    let neck = length - head_length.min(0.6 * length);
    let outline = [[0.0, 0.0], [ARROW_RADIUS, 0.0], [ARROW_RADIUS, neck], [head_radius, neck], [0.0, length]];
    let mut mesh = Mesh::of(&revolved(&outline, 32));

    let half_turn = Rotation3::new(Vector3::x() * std::f64::consts::PI);
    let rotation: Rotation3<f32> =
        Rotation3::rotation_between(&Vector3::z(), &(arrow.tip - arrow.tail)).unwrap_or(half_turn).cast();
    for triangle in &mut mesh.triangles {
        triangle.corners = triangle.corners.map(|corner| rotation * corner + arrow.tail.cast());
        triangle.corner_normals = triangle.corner_normals.map(|normal| rotation * normal);
    }
    mesh
}

fn to_vector(rgb: [u8; 3]) -> Vector3<f32> {
    Vector3::from(rgb.map(f32::from))
}

fn part_color(part: Part, options: &RenderOptions) -> Vector3<f32> {
    let (role, whitening) = match part {
        Part::Tooth(index) => (ColorRole::Tooth(index), 0.1),
        Part::Pad(index) => (ColorRole::Pad(index), 0.15),
        Part::Tube => (ColorRole::Steel, 0.1),
        _ => (ColorRole::Steel, 0.4),
    };
    let highlight = if options.highlighted == Some(part) { 0.18 } else { 0.0 };
    to_vector(options.palette.rgb(role)).lerp(&Vector3::repeat(255.0), whitening + highlight)
}

struct Shader<'a> {
    scene: &'a Scene,
    parts: &'a [SolidPart],
    projection: Projection,
    facets: Vec<Facet>,
    /// The colour of each mesh.
    colors: Vec<Vector3<f32>>,
}

impl Shader<'_> {
    /// Averages the samples of each pixel. Those in a row that lie on one triangle share its shade.
    fn resolve(&self, buffer: &DepthBuffer, options: &RenderOptions) -> Picture {
        let [width, height] = options.size_px;
        let [red, green, blue] = options.palette.rgb(ColorRole::Paper);
        let mut picture = Picture {
            size_px: options.size_px,
            pixels: vec![[red, green, blue, u8::MAX]; width * height],
            part_codes: vec![0; width * height],
            parts: self.parts.iter().map(|solid| solid.part).collect(),
        };

        for row in 0..height {
            for column in 0..width {
                let place = |index: usize| {
                    [
                        column * SAMPLES_PER_SIDE + index % SAMPLES_PER_SIDE,
                        row * SAMPLES_PER_SIDE + index / SAMPLES_PER_SIDE,
                    ]
                };
                let samples: [Sample; SAMPLES_PER_SIDE * SAMPLES_PER_SIDE] = std::array::from_fn(|index| {
                    let [x, y] = place(index);
                    buffer.samples[y * buffer.width + x]
                });
                if samples.iter().all(|sample| sample.triangle().is_none()) {
                    continue;
                }

                let mut sum = Vector3::zeros();
                let mut shaded = None;
                let mut color = to_vector([red, green, blue]);
                for (index, sample) in samples.into_iter().enumerate() {
                    if sample.triangle() != shaded {
                        shaded = sample.triangle();
                        let [x, y] = place(index).map(|at| at as f32 + 0.5);
                        color = match shaded {
                            Some(facet) => self.shade(&self.facets[facet], Vector3::new(x, y, sample.z)),
                            None => to_vector([red, green, blue]),
                        };
                    }
                    sum += if sample.is_on_line() && shaded.is_some() { color * LINE_SHADE } else { color };
                }
                let mean = sum / samples.len() as f32;
                picture.pixels[row * width + column] = [mean.x as u8, mean.y as u8, mean.z as u8, u8::MAX];
                picture.part_codes[row * width + column] =
                    shaded.map_or(0, |facet| self.facets[facet].mesh as u8 + 1);
            }
        }
        picture
    }

    /// A main light from the upper left, a weaker one from the eye, and a highlight.
    fn shade(&self, facet: &Facet, at: Vector3<f32>) -> Vector3<f32> {
        const LIGHT: Vector3<f32> = Vector3::new(-0.42, 0.62, 0.66);
        const HALFWAY_TO_EYE: Vector3<f32> = Vector3::new(-0.23, 0.34, 0.912);

        let offset = at.xy() - facet.first_corner;
        let normal = (facet.normal[0] + facet.normal[1] * offset.x + facet.normal[2] * offset.y).normalize();
        let brightness = 0.42 + 0.5 * normal.dot(&LIGHT).max(0.0) + 0.18 * normal.z;
        let gloss = 60.0 * normal.dot(&HALFWAY_TO_EYE).max(0.0).powi(24);

        let point = self.projection.to_head(at);
        let mut color = self.colors[facet.mesh];
        let mut daylight = 1.0;
        match self.parts.get(facet.mesh).map(|solid| solid.part) {
            Some(Part::Pad(pad)) => {
                let outward = self.projection.rotation * point.xy().normalize().push(0.0);
                if normal.dot(&outward) > 0.8 {
                    // The pressure keeps its own colour, so that it can be read against the scale.
                    if let Some(color) = self.pressure_color(pad, point.cast()) {
                        return color;
                    }
                    color = color.lerp(&Vector3::repeat(255.0), FACE_WHITENING);
                }
            }
            Some(Part::Head | Part::Tube) => {
                // Less light reaches the inside of a mouth or of the bore.
                let depth = self.scene.shape.depth_inside(f64::from(point.xy().norm()), f64::from(point.z));
                daylight = 1.0 - 1.3 * (depth as f32).clamp(0.0, 0.45);
            }
            _ => {}
        }
        (color * brightness + Vector3::repeat(gloss)).map(|value| daylight * value.min(255.0))
    }

    /// `None` where the pad's face carries no load.
    fn pressure_color(&self, pad: usize, point: Vector3<f64>) -> Option<Vector3<f32>> {
        let map = self.scene.pressures.get(pad)?.as_ref()?;
        let block = self.scene.shape.pads.get(pad)?;
        let from_middle_deg =
            (point.y.atan2(point.x).to_degrees() - block.angle_deg + 180.0).rem_euclid(360.0) - 180.0;
        let on_face = [from_middle_deg.to_radians(), point.z - block.profile[1][1]];
        let pressure_mpa = map.at(on_face.map(|length| length * self.scene.shape.radius_mm));
        let share = self.scene.pressure_scale.share_of(pressure_mpa).clamp(0.0, 1.0);
        (pressure_mpa > 0.0).then(|| to_vector(Ramp::Capped.rgb(share)))
    }
}
