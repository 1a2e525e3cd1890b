//! The damped tube while its head is moved sideways (Szepannek 2006, Eq. 14-15).
//!
//! The motion is the static shape ψ plus the pinned modes, so no second eigenproblem is needed.

use nalgebra::DVector;
use num_complex::Complex64;

use super::ModalTube;
use super::mesh::Site;
use crate::design::Design;
use crate::model::dual::Dual;

/// Modes up to this many times the highest eigenvalue asked for are kept. The rest act as springs.
const KEPT_RATIO: f64 = 60.0;

/// Rates q are in 1/s, and deflections per unit deflection of the head.
pub struct DrivenTube<'a> {
    modes: &'a ModalTube,
    design: &'a Design,
    kept: usize,
    seal: Point,
    seal_compliance: f64,
    secular_at_rest: f64,
    /// The modal sums of the seal with itself, of the seal with the head, and of the head with itself.
    products: [Product; 3],
}

/// A point of the tube, in terms of ψ and of the modes.
struct Point {
    static_shape: f64,
    modes: DVector<f64>,
}

/// The weights of a sum over modes of `weight/(1 − λ/λk)`.
struct Product {
    kept: Vec<f64>,
    /// The summed weight of the modes that are not kept.
    rest: f64,
}

impl Product {
    fn of(a: &DVector<f64>, b: &DVector<f64>, kept: usize) -> Self {
        let weights = a.component_mul(b);
        Self { kept: weights.as_slice()[..kept].to_vec(), rest: weights.rows_range(kept..).sum() }
    }
}

impl ModalTube {
    /// The tube at one depth, for rates up to `fastest_rad_per_s`. `design` is as for [`ModalTube::at_depth`].
    pub fn driven<'a>(&'a self, design: &'a Design, depth_mm: f64, fastest_rad_per_s: f64) -> DrivenTube<'a> {
        let highest = self.units.highest_eigenvalue(&design.tube, fastest_rad_per_s);
        let kept = self.all.flexibilities.partition_point(|mu| mu * highest * KEPT_RATIO > 1.0);
        let site = self.site(design.seal_position_mm(depth_mm));
        let seal = self.point(&site);
        let head = &self.all.couplings;
        let seal_compliance =
            self.units.compliance(design.machine.seal.stiffness_n_per_m) + site.own_flexibility;
        DrivenTube {
            modes: self,
            design,
            kept,
            seal_compliance,
            secular_at_rest: seal_compliance + seal.modes.norm_squared(),
            products: [(&seal.modes, &seal.modes), (&seal.modes, head), (head, head)]
                .map(|(a, b)| Product::of(a, b, kept)),
            seal,
        }
    }

    fn point(&self, site: &Site) -> Point {
        Point {
            static_shape: self.all.static_shape.fixed_rows::<4>(site.first).dot(&site.weights),
            modes: self.all.vectors.fixed_columns::<4>(site.first) * site.weights,
        }
    }
}

impl DrivenTube<'_> {
    fn eigenvalue(&self, q: Dual) -> Dual {
        self.modes.units.damped_eigenvalue(&self.design.tube, q)
    }

    fn sums<const N: usize>(&self, products: [&Product; N], eigenvalue: Dual) -> [Dual; N] {
        let mut sums = products.map(|product| (Complex64::from(product.rest), Complex64::ZERO));
        for (mode, mu) in self.modes.all.flexibilities[..self.kept].iter().enumerate() {
            let gain = (1.0 - eigenvalue.value * mu).inv();
            let steepness = gain * gain * mu;
            for ((value, derivative), product) in sums.iter_mut().zip(products) {
                *value += gain * product.kept[mode];
                *derivative += steepness * product.kept[mode];
            }
        }
        sums.map(|(value, derivative)| eigenvalue.chain(value, derivative))
    }

    /// The undamped force per deflection of the head, and the secular function over its value at rest.
    ///
    /// The zeros of the secular function are the poles of the force.
    pub fn head_stiffness(&self, eigenvalue: Dual) -> (Dual, Dual) {
        let all = &self.modes.all;
        let [seal_seal, seal_head, head_head] = self.sums(self.products.each_ref(), eigenvalue);
        let secular = seal_seal + self.seal_compliance;
        let at_seal = eigenvalue * seal_head + self.seal.static_shape;
        let stiffness = at_seal * at_seal / secular - eigenvalue * (eigenvalue * head_head + all.static_mass)
            + all.static_stiffness;
        (stiffness, secular * (1.0 / self.secular_at_rest))
    }

    /// The inverses of the eigenvalues at which the secular function has its poles.
    pub fn secular_pole_inverses(&self) -> &[f64] {
        &self.modes.all.flexibilities[..self.kept]
    }

    /// The deflection at a sensor, as a function of the rate.
    pub fn response_at(self, from_spindle_mm: f64) -> impl Fn(Complex64) -> Complex64 {
        let sensor = self.modes.point(&self.modes.site(from_spindle_mm));
        let [to_seal, to_head] = [&self.seal.modes, &self.modes.all.couplings]
            .map(|other| Product::of(&sensor.modes, other, self.kept));
        move |q| {
            let eigenvalue = self.eigenvalue(Dual::constant(q));
            let sums = self.sums([&self.products[0], &self.products[1], &to_seal, &to_head], eigenvalue);
            let [seal_seal, seal_head, sensor_seal, sensor_head] = sums.map(|sum| sum.value);
            let seal_force =
                (self.seal.static_shape + eigenvalue.value * seal_head) / (self.seal_compliance + seal_seal);
            sensor.static_shape + eigenvalue.value * sensor_head - sensor_seal * seal_force
        }
    }
}
