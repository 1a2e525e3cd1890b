//! The least-squares circle of points in space.

use nalgebra::{Matrix3, Vector2, Vector3};

const MAX_ITERATIONS: usize = 200;
/// The search ends when a step is below this share of the points' spread.
const TOLERANCE: f64 = 1e-13;
/// A circle this many times as large as its points' spread is a straight line.
const MAX_RADIUS: f64 = 1e3;

pub struct Circle {
    pub centre_mm: Vector3<f64>,
    pub radius_mm: f64,
    /// Each point's angle in rad, and its distance outside the circle in mm.
    pub deviations: Vec<[f64; 2]>,
}

impl Circle {
    /// The circle, in the plane that fits the points best, from which the sum of their squared distances is least.
    ///
    /// Kåsa's linear fit gives a start, and Gauss-Newton steps finish it. `None` if the points lie on a line.
    pub fn fit(points_mm: &[Vector3<f64>]) -> Option<Self> {
        let middle = points_mm.iter().sum::<Vector3<f64>>() / points_mm.len() as f64;
        let scatter: Matrix3<f64> =
            points_mm.iter().map(|point| (point - middle) * (point - middle).transpose()).sum();
        let spread_mm = (scatter.trace() / points_mm.len() as f64).sqrt();
        if !spread_mm.is_normal() {
            return None;
        }
        let [across, up] = plane_axes(scatter)?;
        let in_plane =
            |point: &Vector3<f64>| Vector2::new((point - middle).dot(&across), (point - middle).dot(&up));
        let points: Vec<Vector2<f64>> = points_mm.iter().map(|point| in_plane(point) / spread_mm).collect();

        let linear = solve(
            points
                .iter()
                .map(|point| (Vector3::new(2.0 * point.x, 2.0 * point.y, 1.0), point.norm_squared())),
        )?;
        let mut centre = linear.xy();
        let mut radius = (linear.z + centre.norm_squared()).sqrt();
        for _ in 0..MAX_ITERATIONS {
            let row = |point: &Vector2<f64>| {
                let outward = point - centre;
                (outward.try_normalize(0.0).unwrap_or_default().push(1.0), outward.norm() - radius)
            };
            let step = solve(points.iter().map(row))?;
            centre += step.xy();
            radius += step.z;
            if step.norm() < TOLERANCE {
                break;
            }
        }

        let deviation = |point: &Vector2<f64>| {
            let outward = point - centre;
            [outward.y.atan2(outward.x), spread_mm * (outward.norm() - radius)]
        };
        (0.0..MAX_RADIUS).contains(&radius).then(|| Self {
            centre_mm: middle + spread_mm * (centre.x * across + centre.y * up),
            radius_mm: spread_mm * radius,
            deviations: points.iter().map(deviation).collect(),
        })
    }
}

/// Two axes in the best plane. For points in the plane of x and y, they are x and y.
fn plane_axes(scatter: Matrix3<f64>) -> Option<[Vector3<f64>; 2]> {
    let eigen = scatter.try_symmetric_eigen(f64::EPSILON, MAX_ITERATIONS)?;
    let normal: Vector3<f64> = eigen.eigenvectors.column(eigen.eigenvalues.imin()).into();
    let main_axis = normal.iamax();
    let normal = normal * normal[main_axis].signum();
    let next_axis = Vector3::ith((main_axis + 1) % 3, 1.0);
    let across = (next_axis - normal * normal.dot(&next_axis)).normalize();
    Some([across, normal.cross(&across)])
}

/// Linear least squares in three unknowns. Each row has its coefficients and its right-hand side.
pub fn solve(rows: impl Iterator<Item = (Vector3<f64>, f64)>) -> Option<Vector3<f64>> {
    let mut normal_matrix = Matrix3::zeros();
    let mut right_side = Vector3::zeros();
    for (coefficients, value) in rows {
        normal_matrix += coefficients * coefficients.transpose();
        right_side += coefficients * value;
    }
    Some(normal_matrix.cholesky()?.solve(&right_side))
}
